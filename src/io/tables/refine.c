/* The details of a reading, once its ends are chosen. Each is taken if the table leaves no doubt
 * of it, and otherwise becomes another reading to offer. A flag settles its own detail. */
#include "base/memory.h"
#include "io/loader/loader.h"
#include "io/tables/choice.h"

#include <string.h>

enum { FEW_ROWS = 8, FEW_VALUES = 10 };

typedef struct {
    const edge_table *edges;
    const survey *seen;
    table_reading *reading;
    doubts *left;
    const column_profile *source, *target; /* the first target */
} refiner;

static table_reading *doubt(const refiner *r, phrase cause)
{
    doubts *left = r->left;
    left->cause = left->count == 0 ? cause : left->cause;
    left->count += left->count < MAX_OFFERS;
    left->other[left->count - 1] = *r->reading;
    return &left->other[left->count - 1];
}

static span name_of(const refiner *r, int32_t column)
{
    return header_cell(&r->edges->header, column);
}

static phrase called(const refiner *r, int32_t column)
{
    return header_describe(&r->edges->header, column);
}

static bool is_dictionary(span cell)
{
    return cell.text[0] == '{';
}

static bool is_row_number(const refiner *r, int32_t column)
{
    const span name = name_of(r, column);
    return r->edges->header.count > 0 && (names_row_number(name) || span_is(name, "id")) &&
           (name.length == 0 || sample_counts_rows(r->edges->first_rows, r->edges->first, column));
}

static fl_status find_named_weight(const refiner *r)
{
    const edge_table *edges = r->edges;
    int best = 0;
    int32_t numeric = 0;
    int32_t last_numeric = NO_COLUMN;
    phrase names = {""};
    for (int32_t c = 0; c < edges->header.count; c++) {
        const span name = name_of(r, c);
        if (reading_has_end(r->reading, c)) {
            continue;
        }
        if (weight_rank(edges->source, name) > best) {
            best = weight_rank(edges->source, name);
            r->reading->weight = c;
        } else if (r->reading->shape == EDGES && !is_row_number(r, c) && !names_key(name) &&
                   !names_edge_fact(name) &&
                   sample_all(edges->first_rows, edges->first, c, looks_numeric)) {
            numeric++;
            last_numeric = c;
            phrase_list(&names, "%s", quoted(name).text);
        }
    }
    if (best == 0 && (numeric == 1 || r->reading->tie != NO_COLUMN)) {
        r->reading->weight = numeric == 1 ? last_numeric : r->reading->tie;
    } else if (best == 0 && numeric > 1 && edges->source->use_weights && r->left->count == 0) {
        return REFUSE(edges->in, 0,
                      "several columns could be the weights; --weights=NAME can name %s",
                      names.text);
    }
    return FL_OK;
}

static fl_status find_weight(const refiner *r)
{
    const edge_table *edges = r->edges;
    table_reading *reading = r->reading;
    const int32_t next = MAX(reading->source, reading->through) + 1;
    if (sample_all(edges->first_rows, edges->first, next, is_dictionary)) {
        reading->weight = next;
        return FL_OK;
    }
    if (edges->source->weight_column) {
        TRY(header_find(&edges->header, edges->width, edges->source->weight_column, "--weights",
                        edges->in, &reading->weight));
        return reading_has_end(reading, reading->weight)
                   ? REFUSE(edges->in, 0, "--weights names %s, which holds nodes",
                            called(r, reading->weight).text)
                   : FL_OK;
    }
    if (edges->header.count > 0) {
        return find_named_weight(r);
    }
    const column_profile *column = survey_column(r->seen, next);
    const bool other =
        column->filled > 0 && (column->numbers == 0 || column->stamps == column->filled);
    if (reading->shape == EDGES && (edges->source->use_weights || !other)) {
        reading->weight = next;
    }
    return FL_OK;
}

