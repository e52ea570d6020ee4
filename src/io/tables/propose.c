/* Which columns hold the ends of ties. Every pair of columns is proposed as an edge list, and every
 * set of columns full of names as a roster. A proposal gains points for its header, its place and
 * the names that its columns share, and loses them for what it would yield. */
#include "base/memory.h"
#include "io/loader/loader.h"
#include "io/tables/choice.h"

#include <string.h>

static const double SHARING = 6; /* for columns that draw on the same names */
static const double CLEAR_LEAD = 2;
static const double UNLIKELY = 4; /* a column with this much against it is passed over */
static const double NEVER = 100;

enum { FEW_ROWS = 8 };

typedef struct {
    const edge_table *edges;
    const survey *seen;
    shortlist *found;
    table_reading wanted; /* the ends that flags name */
    double against[SURVEY_COLUMNS];
    bool nominates[SURVEY_COLUMNS]; /* part of a convincing roster */
    int32_t usual[2];               /* the ends by custom */
    int32_t named[2];
    ends_naming naming;
    double full_overlap;
    int32_t most_nodes;
} proposer;

static bool is_arrow(span cell)
{
    return span_among(cell, "-|--|->|-->|<->|=>|\u2192|\u2013|\u2014");
}

static bool is_dictionary(span cell)
{
    return cell.text[0] == '{' && span_has(cell, ':');
}

static bool counts_rows(const proposer *p, int32_t column)
{
    return p->seen->rows > 2 && sample_counts_rows(p->edges->first_rows, p->edges->first, column);
}

static bool is_row_number(const proposer *p, int32_t column)
{
    const span name = header_cell(&p->edges->header, column);
    return p->edges->header.count > 0 && names_row_number(name) &&
           (counts_rows(p, column) ||
            (name.length == 0 && holds_numbers(survey_column(p->seen, column))));
}

static bool has_known_node(const edge_table *edges, int32_t column)
{
    for (int32_t r = edges->first; r < edges->first_rows->rows; r++) {
        if (edge_table_knows(edges, sample_cell(edges->first_rows, r, column))) {
            return true;
        }
    }
    return false;
}

/* How much speaks against a column holding people. */
static double case_against(const proposer *p, int32_t c)
{
    const edge_table *edges = p->edges;
    const column_profile *column = survey_column(p->seen, c);
    const span name = header_cell(&edges->header, c);
    if (column->filled == 0 || sample_all(edges->first_rows, edges->first, c, is_arrow) ||
        sample_all(edges->first_rows, edges->first, c, is_dictionary) ||
        (edges->known && edges->header.count > 0 && !has_known_node(edges, c))) {
        return NEVER;
    }
    if (2 * column->dates > column->filled || is_row_number(p, c)) {
        return 8;
    }
    if (names_edge_fact(name) || (name.length > 0 && weight_rank(edges->source, name) > 0)) {
        return 6;
    }
    if (!column->split && 2 * column->measures > column->filled) {
        return 5;
    }
    if (p->seen->rows >= FEW_ROWS &&
        (holds_bits(column) || (column->distinct == 1 && edges->header.count > 0))) {
        return edges->header.count > 0 || column->distinct > 1 ? UNLIKELY : 2;
    }
    if (column->years == column->filled) {
        return 3;
    }
    if (counts_rows(p, c)) {
        return span_is(name, "id") ? 3 : 2;
    }
    return column->stamps == column->filled ? 2 : 0;
}

static int32_t nodes_of(const survey *seen, int32_t a, int32_t b)
{
    return survey_column(seen, a)->distinct + survey_column(seen, b)->distinct -
           survey_shared(seen, a, b);
}

static double overlap(const survey *seen, int32_t a, int32_t b)
{
    return share(survey_shared(seen, a, b), nodes_of(seen, a, b));
}

static void size_up(proposer *p)
{
    const survey *seen = p->seen;
    int usual = 0;
    for (int32_t c = 0; c < seen->columns; c++) {
        p->against[c] = case_against(p, c);
        const bool skipped = p->edges->header.count > 0 ? p->against[c] >= 3 : p->against[c] > 5;
        if (usual < 2 && !skipped) {
            p->usual[usual++] = c;
        }
    }
    /* Rows taken here and there from a vast graph seldom meet. */
    p->full_overlap = seen->whole ? 0.4 : 0.05;
    for (int32_t a = 0; a < seen->columns; a++) {
        for (int32_t b = a + 1; b < seen->columns; b++) {
            if (MAX(p->against[a], p->against[b]) < UNLIKELY && overlap(seen, a, b) > 0.2) {
                p->full_overlap = MAX(p->full_overlap, overlap(seen, a, b) / 2);
                p->most_nodes = MAX(p->most_nodes, nodes_of(seen, a, b));
            }
        }
    }
    p->naming =
        find_end_columns(p->edges->header.cell, p->edges->header.count, &p->named[0], &p->named[1]);
}

