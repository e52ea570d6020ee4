/* An adjacency matrix as delimited text, with names above its columns, beside its rows, both or
 * neither. A cell that is not zero or empty is an edge. */
#include "base/memory.h"
#include "io/loader/finder.h"
#include "io/tables/column_names.h"
#include "io/tables/tables.h"

typedef struct {
    table rows;
    sample *first_rows;
    int32_t top; /* the sampled row where it starts */
    bool names_above, names_beside;
    bool no_corner; /* the row of names is a cell short */
    int32_t size;   /* columns of values */
    fl_node *node_of;
    string_set column_names;
    finder columns;
} matrix;

static bool is_value(span cell)
{
    return looks_numeric(cell) || means_missing(cell) || span_among(cell, "-|.|x|true|false");
}

static int32_t first_row(const matrix *m)
{
    return m->top + m->names_above;
}

static span value_at(const matrix *m, int32_t row, int32_t column)
{
    return sample_cell(m->first_rows, first_row(m) + row, m->names_beside + column);
}

static span name_above(const matrix *m, int32_t column)
{
    return sample_cell(m->first_rows, m->top, (m->names_beside && !m->no_corner) + column);
}

/* A title is short, or has the row of names below it. */
static bool is_title(const sample *s, int32_t row)
{
    return s->row[row].count + 1 < s->width ||
           (s->row[row].filled < 2 && !is_value(sample_cell(s, row, 0))) ||
           (!is_value(sample_cell(s, row + 1, 1)) && !is_value(sample_cell(s, row + 1, 2)) &&
            row + 2 < s->rows && is_value(sample_cell(s, row + 2, 1)));
}

static fl_status open_matrix(matrix *m, const input *in)
{
    TRY(table_open(&m->rows, in, false, &m->first_rows));
    const sample *s = m->first_rows;
    while (m->top + 1 < s->rows && m->top < MAX_TITLE_ROWS && is_title(s, m->top)) {
        m->top++;
    }
    if (s->width == 0) {
        return FL_OK;
    }
    const int32_t last = s->rows - 1;
    int32_t width = s->width;
    while (width > 2 && sample_is_empty(s, m->top, width - 1)) {
        width--;
    }
    const span corner = sample_cell(s, m->top, 0);
    m->no_corner = s->row[m->top].count + 1 == s->width && corner.length > 0;
    const bool bare_corner = corner.length == 0 && s->row[m->top].filled + 1 == width &&
                             sample_cell(s, last, 0).length > 0;
    m->names_above = m->no_corner || bare_corner || !is_value(sample_cell(s, m->top, 1)) ||
                     (!is_value(corner) && looks_numeric(sample_cell(s, last, 0)));
    m->names_beside =
        m->no_corner || bare_corner || !is_value(sample_cell(s, last, 0)) ||
        (m->names_above && span_equal(sample_cell(s, m->top + 1, 0), sample_cell(s, m->top, 1)));
    m->size = width - m->names_beside;
    return FL_OK;
}

static void close_matrix(matrix *m)
{
    table_finish(&m->rows);
    sample_destroy(m->first_rows);
    free(m->node_of);
    string_set_finish(&m->column_names);
    finder_finish(&m->columns);
}

/* Most rows' names also stand above a column. */
static bool names_agree(const matrix *m, int32_t rows)
{
    int32_t agreeing = 0;
    for (int32_t r = 0; r < rows; r++) {
        const span name = sample_cell(m->first_rows, first_row(m) + r, 0);
        int32_t c = 0;
        while (c < m->size && !same_when_folded(name, name_above(m, (r + c) % m->size))) {
            c++;
        }
        agreeing += c < m->size;
    }
    return 2 * agreeing > rows && agreeing >= 2;
}

static bool is_zero(span cell)
{
    double number = 0;
    return !span_number(cell, &number) ? !looks_numeric(cell) : number == 0;
}

/* A short list of weighted edges can be square too, but has neither an empty diagonal nor only
 * zeros and ones. */
static bool looks_square(const matrix *m, int32_t rows)
{
    bool hollow = true;
    bool binary = true;
    bool symmetric = m->size > 3;
    for (int32_t r = 0; r < rows; r++) {
        hollow &= is_zero(value_at(m, r, r));
        for (int32_t c = 0; c < rows; c++) {
            binary &= is_zero(value_at(m, r, c)) || span_among(value_at(m, r, c), "1|1.0");
            symmetric &= span_equal(value_at(m, r, c), value_at(m, c, r));
        }
    }
    return m->size >= 3 && (m->first_rows->whole ? rows == m->size : rows < m->size) &&
           (hollow || binary || symmetric);
}

/* A matrix with names on both sides is known by them, so that a stray cell or row gets an error
 * of its own. */
