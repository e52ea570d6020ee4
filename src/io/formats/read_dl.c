/* UCINET DL: full and half matrices, edge lists and node lists, of one mode or two. */
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/text/lines.h"

#include <stdlib.h>

static const char SEPARATORS[] = ",";
static const char HEADER_SEPARATORS[] = ",=:";

typedef enum { FULL_MATRIX, UPPER_HALF, LOWER_HALF, EDGE_LIST, NODE_LIST } data_layout;
enum { ROWS, COLUMNS };
enum { LOOK_BYTES = 80 };

typedef struct {
    loader *load;
    const input *in;
    line_reader lines; /* `lines.text` is what is left of the line */
    data_layout layout;
    int64_t size[2], matrices;
    bool two_mode, no_diagonal;
    bool embedded[2];
    line_reader labels[2]; /* bookmarks of the lists of labels; `in` is NULL if there is none */
    fl_node *node_of[2];   /* each row's and column's */
} dl_reader;

fl_status is_dl(const input *in, bool *found)
{
    span top = first_content(in, "");
    top.length = MIN(top.length, LOOK_BYTES);
    span first = {0};
    span second = {0};
    *found = take_word(&top, ",=:\r\n", &first) && span_is(first, "dl") &&
             take_word(&top, ",=:\r\n", &second) && span_among(second, "n|nr|nc|nm|format|labels");
    return FL_OK;
}

/* The next word, on this line or a later one. `word->text` is NULL at the end of the file. */
static fl_status next_word(line_reader *lines, const char *separators, span *word)
{
    while (!take_word(&lines->text, separators, word)) {
        TRY(lines_next(lines));
        if (!lines->text.text) {
            *word = (span){NULL, 0};
            break;
        }
    }
    return FL_OK;
}

static fl_status read_count(dl_reader *r, int64_t *count)
{
    span word;
    TRY(next_word(&r->lines, HEADER_SEPARATORS, &word));
    if (!span_count(word, count)) {
        return REFUSE(r->in, r->lines.number, "%s is not a count", quoted(word).text);
    }
    return loader_check_count(r->load, *count, r->lines.number);
}

static fl_status read_layout(dl_reader *r)
{
    static const char *const names[] = {"fullmatrix|fm", "upperhalf|uh", "lowerhalf|lh",
                                        "edgelist1|edgelist2|edgelist|el1|el2",
                                        "nodelist1|nodelist2|nodelist|nl1|nl2"};
    span word;
    TRY(next_word(&r->lines, HEADER_SEPARATORS, &word));
    for (r->layout = FULL_MATRIX; r->layout <= NODE_LIST; r->layout++) {
        if (span_among(word, names[r->layout])) {
            return FL_OK;
        }
    }
    return REFUSE(r->in, r->lines.number,
                  "the DL format %s is not read; export it as fullmatrix, edgelist1 or nodelist1",
                  quoted(word).text);
}

static bool starts_statement(span line)
{
    span word = {0};
    const bool marked = span_has(line, ':') || span_has(line, '=');
    if (span_starts(span_trim(line), "\"") || !take_word(&line, HEADER_SEPARATORS, &word)) {
        return false;
    }
    return span_is(word, "labels") ||
           (marked ? span_among(word, "data|format|row|col|column|matrix|level|diagonal")
                   : span_among(word, "row|col|column") && span_starts(span_trim(line), "labels"));
}

/* `which` is a word such as "row", or empty. A list is read once the counts are sure. */
static fl_status mark_labels(dl_reader *r, span which)
{
    const bool sides[2] = {span_among(which, "|row"), span_among(which, "|col|column")};
    span rest = r->lines.text;
    span word = {0};
    const bool embedded = take_word(&rest, HEADER_SEPARATORS, &word) && span_is(word, "embedded");
    span *line = &r->lines.text;
    *line = span_trim(embedded ? rest : *line);
    *line = span_after(*line, span_starts(*line, ":"));
    for (int side = ROWS; side <= COLUMNS; side++) {
        r->embedded[side] |= sides[side] && embedded;
        r->labels[side] = sides[side] && !embedded ? r->lines : r->labels[side];
    }
    while (!embedded && r->lines.text.text) {
        TRY(lines_next(&r->lines));
        if (starts_statement(r->lines.text)) {
            break;
        }
    }
    return FL_OK;
}