static bool same_targets(const table_reading *a, const table_reading *b)
{
    return a->targets == b->targets && a->through == b->through &&
           memcmp(a->target, b->target, (size_t)a->targets * sizeof *a->target) == 0;
}

static void propose(proposer *p, const table_reading *reading, double score)
{
    shortlist *found = p->found;
    const table_shape shape = shape_wanted(p->edges->source);
    if ((shape == EDGES && reading->shape != EDGES) ||
        (shape == ROSTER && reading->shape != ROSTER) ||
        (p->wanted.source != NO_COLUMN && reading->source != p->wanted.source) ||
        (p->wanted.targets > 0 && !same_targets(reading, &p->wanted))) {
        return;
    }
    for (int i = 0; i < found->count; i++) {
        if (found->best[i].reading.source == reading->source &&
            same_targets(&found->best[i].reading, reading)) {
            return;
        }
    }
    int place = found->count;
    found->count += found->count < MAX_OFFERS;
    for (; place > 0 && found->best[place - 1].score < score; place--) {
        found->best[MIN(place, MAX_OFFERS - 1)] = found->best[place - 1];
    }
    if (place < MAX_OFFERS) {
        found->best[place] = (proposal){*reading, score};
    }
}

static bool is_pair(const int32_t pair[2], int32_t a, int32_t b)
{
    return (pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a);
}

static double score_pair(const proposer *p, int32_t a, int32_t b)
{
    static const double by_naming[] = {
        [NOT_ENDS] = 0, [TWIN_ENDS] = 2, [LIKELY_ENDS] = 4, [SURE_ENDS] = 8};
    const survey *seen = p->seen;
    const bool headed = p->edges->header.count > 0;
    const bool named = is_pair(p->named, a, b);
    const bool usual = is_pair(p->usual, a, b);
    const bool numbers = holds_numbers(survey_column(seen, a));
    double score = (named ? by_naming[p->naming] : 0) + (usual ? headed ? 1.5 : 3 : 0);
    score -= MAX(p->against[a], p->against[b]) + MIN(p->against[a], p->against[b]) / 2;
    score -= numbers != holds_numbers(survey_column(seen, b));
    /* A few small numbers meet by chance. */
    const double trust = numbers && !usual && !headed ? MIN(1, seen->rows / 10.0) : 1;
    score += SHARING * trust * MIN(1, overlap(seen, a, b) / p->full_overlap);
    score -= survey_agreement(seen, a, b, true) > 0.2 ? 3 : 0;
    score -= 3 * nodes_of(seen, a, b) <= p->most_nodes ? 4 : 0;
    return score - (p->nominates[a] && p->nominates[b] ? 3 : 0);
}

static void propose_pairs(proposer *p)
{
    for (int32_t a = 0; a < p->seen->columns; a++) {
        for (int32_t b = a + 1; b < p->seen->columns; b++) {
            const bool has_target = reading_has_target(&p->wanted, a);
            const bool turned = b == p->wanted.source || has_target ||
                                (p->wanted.source == NO_COLUMN && p->wanted.targets == 0 &&
                                 b == p->named[0] && a == p->named[1]);
            table_reading reading = reading_of(EDGES, turned ? b : a, turned ? a : b);
            if (p->wanted.targets > 0) {
                if (has_target == reading_has_target(&p->wanted, b)) {
                    continue;
                }
                const int32_t source = reading.source;
                reading = p->wanted;
                reading.source = source;
            }
            if (MAX(p->against[a], p->against[b]) < NEVER || p->seen->columns == 2 ||
                is_pair(p->named, a, b)) {
                propose(p, &reading, score_pair(p, a, b));
            }
        }
    }
}

static bool one_row_each(const survey *seen, int32_t column)
{
    return survey_column(seen, column)->distinct >= 0.9 * seen->rows;
}

/* From 0 to 1: how far the targets draw on the source's names, and on a fair part of them. */
static double roster_fit(const survey *seen, const table_reading *roster)
{
    int32_t shared = 0;
    int32_t distinct = 0;
    int32_t most = 0;
    for (int32_t i = 0; i < roster->targets; i++) {
        shared += survey_shared(seen, roster->source, roster->target[i]);
        distinct += survey_column(seen, roster->target[i])->distinct;
        most = MAX(most, survey_shared(seen, roster->source, roster->target[i]));
    }
    const column_profile *source = survey_column(seen, roster->source);
    const double reach = holds_numbers(source) ? share(most, source->distinct) / 0.4 : 1;
    return MIN(1, share(shared, distinct) / 0.8) * MIN(1, reach);
}