static bool looks_like_matrix(const matrix *m)
{
    enum { MAX_STRAY_ROWS = 2 };
    const int32_t rows = m->first_rows->rows - first_row(m);
    const bool named = m->names_above && m->names_beside;
    const bool worded = named && !looks_numeric(name_above(m, 1));
    if (m->size < 2 || rows < 2 || rows > m->size + (worded ? MAX_STRAY_ROWS : 0)) {
        return false;
    }
    int64_t strays = 0;
    for (int32_t r = 0; r < rows; r++) {
        for (int32_t c = 0; c < m->size; c++) {
            strays += !is_value(value_at(m, r, c));
        }
    }
    if (strays > (named ? (int64_t)rows * m->size / 3 : 0)) {
        return false;
    }
    if (named) {
        const bool could_be_edges = m->no_corner && m->size == 2 && !worded;
        return !could_be_edges && names_agree(m, rows);
    }
    const span names[] = {name_above(m, 0), name_above(m, 1)};
    int32_t ends[2];
    return looks_square(m, rows) &&
           (!m->names_above || find_end_columns(names, 2, &ends[0], &ends[1]) < LIKELY_ENDS);
}

fl_status is_matrix(const input *in, bool *found)
{
    matrix m = {0};
    const fl_status status = open_matrix(&m, in);
    *found = status == FL_OK && looks_like_matrix(&m);
    close_matrix(&m);
    return status;
}

/* Where only the rows have names, a first pass collects them. */
static fl_status name_columns(loader *load, matrix *m)
{
    const sample_row *top = &m->first_rows->row[m->top];
    m->node_of = NEW_ARRAY(fl_node, m->size);
    if (!m->node_of) {
        return OUT_OF_MEMORY(load->in->error);
    }
    table_seek(&m->rows, top->start);
    TRY(m->names_above || m->names_beside ? FL_OK : loader_number_nodes(load, m->size, top->line));
    for (int32_t c = 0; c < m->size; c++) {
        m->node_of[c] = c;
        if (m->names_above) {
            TRY(loader_declare(load, name_above(m, c), top->line, &m->node_of[c]));
        } else if (m->names_beside) {
            TRY(table_next(&m->rows));
            TRY(loader_declare(load, span_trim(table_cell(&m->rows, 0)), m->rows.line,
                               &m->node_of[c]));
        }
    }
    table_seek(&m->rows, m->names_above ? top->end : top->start);
    for (int32_t c = 0; c < m->size; c++) {
        if (string_set_add(&m->column_names, string_set_at(&load->graph.names, c)) == NO_STRING) {
            return OUT_OF_MEMORY(load->in->error);
        }
    }
    return finder_for_names(&m->columns, &m->column_names, load->in->progress, load->in->error);
}

static fl_status read_row(loader *load, const matrix *m, int64_t index)
{
    const table *rows = &m->rows;
    fl_pair pair = {(fl_node)index, 0};
    TRY(table_check_width(rows, m->names_beside + m->size));
    if (m->names_beside) {
        pair.u = finder_match(&m->columns, rows->cell[0]).node;
        TRY(pair.u != FL_NO_NODE
                ? FL_OK
                : loader_node(load, span_trim(rows->cell[0]), rows->line, &pair.u));
    } else if (index >= m->size) {
        return REFUSE(load->in, rows->line, "the matrix has more rows than its %s",
                      number_of(m->size, "column").text);
    }
    for (int32_t c = 0; c < m->size && m->names_beside + c < rows->count; c++) {
        pair.v = m->node_of[c];
        TRY(loader_cell(load, pair, rows->cell[m->names_beside + c], rows->line));
    }
    return FL_OK;
}

/* The rows name the columns' nodes, or else all name another kind of node. */
static fl_status check_rows(const loader *load, const matrix *m, int64_t rows, int64_t stray_line)
{
    const int32_t others = load->graph.names.count - m->size;
    if (others == 0 && rows != m->size) {
        return REFUSE(load->in, 0, "the matrix has %s but %s; is the file cut short?",
                      number_of(m->size, "column").text, number_of(rows, "row").text);
    }
    if (others > 0 && others < rows) {
        return REFUSE(load->in, stray_line,
                      "no column of the matrix is called %s; rename or remove the row",
                      quoted(string_set_at(&load->graph.names, m->size)).text);
    }
    if (span_among(string_set_at(&load->graph.names, m->size - 1), "total|totals|grand total")) {
        return REFUSE(load->in, 0, "the matrix ends in totals; remove them");
    }
    return others == 0 ? FL_OK
                       : NOTE(load->in, "Took the matrix's %s and %s for two kinds of node.",
                              number_of(rows, "row").text, number_of(m->size, "column").text);
}

static fl_status read_rows(loader *load, matrix *m)
{
    TRY(open_matrix(m, load->in));
    if (m->size == 0) {
        return REFUSE(load->in, 0, "no row has several cells, as a matrix does");
    }
    TRY(sample_note_titles(m->first_rows, m->top, load->in));
    TRY(name_columns(load, m));
    int64_t rows = 0;
    int64_t stray_line = 0;
    TRY(table_next(&m->rows));
    for (; m->rows.count > 0; rows++) {
        TRY(read_row(load, m, rows));
        stray_line = !stray_line && load->graph.names.count > m->size ? m->rows.line : stray_line;
        TRY(table_next(&m->rows));
    }
    TRY(check_rows(load, m, rows, stray_line));
    load->lists_both_ends = !stray_line;
    return loader_respell(load, true);
}

fl_status read_matrix(loader *load)
{
    matrix m = {0};
    const fl_status status = read_rows(load, &m);
    close_matrix(&m);
    return status;
}