/* Whether a column could say which rows are ties. With `blanks`, an empty cell may be its "no". */
static bool may_mark_ties(const refiner *r, int32_t c, bool blanks, int32_t *room)
{
    const column_profile *column = survey_column(r->seen, c);
    const int32_t noes = column->zeros + (blanks ? r->seen->rows - column->filled : 0);
    return !reading_has_end(r->reading, c) && noes > 0 && column->zeros < column->filled &&
           (holds_bits(column) || holds_numbers(column)) && !is_row_number(r, c) &&
           (!names_edge_fact(name_of(r, c)) || names_tie(name_of(r, c))) &&
           (names_tie(name_of(r, c)) || r->seen->columns == 3 ||
            !(survey_describes(r->seen, &r->reading->source, &c, 1, room) ||
              survey_describes(r->seen, r->reading->target, &c, 1, room)));
}

/* With every pair listed and no zero, the ties may be the pairs that score high. */
static void doubt_complete_graph(const refiner *r)
{
    for (int32_t c = 0; c < r->seen->columns && r->left->count == 0; c++) {
        const column_profile *column = survey_column(r->seen, c);
        if (reading_has_end(r->reading, c) || column->distinct < 2 ||
            column->distinct > FEW_VALUES) {
            continue;
        }
        const bool scale = column->distinct > 2 && column->numbers == column->filled;
        for (int32_t key = 0; key < r->seen->texts.count && r->left->count + 1 < MAX_OFFERS;
             key++) {
            const span value = string_set_at(&r->seen->texts, key);
            if (survey_has(r->seen, key, c) && value.length < 40 && !strpbrk(value.text, "|\n")) {
                table_reading *other = doubt(r, phrase_of("the rows join every pair, but %s may "
                                                          "say which are ties",
                                                          called(r, c).text));
                snprintf(other->where, sizeof other->where, "%s%s%s",
                         header_flag(&r->edges->header, c).text, scale ? ">=" : "=", value.text);
            }
        }
    }
}

static void choose_tie_column(const refiner *r, const pair_yield *yield, int32_t *room)
{
    const fl_source *source = r->edges->source;
    int32_t marking[SURVEY_COLUMNS] = {0};
    int32_t count = 0;
    int32_t named = 0;
    for (int32_t c = 0; c < r->seen->columns; c++) {
        const span name = name_of(r, c);
        const bool says_so = names_tie(name) || (name.length > 0 && weight_rank(source, name) > 0);
        const column_profile *column = survey_column(r->seen, c);
        const bool mostly_no = r->seen->columns == 3 && holds_bits(column) &&
                               2 * column->zeros >= column->filled && r->seen->rows >= FEW_ROWS &&
                               yield->pairs >= 2 * yield->nodes;
        if ((yield->every_pair || says_so || mostly_no) &&
            may_mark_ties(r, c, yield->every_pair && column->zeros == 0 && column->distinct == 1,
                          room)) {
            marking[count++] = says_so ? marking[named] : c;
            marking[says_so ? named++ : count - 1] = c;
        }
    }
    if (named == 1 || (count == 1 && yield->every_pair)) {
        r->reading->tie = marking[0];
        return;
    }
    for (int32_t i = 0; i < MIN(count, MAX_OFFERS - 1); i++) {
        doubt(r, phrase_of("%s may say which rows are ties",
                           count == 1 ? called(r, marking[i]).text : "each of several columns"))
            ->tie = marking[i];
    }
    if (count == 0 && yield->every_pair && yield->nodes > 5 && !source->use_weights &&
        !source->where && survey_shared(r->seen, r->reading->source, r->reading->target[0]) > 0) {
        doubt_complete_graph(r);
    }
}

