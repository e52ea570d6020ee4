/* Which columns of an edge list hold the two ends and the weight. */
#include "base/memory.h"
#include "io/loader/loader.h"
#include "io/tables/edge_table.h"

enum { MAX_CANDIDATES = 24 };

typedef struct {
    int32_t column[MAX_CANDIDATES];
    int32_t count;
} candidates;

static bool is_word(span cell)
{
    return !looks_numeric(cell);
}

static bool is_bit(span cell)
{
    return span_among(cell, "0|1|0.0|1.0");
}

static bool is_arrow(span cell)
{
    return span_among(cell, "-|--|->|-->|<->|=>|\u2192|\u2013|\u2014");
}

static bool opens_bracket(span cell)
{
    return (cell.text[0] == '(' && !span_has(cell, ')')) ||
           (cell.text[0] == '[' && !span_has(cell, ']'));
}

static bool is_dictionary(span cell)
{
    return cell.text[0] == '{';
}

static bool is_row_number(const edge_table *edges, int32_t column)
{
    const span name = header_cell(&edges->header, column);
    return edges->header.count > 0 && (names_row_number(name) || span_is(name, "id")) &&
           (name.length == 0 || sample_counts_rows(edges->first_rows, edges->first, column));
}

/* Where the nodes are known, an end's column names one of them. */
static bool could_hold_nodes(const edge_table *edges, int32_t column)
{
    const sample *s = edges->first_rows;
    for (int32_t r = edges->first; r < s->rows; r++) {
        const span cell = sample_cell(s, r, column);
        if (edges->known && edges->header.count > 0 ? edge_table_knows(edges, cell)
                                                    : cell.length > 0) {
            return true;
        }
    }
    return edges->first >= s->rows;
}

/* The columns that could be an end, by their names and their values. */
static candidates possible_ends(const edge_table *edges)
{
    candidates found = {.count = 0};
    const int32_t width = MAX(edges->header.count, edges->first_rows->width);

    for (int32_t c = 0; c < width && found.count < MAX_CANDIDATES; c++) {
        const span name = header_cell(&edges->header, c);
        const bool spoken_for = is_row_number(edges, c) || names_edge_fact(name) ||
                                sample_all(edges->first_rows, edges->first, c, is_arrow) ||
                                (name.length > 0 && weight_rank(edges->source, name) > 0);
        if (width == 2 || (!spoken_for && could_hold_nodes(edges, c))) {
            found.column[found.count++] = c;
        }
    }
    return found;
}

static bool share_a_name(const edge_table *edges, int32_t a, int32_t b)
{
    const sample *s = edges->first_rows;
    for (int32_t r = edges->first; r < s->rows; r++) {
        for (int32_t other = edges->first; other < s->rows; other++) {
            if (sample_key(s, r, a) == sample_key(s, other, b) &&
                !means_missing(sample_cell(s, r, a))) {
                return true;
            }
        }
    }
    return false;
}

/* How many pairs of the columns share a name, up to 2; `ends` receives the first. */
static int pairs_sharing_names(const edge_table *edges, const candidates *among, bool words_only,
                               int32_t ends[2])
{
    int pairs = 0;
    for (int32_t i = 0; i < among->count && pairs < 2; i++) {
        const int32_t a = among->column[i];
        if (words_only && !sample_all(edges->first_rows, edges->first, a, is_word)) {
            continue;
        }
        for (int32_t j = i + 1; j < among->count && pairs < 2; j++) {
            if (share_a_name(edges, a, among->column[j]) && pairs++ == 0) {
                ends[0] = a;
                ends[1] = among->column[j];
            }
        }
    }
    return pairs;
}

