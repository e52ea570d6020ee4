/* A matrix as delimited text, with names above its columns, beside its rows, both or neither.
 * A cell that is not zero or empty is an edge. */
#include "base/memory.h"
#include "io/loader/finder.h"
#include "io/tables/shapes.h"

typedef struct {
    loader *load;
    edge_table *edges;
    const matrix_layout *layout;
    row_filter filter;
    int32_t size;
    string_set columns; /* their names; in one mode, column i is node i */
    finder find;
    string_set keys;    /* of the columns, by matrix_key() */
    int32_t *column_of; /* each key's, or NO_COLUMN if several have it */
    string_set row_names;
    int32_t
        *row_name; /* for each column, in `row_names`; NO_STRING unless its row has a better one */
    int64_t rows, matched;
    bool totals;
} matrix_reader;

static fl_status add_name(const matrix_reader *m, string_set *names, span name, int64_t line)
{
    const int32_t known = names->count;
    TRY(loader_check_name(m->load->in, name, line));
    const int32_t number = string_set_add(names, name);
    if (number != NO_STRING && number < known) {
        return REFUSE(m->load->in, line, "the matrix has %s twice; names must differ",
                      quoted(name).text);
    }
    return number == NO_STRING ? OUT_OF_MEMORY(m->load->in->error) : FL_OK;
}

static fl_status name_columns(matrix_reader *m)
{
    const input *in = m->load->in;
    const int64_t line = m->edges->first_rows->row[m->layout->top].line;
    m->column_of = NEW_ARRAY(int32_t, m->size);
    m->row_name = NEW_ARRAY(int32_t, m->size);
    if (!m->column_of || !m->row_name) {
        return OUT_OF_MEMORY(in->error);
    }
    for (int32_t c = 0; c < m->size; c++) {
        char number[16];
        snprintf(number, sizeof number, "%d", c + 1);
        const span name = m->layout->names_above
                              ? header_cell(&m->edges->header, m->layout->from + c)
                              : span_of(number);
        TRY(add_name(m, &m->columns, name, line));
        spelling room;
        const int32_t known = m->keys.count;
        const int32_t key = string_set_add(&m->keys, matrix_key(name, &room));
        if (key == NO_STRING) {
            return OUT_OF_MEMORY(in->error);
        }
        m->column_of[key] = key < known ? NO_COLUMN : c;
        m->row_name[c] = NO_STRING;
        fl_node node = 0;
        TRY(m->edges->reading.modes == ONE_MODE ? loader_node(m->load, name, line, &node) : FL_OK);
    }
    return finder_for_names(&m->find, &m->columns, in->progress, in->error);
}

static fl_status rename_column(matrix_reader *m, fl_node node, span name)
{
    m->row_name[node] = m->row_names.count;
    return add_name(m, &m->row_names, name, m->edges->rows.line);
}

/* The node of the current row, where rows and columns are the same people. */
static fl_status find_row(matrix_reader *m, span name, fl_node *node)
{
    const matrix_layout *layout = m->layout;
    if (layout->by_place || layout->names == NO_COLUMN || !layout->names_above) {
        if (m->rows >= m->size) {
            return REFUSE(m->load->in, m->edges->rows.line, "the matrix has more rows than its %s",
                          number_of(m->size, "column").text);
        }
        *node = (fl_node)m->rows;
        m->matched++;
        const bool better =
            !layout->names_above ||
            !sample_counts_rows(m->edges->first_rows, m->edges->first, layout->names) ||
            names_one_series(string_set_at(&m->columns, 0), span_of("V2"));
        return layout->names != NO_COLUMN && better ? rename_column(m, *node, name) : FL_OK;
    }
    *node = finder_match(&m->find, name).node;
    spelling room;
    const int32_t key = string_set_find(&m->keys, matrix_key(name, &room));
    if (*node == FL_NO_NODE && key != NO_STRING && m->column_of[key] != NO_COLUMN &&
        m->row_name[m->column_of[key]] == NO_STRING) {
        *node = m->column_of[key];
        TRY(rename_column(m, *node, name));
    }
    m->matched += *node != FL_NO_NODE;
    return *node != FL_NO_NODE ? FL_OK : loader_node(m->load, name, m->edges->rows.line, node);
}