/* Nobody names themselves or the same friend twice, but a scale repeats its values. */
static bool repeats_itself(const survey *seen, const table_reading *roster)
{
    const int32_t second = roster->target[roster->targets > 1];
    const column_profile *column = survey_column(seen, second);
    return survey_agreement(seen, roster->source, roster->target[0], false) > 0.25 ||
           (survey_agreement(seen, roster->target[0], second, false) > 0.15 &&
            column->distinct < 0.4 * survey_column(seen, roster->source)->distinct &&
            holds_numbers(column) && survey_column(seen, roster->target[0])->distinct <= 12);
}

static void propose_roster(proposer *p, const table_reading *roster, double bonus, bool convincing)
{
    if (repeats_itself(p->seen, roster)) {
        return;
    }
    for (int32_t c = 0; convincing && c < p->seen->columns; c++) {
        p->nominates[c] |= reading_has_end(roster, c);
    }
    propose(p, roster, SHARING * roster_fit(p->seen, roster) + bonus);
}

/* The one who names may be numbered 1, 2, 3, as rows are. */
static bool may_nominate(const proposer *p, int32_t column)
{
    return p->against[column] < UNLIKELY ||
           (is_row_number(p, column) && !is_pair(p->named, column + 1, column + 2));
}

/* Columns numbered in a series, as "Friend 1", "Friend 2". */
static void propose_series(proposer *p, int32_t first)
{
    const survey *seen = p->seen;
    const table_header *header = &p->edges->header;
    table_reading roster = reading_of(ROSTER, NO_COLUMN, NO_COLUMN);
    for (int32_t c = 0; c < MIN(header->count, seen->columns); c++) {
        if (names_one_series(header->cell[first], header->cell[c])) {
            if (c < first) {
                return;
            }
            reading_add_target(&roster, c);
        }
    }
    table_reading best = roster;
    double best_fit = -1;
    for (roster.source = 0; roster.targets > 1 && roster.source < seen->columns; roster.source++) {
        if (may_nominate(p, roster.source) && !reading_has_target(&roster, roster.source)) {
            const double fit = roster_fit(seen, &roster) + 0.2 * one_row_each(seen, roster.source) -
                               0.1 * is_row_number(p, roster.source);
            best = fit > best_fit + 0.05 ? roster : best;
            best_fit = best.source == roster.source ? fit : best_fit;
        }
    }
    if (best.source == NO_COLUMN) {
        return;
    }
    /* "id, node 1, node 2" is an edge list whose rows are numbered. */
    const bool nominees = best.targets > 2 || names_nominee(header->cell[first]);
    const bool words = !holds_numbers(survey_column(seen, first));
    const double fit = roster_fit(seen, &best);
    if (fit > 0.5 || (nominees && (words || names_nominee(header->cell[first])))) {
        const bool weak = !nominees && counts_rows(p, best.source);
        propose_roster(p, &best, weak ? 0 : 4 + 4 * one_row_each(seen, best.source), !weak);
    }
}

/* Whichever columns are full of the source's names. */
static void propose_by_values(proposer *p, int32_t source)
{
    const survey *seen = p->seen;
    const column_profile *names = survey_column(seen, source);
    const bool words = !holds_numbers(names);
    table_reading roster = reading_of(ROSTER, source, NO_COLUMN);
    for (int32_t c = 0; c < seen->columns; c++) {
        const column_profile *column = survey_column(seen, c);
        const int32_t shared = survey_shared(seen, source, c);
        const bool varied = 4 * shared >= MIN(names->distinct, column->filled);
        if (c != source && p->against[c] < UNLIKELY && 2 * shared > column->distinct &&
            (words || varied) && survey_agreement(seen, source, c, true) < 0.5) {
            reading_add_target(&roster, c);
        }
    }
    if (p->edges->header.count == 0 && seen->overlong > 0 &&
        roster.through == source + roster.targets) {
        roster.through = TO_THE_END;
    }
    /* One more column of small numbers is most often the weights. */
    const bool weights =
        !words && roster.targets == 2 && (seen->rows < FEW_ROWS || p->edges->source->use_weights);
    if (roster.targets > 1 && !weights) {
        const double bonus =
            words ? 4 + 1.5 * (source == p->usual[0]) : MIN(2 * roster.targets - 3, 4);
        const bool once = one_row_each(seen, source);
        propose_roster(p, &roster, once ? bonus : 0, words || (once && roster.targets > 2));
    }
}

