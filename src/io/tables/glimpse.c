/* The top of a table and its columns' roles, for a preview. */
#include "base/memory.h"

#include "io/tables/shapes.h"

static fl_column_role role_of(const table_reading *reading, int32_t column, bool weighted)
{
    if (reading->targets == 0) {
        return FL_COLUMN_UNUSED;
    }
    if (reading_has_end(reading, column)) {
        return column == reading->source ? FL_COLUMN_SOURCE : FL_COLUMN_TARGET;
    }
    if (weighted && column == reading->weight) {
        return FL_COLUMN_WEIGHT;
    }
    return column == reading->tie ? FL_COLUMN_TIE : FL_COLUMN_UNUSED;
}

void take_glimpse(const loader *load, const edge_table *edges)
{
    glimpse *seen = load->glimpse;
    const sample *s = edges->first_rows;
    if (!seen || seen->rows > 0 || !s || s->width == 0) {
        return;
    }
    seen->has_header = edges->header.count > 0;
    seen->rows = MIN(s->rows - edges->first + seen->has_header, GLIMPSE_ROWS);
    seen->columns = edges->header.count;
    for (int32_t r = edges->first; r < s->rows; r++) {
        seen->columns = MAX(seen->columns, s->row[r].count);
    }
    seen->columns = MIN(seen->columns, GLIMPSE_COLUMNS);
    for (int32_t c = 0; c < seen->columns; c++) {
        seen->role[c] = role_of(&edges->reading, c, load->graph.edges.weighted);
        for (int32_t r = 0; r < seen->rows; r++) {
            span text = seen->has_header && r == 0
                            ? header_cell(&edges->header, c)
                            : sample_cell(s, edges->first + r - seen->has_header, c);
            text.length = MIN(text.length, GLIMPSE_BYTES);
            seen->cell[r * seen->columns + c] = string_set_add(&seen->texts, text);
            seen->failed |= seen->cell[r * seen->columns + c] == NO_STRING;
        }
    }
    if (edges->reading.targets > 0) {
        reading_to_flags(&edges->reading, &edges->header, &seen->chosen);
        SET_FLAG(&seen->chosen, shape, "%s",
                 shape_words()[edges->in->derived ? SIDEWAYS : edges->reading.shape]);
    }
}
