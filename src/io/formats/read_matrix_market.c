/* Matrix Market: a sparse or dense matrix whose entries are the edges. */
#include "io/formats/formats.h"
#include "io/text/lines.h"

typedef struct {
    loader *load;
    line_reader lines;
    bool dense, complex, half, no_diagonal;
    int64_t rows, columns, entries;
    int64_t offset; /* of the columns' nodes, when they are another kind than the rows' */
} market_reader;

fl_status is_matrix_market(const input *in, bool *found)
{
    span top = first_content(in, "");
    const bool marked = span_starts(top, "%");
    while (span_starts(top, "%") || span_starts(top, " ")) {
        top = span_after(top, 1);
    }
    *found = marked && span_starts(top, "MatrixMarket");
    return FL_OK;
}

static fl_status read_banner(market_reader *r)
{
    line_reader banner = r->lines;
    TRY(lines_next_filled(&banner, ""));
    for (span word; take_word(&banner.text, "", &word);) {
        r->dense |= span_is(word, "array");
        r->complex |= span_is(word, "complex");
        r->half |= span_among(word, "symmetric|skew-symmetric|hermitian");
        r->no_diagonal |= span_is(word, "skew-symmetric");
        if (span_is(word, "complex") && r->load->graph.edges.weighted) {
            return REFUSE(r->load->in, banner.number,
                          "complex numbers cannot be weights; leave out --weights");
        }
    }
    return FL_OK;
}

static fl_status read_size(market_reader *r)
{
    const input *in = r->load->in;
    TRY(lines_next_filled(&r->lines, "%#"));
    span *rest = &r->lines.text;
    if (!take_count(rest, &r->rows) || !take_count(rest, &r->columns) ||
        (!r->dense && !take_count(rest, &r->entries)) || (r->half && r->rows != r->columns)) {
        return REFUSE(in, r->lines.number,
                      "Matrix Market needs the counts of rows, columns and entries here");
    }
    r->offset = r->rows == r->columns ? 0 : r->rows;
    TRY(loader_number_nodes(r->load, r->offset + r->columns, r->lines.number));
    if (r->dense) {
        r->entries =
            r->half ? r->rows * (r->rows + (r->no_diagonal ? -1 : 1)) / 2 : r->rows * r->columns;
    }
    r->load->lists_both_ends = !r->half && !r->offset;
    if (!r->offset) {
        return FL_OK;
    }
    return NOTE(in,
                "The matrix is not square: its rows are nodes 1 to %lld, and its columns the rest.",
                (long long)r->rows);
}

static fl_status read_entry(const market_reader *r)
{
    span rest = r->lines.text;
    span word[4] = {span_of(""), span_of(""), span_of(""), span_of("")};
    for (int i = 0; i < 3 + r->complex; i++) {
        take_word(&rest, ",", &word[i]);
    }
    fl_pair pair;
    TRY(loader_numbered_node(r->load->in, word[0], r->rows, r->lines.number, &pair.u));
    TRY(loader_numbered_node(r->load->in, word[1], r->columns, r->lines.number, &pair.v));
    pair.v += (fl_node)r->offset;
    /* A sparse matrix may store a zero, which is no edge. */
    return is_zero(word[2]) && (!r->complex || is_zero(word[3]))
               ? FL_OK
               : loader_edge(r->load, pair, word[2], r->lines.number);
}

/* A dense matrix runs down each column in turn. */
static fl_status read_cell(const market_reader *r, fl_pair *place)
{
    span rest = r->lines.text;
    span word = span_of("");
    take_word(&rest, "", &word);
    const fl_pair pair = {place->u, place->v + (fl_node)r->offset};
    if (++place->u == r->rows) {
        place->v++;
        place->u = r->half ? place->v + r->no_diagonal : 0;
    }
    return loader_cell(r->load, pair, word, r->lines.number);
}

fl_status read_matrix_market(loader *load)
{
    market_reader r = {.load = load, .lines.in = load->in};
    TRY(read_banner(&r));
    TRY(read_size(&r));
    const int64_t size_line = r.lines.number;
    fl_pair place = {r.no_diagonal, 0};
    int64_t seen = 0;
    TRY(lines_next_filled(&r.lines, "%#"));
    for (; r.lines.text.text; seen++) {
        if (seen < r.entries) {
            TRY(r.dense ? read_cell(&r, &place) : read_entry(&r));
        }
        TRY(lines_next_filled(&r.lines, "%#"));
    }
    if (seen != r.entries) {
        return REFUSE(load->in, size_line, "%s are declared, but the file has %s; %s",
                      number_of(r.entries, "value").text, number_count(seen).text,
                      seen < r.entries ? "is it cut short?" : "correct the count");
    }
    return FL_OK;
}