static fl_status find_tie_column(const refiner *r)
{
    const int before = r->left->count;
    pair_yield yield;
    TRY(survey_yield(r->seen, r->reading->source, r->reading->target[0], &yield,
                     r->edges->in->error));
    int32_t *room = NEW_ZEROED(int32_t, r->seen->texts.count + 1);
    if (!room) {
        return OUT_OF_MEMORY(r->edges->in->error);
    }
    choose_tie_column(r, &yield, room);
    free(room);
    if (r->left->count > before) {
        SET_FLAG(&r->left->plain, tie_column, "none");
    }
    return FL_OK;
}

/* How many of a column's values hold the separator. */
static int32_t values_with(const survey *seen, int32_t column, char separator)
{
    int32_t count = 0;
    for (int32_t key = 0; key < seen->texts.count; key++) {
        count +=
            survey_has(seen, key, column) && span_has(string_set_at(&seen->texts, key), separator);
    }
    return count;
}

static void find_lists(const refiner *r)
{
    table_reading *reading = r->reading;
    for (int32_t c = 0; c < r->seen->columns && !reading->split; c++) {
        reading->split =
            (char)(reading_has_end(reading, c) ? survey_column(r->seen, c)->split : '\0');
    }
    /* Lists of others, such as a paper's authors, show only by their marks. */
    for (const char *mark = "|;,"; *mark && !reading->split && r->left->count == 0; mark++) {
        const int32_t lists = values_with(r->seen, reading->target[0], *mark);
        const bool once = r->source->distinct >= 0.9 * r->seen->rows;
        if (lists > 1 && (once || *mark != ',') && 5 * lists >= r->target->distinct &&
            !holds_numbers(r->target) && values_with(r->seen, reading->source, *mark) == 0) {
            const phrase cause = phrase_of("the cells of %s may each hold several names",
                                           called(r, reading->target[0]).text);
            for (int modes = ONE_MODE; modes <= ONTO_TARGETS; modes += 1 + (modes == ONE_MODE)) {
                table_reading *other = doubt(r, cause);
                other->split = *mark;
                other->modes = (two_mode_use)modes;
            }
            SET_FLAG(&r->left->plain, split, "no");
        }
    }
}

static void find_blocks(const refiner *r)
{
    int32_t orphans = 0;
    for (int32_t row = 0; row < r->seen->rows; row++) {
        orphans += survey_key(r->seen, row, r->reading->source) == NO_STRING &&
                   survey_key(r->seen, row, r->reading->target[0]) != NO_STRING;
    }
    orphans = MIN(orphans, r->source->blanks);
    if (orphans == 0 || survey_key(r->seen, 0, r->reading->source) == NO_STRING) {
        return;
    }
    if (r->source->distinct >= 0.9 * r->source->filled && (orphans > 1 || r->seen->rows > 3)) {
        r->reading->fill_down = true;
    } else if (4 * orphans >= r->seen->rows) {
        doubt(r, phrase_of("an empty cell in %s may repeat the name above it",
                           called(r, r->reading->source).text))
            ->fill_down = true;
        SET_FLAG(&r->left->plain, fill_down, "no");
    }
}

/* "na" and "null" are also words. One that names others, where nothing else is missing, is a name.
 */
static span word_like_missing(const refiner *r)
{
    const sample *s = r->edges->first_rows;
    span word = span_of("");
    for (int32_t row = r->edges->first; row < s->rows; row++) {
        for (int end = 0; end < 2; end++) {
            const span name = sample_cell(s, row, end ? r->reading->target[0] : r->reading->source);
            const bool wordy = span_equal(name, span_of("na")) || span_equal(name, span_of("null"));
            if (!wordy && name.length > 0 && means_missing(name)) {
                return span_of("");
            }
            word = wordy && end == 0 ? name : word;
        }
    }
    return word;
}