static fl_status refuse_to_guess(const edge_table *edges)
{
    phrase names = {""};
    for (int32_t c = 0; c < edges->width; c++) {
        phrase_list(&names, "%s", header_describe(&edges->header, c).text);
    }
    return REFUSE(edges->in, 0,
                  "cannot tell which two columns hold an edge's ends; %s. The columns are %s",
                  edges->known ? "call them source and target"
                               : "name them with --source-column and --target-column, or use "
                                 "--input-format matrix for a matrix",
                  names.text);
}

/* Without a header the first two columns are the ends by custom, unless only others share names. */
static fl_status guess_ends(edge_table *edges, int32_t ends[2])
{
    const candidates among = possible_ends(edges);
    if (among.count < 2) {
        return refuse_to_guess(edges);
    }
    const bool named = edges->header.count > 0;
    ends[0] = among.column[0];
    ends[1] = among.column[1];
    if (among.count == 2 || (!named && share_a_name(edges, ends[0], ends[1]))) {
        return FL_OK;
    }
    int32_t shared[2];
    if (pairs_sharing_names(edges, &among, true, shared) == 1 ||
        (named && pairs_sharing_names(edges, &among, false, shared) == 1)) {
        ends[0] = shared[0];
        ends[1] = shared[1];
    } else if (!named) {
        return FL_OK;
    } else if (!sample_all(edges->first_rows, edges->first, ends[0], is_word) ||
               !sample_all(edges->first_rows, edges->first, ends[1], is_word) || among.count > 3 ||
               !sample_all(edges->first_rows, edges->first, among.column[2], looks_numeric)) {
        return refuse_to_guess(edges);
    }
    return NOTE(edges->in,
                "Took %s and %s for each edge's ends; --source-column and --target-column pick "
                "others.",
                header_describe(&edges->header, ends[0]).text,
                header_describe(&edges->header, ends[1]).text);
}

static fl_status find_ends(edge_table *edges)
{
    const char *const wanted[2] = {edges->source->source_column, edges->source->target_column};
    const char *const flags[2] = {"--source-column", "--target-column"};
    int32_t ends[2];
    if (find_end_columns(edges->header.cell, edges->header.count, &ends[0], &ends[1]) == NOT_ENDS &&
        !(wanted[0] && wanted[1])) {
        TRY(guess_ends(edges, ends));
    }
    for (int end = 0; end < 2; end++) {
        if (wanted[end]) {
            const int32_t guessed = ends[end];
            TRY(header_find(&edges->header, edges->width, wanted[end], flags[end], edges->in,
                            &ends[end]));
            ends[!end] = !wanted[!end] && ends[!end] == ends[end] ? guessed : ends[!end];
        }
    }
    if (ends[0] == ends[1]) {
        return REFUSE(edges->in, 0, "--source-column and --target-column are both %s",
                      header_describe(&edges->header, ends[0]).text);
    }
    edges->source_column = ends[0];
    edges->target_column = ends[1];
    return FL_OK;
}

static bool is_end(const edge_table *edges, int32_t column)
{
    return column == edges->source_column || column == edges->target_column;
}

/* Seconds since 1970, from 1973 on. */
static bool is_timestamp(span cell)
{
    int64_t number = 0;
    return span_count(cell, &number) && number >= 100000000;
}

static fl_status find_named_weight(edge_table *edges)
{
    int best = 0;
    candidates numeric = {.count = 0};
    phrase names = {""};
    for (int32_t c = 0; c < edges->header.count; c++) {
        const span name = edges->header.cell[c];
        if (is_end(edges, c)) {
            continue;
        }
        if (weight_rank(edges->source, name) > best) {
            best = weight_rank(edges->source, name);
            edges->weight_column = c;
        } else if (numeric.count < MAX_CANDIDATES && !is_row_number(edges, c) && !names_key(name) &&
                   !names_edge_fact(name) &&
                   sample_all(edges->first_rows, edges->first, c, looks_numeric)) {
            numeric.column[numeric.count++] = c;
            phrase_list(&names, "%s", quoted(name).text);
        }
    }
    if (best == 0 && numeric.count == 1) {
        edges->weight_column = numeric.column[0];
    }
    if (best == 0 && numeric.count > 1 && edges->source->use_weights) {
        return REFUSE(edges->in, 0,
                      "several columns could be the weights; --weights=NAME can name %s",
                      names.text);
    }
    return FL_OK;
}