static fl_status read_row(matrix_reader *m)
{
    const table *rows = &m->edges->rows;
    const matrix_layout *layout = m->layout;
    char number[24];
    snprintf(number, sizeof number, "%lld", (long long)m->rows + 1);
    const span name =
        layout->names == NO_COLUMN ? span_of(number) : span_trim(table_cell(rows, layout->names));
    if (m->rows > 1 && matrix_row_is_total(rows, layout) &&
        finder_match(&m->find, name).node == FL_NO_NODE) {
        m->totals = true;
        return FL_OK;
    }
    fl_pair pair;
    bool kept = true;
    TRY(table_check_width(rows, m->edges->width));
    TRY(m->edges->reading.modes == ONE_MODE ? find_row(m, name, &pair.u)
                                            : loader_node(m->load, name, rows->line, &pair.u));
    TRY(filter_test(&m->filter, m->edges, &kept));
    m->rows++;
    for (pair.v = 0; kept && pair.v < m->size && layout->from + pair.v < rows->count; pair.v++) {
        TRY(loader_cell(m->load, pair, rows->cell[layout->from + pair.v], rows->line));
    }
    return FL_OK;
}

/* Columns take the names of their rows, which no program has respelled. */
static fl_status adopt_row_names(matrix_reader *m)
{
    string_set old = m->load->graph.names;
    m->load->graph.names = (string_set){0};
    fl_status status = FL_OK;
    for (fl_node u = 0; status == FL_OK && u < old.count; u++) {
        const bool renamed = u < m->size && m->row_name[u] != NO_STRING;
        status = add_name(
            m, &m->load->graph.names,
            renamed ? string_set_at(&m->row_names, m->row_name[u]) : string_set_at(&old, u), 0);
    }
    string_set_finish(&old);
    return status;
}

static fl_status settle_one_mode(matrix_reader *m)
{
    loader *load = m->load;
    const bool named = m->layout->names_above && m->layout->names != NO_COLUMN;
    const int32_t extra = load->graph.names.count - m->size;
    if (!named && m->rows != m->size) {
        return REFUSE(load->in, 0, "the matrix has %s but %s; is the file cut short?",
                      number_of(m->size, "column").text, number_of(m->rows, "row").text);
    }
    if (named && m->layout->by_place) {
        TRY(NOTE(load->in, "Paired the matrix's rows and columns by their order, as their names "
                           "differ."));
    }
    if (m->matched < m->size) {
        TRY(NOTE(load->in, "The matrix has no row for %s of its %s; is the file cut short?",
                 number_count(m->size - m->matched).text, number_of(m->size, "column").text));
    }
    if (extra > 0) {
        TRY(NOTE(load->in, "The matrix has no column for %s, such as %s.",
                 number_of(extra, "row").text,
                 quoted(string_set_at(&load->graph.names, m->size)).text));
    }
    load->lists_both_ends = load->ordered = true;
    return m->row_names.count > 0 ? adopt_row_names(m) : FL_OK;
}

static fl_status read_cells(matrix_reader *m)
{
    edge_table *edges = m->edges;
    const input *in = edges->in;
    if (m->size < 1) {
        return REFUSE(in, 0, "no row has several cells, as a matrix does");
    }
    TRY(filter_open(&m->filter, edges));
    TRY(name_columns(m));
    edge_table_rewind(edges);
    TRY(table_next(&edges->rows));
    while (edges->rows.count > 0) {
        TRY(read_row(m));
        TRY(table_next(&edges->rows));
    }
    TRY(filter_note(&m->filter, edges));
    TRY(m->totals || m->layout->margins ? NOTE(in, "Left out the matrix's totals.") : FL_OK);
    TRY(edges->reading.modes == ONE_MODE ? settle_one_mode(m)
                                         : settle_two_modes(m->load, edges, &m->columns));
    return loader_respell(m->load, true);
}

fl_status read_matrix(loader *load, edge_table *edges, const matrix_layout *layout)
{
    matrix_reader m = {load, edges, layout, .size = layout->to - layout->from};
    snprintf(load->format.text, sizeof load->format.text, "%s matrix",
             edges->reading.modes == ONE_MODE ? "adjacency" : "two-mode");
    const fl_status status = read_cells(&m);
    string_set_finish(&m.columns);
    string_set_finish(&m.keys);
    string_set_finish(&m.row_names);
    finder_finish(&m.find);
    free(m.column_of);
    free(m.row_name);
    return status;
}