static fl_status read_statement(dl_reader *r, span word, span *which)
{
    const span before = *which;
    *which = span_of("");
    if (span_is(word, "n")) {
        TRY(read_count(r, &r->size[ROWS]));
        r->size[COLUMNS] = r->size[ROWS];
    } else if (span_among(word, "nr|nc")) {
        r->two_mode = true;
        return read_count(r, &r->size[span_is(word, "nc")]);
    } else if (span_is(word, "nm")) {
        return read_count(r, &r->matrices);
    } else if (span_is(word, "format")) {
        return read_layout(r);
    } else if (span_is(word, "labels")) {
        return mark_labels(r, before);
    } else if (span_among(word, "row|col|column|matrix|level")) {
        *which = word;
    } else if (span_among(word, "absent|present|diagonal|dl")) {
        r->no_diagonal |= span_is(word, "absent");
    } else {
        return REFUSE(r->in, r->lines.number,
                      "%s is not a word of a DL header; the edges follow \"data:\"",
                      quoted(word).text);
    }
    return FL_OK;
}

static fl_status read_header(dl_reader *r)
{
    span which = span_of("");
    for (;;) {
        span word;
        TRY(next_word(&r->lines, HEADER_SEPARATORS, &word));
        if (!word.text) {
            return REFUSE(r->in, 0, "there is no \"data:\", which the edges follow in DL");
        }
        if (span_is(word, "data")) {
            break;
        }
        TRY(read_statement(r, word, &which));
    }
    r->lines.text = span_trim(r->lines.text);
    r->lines.text = span_after(r->lines.text, span_starts(r->lines.text, ":"));
    if (r->size[ROWS] == 0 || r->size[COLUMNS] == 0) {
        return REFUSE(r->in, 1, "the header needs the number of nodes, as in \"DL n=4\"");
    }
    if (r->layout != FULL_MATRIX && r->layout < EDGE_LIST && r->two_mode) {
        return REFUSE(r->in, 1, "half a matrix needs n=, not nr= and nc=");
    }
    return FL_OK;
}

/* The two kinds of node share one set of names, so a name may not be of both. */
static fl_status named_node(dl_reader *r, int side, span name, fl_node *node)
{
    const span kind = span_of(side == ROWS ? "row" : "column");
    const attribute_table *all = &r->load->graph.attributes;
    TRY(loader_node(r->load, name, r->lines.number, node));
    if (!r->two_mode) {
        return FL_OK;
    }
    const span known = all->names.count ? attribute_text(&all->column[0], *node) : span_of("");
    if (known.length > 0 && !span_equal(known, kind)) {
        return REFUSE(r->in, r->lines.number, "%s names both a row and a column; rename one",
                      quoted(name).text);
    }
    return loader_attribute(r->load, *node, span_of("side"), kind);
}

/* Names the rows or columns from their list of labels, or else by number. */
static fl_status name_side(dl_reader *r, int side)
{
    const long long first = 1 + (side == COLUMNS && r->two_mode ? r->size[ROWS] : 0);
    line_reader labels = r->labels[side].in || r->two_mode ? r->labels[side] : r->labels[!side];
    for (int64_t i = 0; i < r->size[side]; i++) {
        char number[24];
        snprintf(number, sizeof number, "%lld", first + i);
        span name = span_of(number);
        TRY(progress_tick(r->in->progress, "naming nodes", i, r->size[side], r->in->error));
        while (labels.in && !take_word(&labels.text, SEPARATORS, &name)) {
            TRY(lines_next(&labels));
            if (!labels.text.text || starts_statement(labels.text)) {
                return REFUSE(r->in, labels.number, "the list has only %s, for %s",
                              number_of(i, "label").text, number_of(r->size[side], "node").text);
            }
        }
        const int32_t known = r->load->graph.names.count;
        TRY(named_node(r, side, name, &r->node_of[side][i]));
        if (side == ROWS && r->node_of[side][i] < known) {
            return REFUSE(r->in, labels.number, "the label %s is there twice", quoted(name).text);
        }
    }
    span extra;
    if (labels.in && take_word(&labels.text, SEPARATORS, &extra)) {
        return REFUSE(r->in, labels.number,
                      "more labels than nodes; a label with a space needs double quotes");
    }
    return FL_OK;
}