static fl_status find_weight(edge_table *edges)
{
    const sample *s = edges->first_rows;
    const char *wanted = edges->source->weight_column;
    const int32_t next = MAX(edges->source_column, edges->target_column) + 1;
    edges->weight_column = NO_COLUMN;
    if (sample_all(s, edges->first, next, is_dictionary)) {
        edges->weight_column = next;
        return FL_OK;
    }
    if (wanted) {
        TRY(header_find(&edges->header, edges->width, wanted, "--weights", edges->in,
                        &edges->weight_column));
        return is_end(edges, edges->weight_column)
                   ? REFUSE(edges->in, 0, "--weights names %s, which holds nodes",
                            header_describe(&edges->header, edges->weight_column).text)
                   : FL_OK;
    }
    if (edges->header.count > 0) {
        return find_named_weight(edges);
    }
    if (edges->source->use_weights || !(sample_all(s, edges->first, next, is_word) ||
                                        sample_all(s, edges->first, next, is_timestamp))) {
        edges->weight_column = next;
    }
    return FL_OK;
}

/* Without a header, more columns may be facts about the edge, the rest of names that have spaces,
 * or the rest of a matrix. */
static fl_status check_extra_columns(const edge_table *edges)
{
    enum { WEIGHT_AND_TIME = 4, LEAST_COUNTED_ROWS = 4 };
    const sample *s = edges->first_rows;
    const int32_t first = sample_is_empty(s, edges->first, 0);
    if (edges->header.count > 0 || edges->source->source_column || s->width < first + 3 ||
        edges->target_column != first + 1) {
        return FL_OK;
    }
    const bool words =
        edges->weight_column == NO_COLUMN && sample_all(s, edges->first, first + 2, is_word);
    if (words && edges->rows.dialect.separator == BLANKS &&
        sample_all(s, edges->first, 3, is_word)) {
        return REFUSE(edges->in, s->row[edges->first].line,
                      "%d words on a line; put double quotes round names with spaces, or separate "
                      "them with commas or tabs. Or name the ends with --source-column and "
                      "--target-column",
                      s->width);
    }
    if (s->width > WEIGHT_AND_TIME && sample_all(s, edges->first, 1, is_bit)) {
        return REFUSE(edges->in, 0,
                      "this looks like a matrix, but is not square; check that it is whole, or "
                      "name an edge's ends with --source-column and --target-column");
    }
    const bool numbered =
        s->rows >= LEAST_COUNTED_ROWS && sample_counts_rows(s, edges->first, 0) &&
        2 * sample_distinct(s, edges->first, 2) > sample_distinct(s, edges->first, 1) &&
        share_a_name(edges, 1, 2);
    if (words || numbered || s->width > WEIGHT_AND_TIME) {
        return NOTE(edges->in,
                    "Took the first two of %d columns for each edge's ends; --source-column and "
                    "--target-column pick others.",
                    s->width);
    }
    return FL_OK;
}

fl_status edge_table_find_columns(edge_table *edges)
{
    edges->width = edges->header.count ? edges->header.count : MAX(edges->first_rows->width, 3);
    if (sample_all(edges->first_rows, edges->first, 0, opens_bracket)) {
        return REFUSE(edges->in, edges->first_rows->row[edges->first].line,
                      "each row is in brackets; remove them, and leave one edge on each line");
    }
    TRY(find_ends(edges));
    TRY(find_weight(edges));
    edges->numeric_weights =
        !sample_is_empty(edges->first_rows, edges->first, edges->weight_column) &&
        !sample_all(edges->first_rows, edges->first, edges->weight_column, is_word);
    return check_extra_columns(edges);
}
