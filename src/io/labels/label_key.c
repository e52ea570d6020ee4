/* The key column of a label table is the one whose values match the most nodes. */
#include "base/memory.h"
#include "base/random.h"
#include "io/labels/label_table.h"

enum { MAX_KEY_COLUMNS = 16 };

/* One column, tried against one key space. */
typedef struct {
    int32_t column;
    const key_space *keys;
    uint64_t *seen; /* a bit for each node */
    int64_t matched;
    uint64_t pairing; /* a hash of which row goes with which node */
} key_trial;

typedef struct {
    key_trial trial[MAX_KEY_COLUMNS * MAX_KEY_SPACES];
    int32_t count;
} key_trials;

fl_status label_table_refuse_keys(const label_table *labels)
{
    const sample *s = labels->first_rows;
    return REFUSE(labels->in, 0,
                  "no row matches a node of the graph: the table has keys such as %s, and the "
                  "graph names such as %s; check that the files belong together, or name the "
                  "column with --key-column",
                  quoted(sample_cell(s, labels->first, labels->key_column)).text,
                  quoted(string_set_at(&labels->load->graph.names, 0)).text);
}

static void add_trials(const label_table *labels, int32_t column, key_trials *trials)
{
    for (int32_t i = 0; i < labels->spaces; i++) {
        trials->trial[trials->count++] = (key_trial){.column = column, .keys = &labels->space[i]};
    }
}

static bool matches_in_sample(const label_table *labels, int32_t column)
{
    for (int32_t r = labels->first; r < labels->first_rows->rows; r++) {
        if (label_table_knows(labels, sample_cell(labels->first_rows, r, column))) {
            return true;
        }
    }
    return false;
}

/* A key's values mostly differ. Columns that match in the sample, or sound like keys, go first. */
static void choose_trials(const label_table *labels, key_trials *trials)
{
    const sample *s = labels->first_rows;
    int32_t most = 0;
    for (int32_t c = 0; c < labels->width; c++) {
        most = MAX(most, sample_distinct(s, labels->first, c));
    }
    int32_t columns = 0;
    for (int promising = 1; promising >= 0; promising--) {
        for (int32_t c = 0; c < labels->width && columns < MAX_KEY_COLUMNS; c++) {
            const bool named = names_key(header_cell(&labels->header, c));
            const int32_t distinct = sample_distinct(s, labels->first, c);
            const bool customary = c == 0 && 4 * distinct > most;
            if ((2 * distinct > most || customary || (named && 8 * distinct > most)) &&
                (named || matches_in_sample(labels, c)) == promising) {
                add_trials(labels, c, trials);
                columns++;
            }
        }
    }
}

static fl_status run_trials(label_table *labels, key_trials *trials)
{
    for (int32_t i = 0; i < trials->count; i++) {
        trials->trial[i].seen = NEW_ZEROED(uint64_t, labels->load->graph.names.count / 64 + 1);
        if (!trials->trial[i].seen) {
            return OUT_OF_MEMORY(labels->in->error);
        }
    }
    table *rows = &labels->rows;
    label_table_rewind(labels);
    TRY(table_next(rows));
    while (rows->count > 0) {
        for (int32_t i = 0; i < trials->count; i++) {
            key_trial *trial = &trials->trial[i];
            const fl_node node =
                finder_match(&trial->keys->find, table_cell(rows, trial->column)).node;
            if (node != FL_NO_NODE) {
                const uint64_t bit = 1ULL << (node % 64);
                trial->matched += !(trial->seen[node / 64] & bit);
                trial->seen[node / 64] |= bit;
                trial->pairing += random_mix((uint64_t)rows->line << 32 | (uint32_t)node);
            }
        }
        TRY(table_next(rows));
    }
    return FL_OK;
}

/* A column called "index" is as often what the edges refer to. */
static bool is_row_number(const label_table *labels, const key_trial *trial)
{
    return labels->header.count > 0 &&
           !span_is(header_cell(&labels->header, trial->column), "index") &&
           names_row_number(header_cell(&labels->header, trial->column)) &&
           sample_counts_rows(labels->first_rows, labels->first, trial->column);
}

static bool is_named_key(const label_table *labels, const key_trial *trial)
{
    return names_key(header_cell(&labels->header, trial->column));
}

/* Row numbers match numbered nodes by chance, so they give way to a column that sounds like a key
 * and matches at all, and to any other that matches as well. */