/* Rows of all lengths: a person, and then as many as they name. */
static void propose_ragged(proposer *p)
{
    const survey *seen = p->seen;
    const int32_t source = p->wanted.source != NO_COLUMN ? p->wanted.source : p->usual[0];
    const column_profile *third = survey_column(seen, source + 2);
    const bool words = !holds_numbers(third);
    const int32_t odd = p->edges->header.count > 0 ? seen->overlong : seen->irregular;
    const int32_t known =
        MAX(survey_shared(seen, source, source + 2), survey_shared(seen, source + 1, source + 2));
    table_reading roster = reading_of(ROSTER, source, source + 1);
    roster.through = TO_THE_END;
    /* Numbers that come and go in a third column are weights. */
    const bool fits = odd >= 2 && 10 * odd >= seen->rows && 3 * known >= third->distinct &&
                      known > 0 && p->against[source + 2] < UNLIKELY &&
                      (words || (seen->columns > source + 3 && one_row_each(seen, source)));
    const bool told = shape_wanted(p->edges->source) == ROSTER;
    for (int32_t c = MAX(source, 0); fits && c < seen->columns; c++) {
        p->nominates[c] = true;
    }
    if (source != NO_COLUMN && (fits || told)) {
        const bool likely = fits || p->edges->header.count == 0;
        propose(p, &roster, likely ? SHARING + 4 + 4 * one_row_each(seen, source) : 0);
    }
}

static void judge(const proposer *p)
{
    shortlist *found = p->found;
    const proposal *best = &found->best[0];
    const int32_t a = best->reading.source;
    const int32_t b = best->reading.target[0];
    const bool named = best->reading.shape == EDGES && is_pair(p->named, a, b);
    const bool usual = best->reading.shape == EDGES && is_pair(p->usual, a, b);
    const bool headed = p->edges->header.count > 0;
    /* Some columns meet by chance: only firm evidence overrules custom. */
    const bool suspect = best->reading.shape == EDGES && !named && !usual &&
                         (overlap(p->seen, a, b) < p->full_overlap || best->score < UNLIKELY);
    found->clear =
        found->count == 1 || (best->score >= found->best[1].score + CLEAR_LEAD && !suspect);
    /* Among many columns of counts, some two are bound to share their values. */
    found->sure = best->score > SHARING + (named || a <= p->usual[0] ? 1 : UNLIKELY);
    found->worthy =
        !named && found->count > 1 &&
        (!usual || (headed ? b > 1 + is_row_number(p, 0) || found->best[1].score > -UNLIKELY / 2
                           : p->seen->columns > 4 || (counts_rows(p, a) && p->seen->rows > 3)));
    while (found->count > 2 && found->best[found->count - 1].score < best->score - UNLIKELY) {
        found->count--;
    }
}

fl_status propose_ends(const edge_table *edges, const survey *seen, shortlist *found)
{
    proposer p = {edges, seen, found, reading_of(EDGES, NO_COLUMN, NO_COLUMN),
                  .usual = {NO_COLUMN, NO_COLUMN}};
    *found = (shortlist){.count = 0};
    TRY(reading_take_ends(&p.wanted, edges->source, columns_of_table(edges)));
    if (edges->konect && p.wanted.source == NO_COLUMN && p.wanted.targets == 0) {
        p.wanted = reading_of(EDGES, 0, 1);
    }
    if (p.wanted.source != NO_COLUMN && p.wanted.targets > 0) {
        *found = (shortlist){.best = {{p.wanted, NEVER}}, .count = 1, .clear = true, .sure = true};
        return FL_OK;
    }
    size_up(&p);
    if (!edges->known) {
        propose_ragged(&p);
        for (int32_t c = 0; c < MIN(edges->header.count, seen->columns); c++) {
            if (p.against[c] < UNLIKELY) {
                propose_series(&p, c);
            }
        }
        for (int32_t c = 0; c < seen->columns; c++) {
            if (p.against[c] < UNLIKELY &&
                (c == p.usual[0] ||
                 (one_row_each(seen, c) && (!holds_numbers(survey_column(seen, c)) ||
                                            names_key(header_cell(&edges->header, c)))))) {
                propose_by_values(&p, c);
            }
        }
    }
    propose_pairs(&p);
    if (found->count == 0) {
        return REFUSE(edges->in, 0,
                      seen->rows == 0 ? "the table has no edges"
                                      : "no two columns hold an edge's ends");
    }
    judge(&p);
    return FL_OK;
}
