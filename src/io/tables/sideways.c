/* An edge list on its side, as a 2 x m array is saved. */
#include "base/memory.h"
#include "io/tables/shapes.h"

enum { LEAST_EDGES = 5, MOST_ROWS = 4, LEAST_NODES = 4 };

/* A data frame numbers its columns from 0, and R calls them V1, V2. */
static bool numbers_columns(const sample *s)
{
    const int32_t skip = sample_cell(s, 0, 0).length == 0;
    for (int32_t c = skip; c < s->row[0].count; c++) {
        if (!span_is(sample_cell(s, 0, c), phrase_of("%d", c - skip).text) &&
            !span_is(sample_cell(s, 0, c), phrase_of("V%d", c - skip + 1).text)) {
            return false;
        }
    }
    return s->rows > 2;
}

fl_status is_sideways(const edge_table *edges, bool *found)
{
    const sample *s = edges->first_rows;
    *found = false;
    if (!s->whole || s->rows < 2 || s->rows > MOST_ROWS ||
        s->width < MAX(LEAST_EDGES, s->rows + 3)) {
        return FL_OK;
    }
    const int32_t top = numbers_columns(s);
    if (s->row[top].filled != s->width || s->row[top + 1].filled != s->width) {
        return FL_OK;
    }
    uint8_t *in_row = NEW_ZEROED(uint8_t, s->texts.count);
    if (!in_row) {
        return OUT_OF_MEMORY(edges->in->error);
    }
    int32_t loops = 0;
    for (int32_t c = 0; c < s->width; c++) {
        in_row[sample_key(s, top, c)] |= 1;
        in_row[sample_key(s, top + 1, c)] |= 2;
        loops += sample_key(s, top, c) == sample_key(s, top + 1, c);
    }
    int32_t nodes = 0;
    int32_t shared = 0;
    for (int32_t key = 0; key < s->texts.count; key++) {
        nodes += in_row[key] != 0;
        shared += in_row[key] == 3;
    }
    free(in_row);
    *found = nodes >= LEAST_NODES && 5 * loops <= s->width &&
             (shared > loops || (s->rows == top + 2 && nodes < s->width));
    return FL_OK;
}

fl_status turn_upright(const edge_table *edges, csv_text *upright)
{
    const sample *s = edges->first_rows;
    if (!s->whole || s->rows < 2) {
        return REFUSE(edges->in, 0,
                      "a table on its side has a row of sources and a row of targets");
    }
    const int32_t top = numbers_columns(s);
    for (int32_t r = top; r < s->rows; r++) {
        if (s->row[r].count != s->row[top].count) {
            return REFUSE(edges->in, s->row[r].line, "%s, where line %lld has %d",
                          number_of(s->row[r].count, "cell").text, (long long)s->row[top].line,
                          s->row[top].count);
        }
    }
    /* Beneath such a row, the first column numbers the rows, unless it names them. */
    const bool indexed = top > 0 &&
                         (sample_cell(s, 0, 0).length == 0 || s->row[0].count < s->width) &&
                         starts_with_digit(sample_cell(s, 1, 0));
    for (int32_t c = indexed; c < s->row[top].count; c++) {
        for (int32_t r = top; r < s->rows; r++) {
            csv_add_cell(upright, sample_cell(s, r, c), r + 1 == s->rows);
        }
    }
    return FL_OK;
}