static fl_status next_datum(dl_reader *r, span *word)
{
    TRY(next_word(&r->lines, SEPARATORS, word));
    return word->text
               ? FL_OK
               : REFUSE(r->in, r->lines.number, "the matrix ends early; is the file cut short?");
}

static fl_status read_matrix_data(dl_reader *r)
{
    span word;
    for (int64_t j = 0; r->embedded[COLUMNS] && j < r->size[COLUMNS]; j++) {
        TRY(next_datum(r, &word));
        TRY(named_node(r, COLUMNS, word, &r->node_of[COLUMNS][j]));
    }
    for (int64_t i = 0; i < r->size[ROWS]; i++) {
        if (r->embedded[ROWS]) {
            TRY(next_datum(r, &word));
            TRY(named_node(r, ROWS, word, &r->node_of[ROWS][i]));
        }
        const int64_t end = r->layout == LOWER_HALF ? i + 1 : r->size[COLUMNS];
        for (int64_t j = r->layout == UPPER_HALF ? i : 0; j < end; j++) {
            if (i != j || !r->no_diagonal || r->two_mode) {
                TRY(next_datum(r, &word));
                TRY(loader_cell(r->load, (fl_pair){r->node_of[ROWS][i], r->node_of[COLUMNS][j]},
                                word, r->lines.number));
            }
        }
    }
    r->load->lists_both_ends = r->layout == FULL_MATRIX && !r->two_mode;
    TRY(next_word(&r->lines, SEPARATORS, &word));
    if (word.text && r->matrices <= 1) {
        return REFUSE(r->in, r->lines.number, "more values than the header's counts allow");
    }
    return FL_OK;
}

static fl_status listed_node(dl_reader *r, int side, span word, fl_node *node)
{
    if (r->embedded[side]) {
        return named_node(r, side, word, node);
    }
    TRY(loader_numbered_node(r->load->in, word, r->size[side], r->lines.number, node));
    *node = r->node_of[side][*node];
    return FL_OK;
}

/* A "!" ends the first of several relations. */
static fl_status read_lists(dl_reader *r)
{
    for (;;) {
        fl_pair pair;
        span word;
        span *rest = &r->lines.text;
        TRY(next_word(&r->lines, SEPARATORS, &word));
        if (!word.text || span_is(word, "!")) {
            return FL_OK;
        }
        TRY(listed_node(r, ROWS, word, &pair.u));
        while (take_word(rest, SEPARATORS, &word)) {
            span weight = span_of("");
            TRY(listed_node(r, COLUMNS, word, &pair.v));
            if (r->layout == EDGE_LIST && take_word(rest, SEPARATORS, &weight) &&
                take_word(rest, SEPARATORS, &word)) {
                return REFUSE(
                    r->in, r->lines.number,
                    "more than two names and a weight; a name with a space needs double quotes");
            }
            /* A list is a way to fill in a matrix, where zero is no edge. */
            TRY(is_zero(weight) ? FL_OK : loader_edge(r->load, pair, weight, r->lines.number));
        }
    }
}

static fl_status read_file(dl_reader *r)
{
    TRY(read_header(r));
    const bool lopsided =
        !r->two_mode && r->layout < EDGE_LIST && r->embedded[ROWS] != r->embedded[COLUMNS];
    if (lopsided) {
        return REFUSE(r->in, 1,
                      "labels must be embedded for both rows and columns, or for neither");
    }
    for (int side = ROWS; side <= COLUMNS; side++) {
        r->node_of[side] = calloc((size_t)r->size[side], sizeof(fl_node));
        if (!r->node_of[side]) {
            return OUT_OF_MEMORY(r->in->error);
        }
        TRY(r->embedded[side] && !r->labels[side].in ? FL_OK : name_side(r, side));
    }
    r->load->ordered = !r->embedded[ROWS];
    TRY(r->layout < EDGE_LIST ? read_matrix_data(r) : read_lists(r));
    TRY(loader_note_graphs(r->load, r->matrices));
    return loader_respell(r->load, true);
}

fl_status read_dl(loader *load)
{
    dl_reader reader = {.load = load, .in = load->in, .lines.in = load->in};
    const fl_status status = read_file(&reader);
    free(reader.node_of[ROWS]);
    free(reader.node_of[COLUMNS]);
    return status;
}