/* Surveys have codes for "nobody". Only one that never answers itself is taken for such. */
static void find_codes(const refiner *r)
{
    static const char WORDS[] = "-|--|---|?|none|nobody|no one|no-one|missing|unknown|-9|-99|-999";
    static const char NUMBERS[] =
        "0|-1|-2|-7|-8|99|999|9999|99999|999999|99999999|77777777|88888888";
    const survey *seen = r->seen;
    table_reading *reading = r->reading;
    const bool roster = reading->shape == ROSTER && r->source->distinct >= 0.9 * seen->rows;
    bool countries = true;
    phrase codes = {""};
    for (int32_t key = 0; key < seen->texts.count; key++) {
        const span name = string_set_at(&seen->texts, key);
        bool named = false;
        for (int32_t c = reading->target[0]; c < MIN(reading->through + 1, seen->columns); c++) {
            named |= survey_has(seen, key, c) && reading_has_target(reading, c);
        }
        countries &=
            !named || (name.length == 2 && strspn(name.text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 2);
        if (named && !survey_has(seen, key, reading->source) && seen->whole &&
            (span_among(name, WORDS) ||
             (roster && reading->through != TO_THE_END && span_among(name, NUMBERS) &&
              (name.text[0] != '9' || r->source->distinct < strtod(name.text, NULL) / 2)))) {
            phrase_add(&codes, ",", name.text);
        }
    }
    /* Among two-letter codes, NA is Namibia. */
    countries &= r->target->distinct > 2 * FEW_VALUES;
    snprintf(reading->missing, sizeof reading->missing, "%s", countries ? "blank" : codes.text);
}

/* "user_id,group_id" may number two kinds of thing, each from 1. */
static void find_two_modes(const refiner *r)
{
    const int32_t ends[2] = {r->reading->source, r->reading->target[0]};
    const span names[2] = {name_of(r, ends[0]), name_of(r, ends[1])};
    if (r->edges->konect) {
        r->reading->modes = span_starts(first_content(r->edges->in, ""), "% bip");
        return;
    }
    int32_t named[2];
    const bool things = !same_when_folded(thing_named(names[0]), thing_named(names[1]));
    const bool looping_ids = names_key(names[0]) && names_key(names[1]) &&
                             survey_agreement(r->seen, ends[0], ends[1], true) > 0;
    if (find_end_columns(names, 2, &named[0], &named[1]) == NOT_ENDS && (things || looping_ids) &&
        holds_numbers(r->source) && survey_shared(r->seen, ends[0], ends[1]) > 0) {
        const phrase cause = phrase_of("%s and %s may number two kinds of node",
                                       called(r, ends[0]).text, called(r, ends[1]).text);
        doubt(r, cause)->modes = BOTH_MODES;
        doubt(r, cause)->modes = ONTO_SOURCES;
        doubt(r, cause)->modes = ONTO_TARGETS;
        SET_FLAG(&r->left->plain, two_mode, "no");
    }
}

fl_status refine_reading(const edge_table *edges, const survey *seen, table_reading *reading,
                         doubts *left)
{
    const fl_source *source = edges->source;
    const refiner r = {edges,
                       seen,
                       reading,
                       left,
                       survey_column(seen, reading->source),
                       survey_column(seen, reading->target[0])};
    *left = (doubts){.count = 0};
    TRY(reading_take_details(reading, source, columns_of_table(edges)));
    if (!source->missing) {
        const span word = word_like_missing(&r);
        find_codes(&r);
        if (word.length > 0 && !reading->missing[0]) {
            snprintf(reading->missing, sizeof reading->missing, "blank");
            TRY(NOTE(edges->in, "Kept %s as a name; --missing %s takes it for nobody.",
                     quoted(word).text, word.text));
        }
    }
    if (!source->fill_down) {
        find_blocks(&r);
    }
    if (!source->split) {
        find_lists(&r);
    }
    if (!source->tie_column && !source->weight_column && reading->shape == EDGES) {
        TRY(find_tie_column(&r));
    }
    if (!source->two_mode) {
        find_two_modes(&r);
    }
    TRY(find_weight(&r));
    reading->zero_weights = !source->tie_column && (source->use_weights || source->weight_column);
    return FL_OK;
}