static bool beats(const label_table *labels, const key_trial *a, const key_trial *b)
{
    if (a->matched > 0 && b->matched > 0 && is_row_number(labels, a) != is_row_number(labels, b)) {
        const key_trial *counter = is_row_number(labels, a) ? a : b;
        const key_trial *other = counter == a ? b : a;
        const bool other_wins =
            other->matched >= counter->matched ||
            (is_named_key(labels, other) && 2 * other->matched > counter->matched);
        return other_wins == (other == a);
    }
    if (a->matched != b->matched) {
        return a->matched > b->matched;
    }
    return is_named_key(labels, a) && !is_named_key(labels, b);
}

/* Whether another column pairs rows with other nodes, and could as well be the key. */
static bool is_rival(const label_table *labels, const key_trial *best, const key_trial *other)
{
    if (other->column == best->column || other->pairing == best->pairing) {
        return false;
    }
    if (is_row_number(labels, best) != is_row_number(labels, other)) {
        return is_row_number(labels, best) && 2 * other->matched > best->matched &&
               labels->width > 2;
    }
    /* With only two columns, custom decides. */
    return labels->width > 2 && 10 * other->matched >= 8 * best->matched &&
           (is_named_key(labels, other) || !is_named_key(labels, best));
}

static fl_status ask_for_key(const label_table *labels, const key_trial *best,
                             const key_trial *rival)
{
    const bool counter = is_row_number(labels, best);
    const key_trial *const both[] = {counter ? rival : best, counter ? best : rival};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        offer *added = question_offer(&labels->load->asked);
        SET_FLAG(&added->flags, key_column, "%s",
                 header_flag(&labels->header, both[i]->column).text);
        snprintf(added->meaning, sizeof added->meaning, "%s",
                 is_row_number(labels, both[i]) ? "the rows' numbers" : "");
    }
    return REFUSE(labels->in, 0, "both %s and %s match the nodes",
                  header_describe(&labels->header, both[0]->column).text,
                  header_describe(&labels->header, both[1]->column).text);
}

static fl_status pick_winner(label_table *labels, const key_trials *trials)
{
    const key_trial *best = &trials->trial[0];
    for (int32_t i = 1; i < trials->count; i++) {
        best = beats(labels, &trials->trial[i], best) ? &trials->trial[i] : best;
    }
    labels->key_column = best->column;
    labels->keys = best->keys;
    if (best->matched == 0) {
        return label_table_refuse_keys(labels);
    }
    for (int32_t i = 0; i < trials->count; i++) {
        const key_trial *rival = &trials->trial[i];
        if (is_rival(labels, best, rival)) {
            return ask_for_key(labels, best, rival);
        }
    }
    for (int32_t i = 0; i < trials->count; i++) {
        const key_trial *rival = &trials->trial[i];
        if (rival->column == best->column && rival->pairing != best->pairing &&
            !beats(labels, best, rival)) {
            return NOTE(
                labels->in, "The keys in %s also match the nodes' %s, which was not used.",
                input_short_name(labels->in),
                quoted(string_set_at(&labels->load->graph.attributes.names, rival->keys->attribute))
                    .text);
        }
    }
    return FL_OK;
}

fl_status label_table_find_key(label_table *labels)
{
    const char *wanted = labels->load->source->key_column;
    key_trials trials = {.count = 0};
    if (wanted) {
        TRY(header_find(&labels->header, labels->width, wanted, "--key-column", labels->in,
                        &labels->key_column));
        add_trials(labels, labels->key_column, &trials);
    } else {
        choose_trials(labels, &trials);
    }
    if (trials.count == 0) {
        return label_table_refuse_keys(labels);
    }
    labels->key_column = trials.trial[0].column;
    labels->keys = trials.trial[0].keys;
    fl_status status = FL_OK;
    if (trials.count > 1) {
        status = run_trials(labels, &trials);
        status = status == FL_OK ? pick_winner(labels, &trials) : status;
    }
    for (int32_t i = 0; i < trials.count; i++) {
        free(trials.trial[i].seen);
    }
    TRY(status);
    if (labels->keys->attribute != NO_ATTRIBUTE) {
        return NOTE(
            labels->in, "Matched %s in %s to the nodes' %s.",
            header_describe(&labels->header, labels->key_column).text, input_short_name(labels->in),
            quoted(string_set_at(&labels->load->graph.attributes.names, labels->keys->attribute))
                .text);
    }
    if (!wanted && labels->key_column > 0) {
        SET_FLAG(&labels->load->settled, key_column, "%s",
                 header_flag(&labels->header, labels->key_column).text);
        return NOTE(labels->in, "Matched %s in %s to the nodes; --key-column picks another column.",
                    header_describe(&labels->header, labels->key_column).text,
                    input_short_name(labels->in));
    }
    return FL_OK;
}
