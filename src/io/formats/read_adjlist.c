/* Adjacency lists: a node and its neighbours on each line. */
#include "io/formats/formats.h"
#include "io/text/sample.h"

/* networkx starts one with its command line, then the time. */
fl_status is_adjlist(const input *in, bool *found)
{
    line_reader lines = {.in = in};
    TRY(lines_next(&lines));
    TRY(lines_next(&lines));
    *found = input_has_extension(in, "adjlist") ||
             (in->data[0] == '#' && span_starts(lines.text, "# GMT "));
    return FL_OK;
}

static fl_status read_rows(loader *load, table *rows)
{
    TRY(table_next(rows));
    while (rows->count > 0) {
        fl_pair pair;
        span head = rows->cell[0];
        head.length -= head.length > 1 && head.text[head.length - 1] == ':';
        TRY(loader_node(load, head, rows->line, &pair.u));
        for (int32_t c = 1; c < rows->count; c++) {
            if (span_starts(rows->cell[c], "{")) {
                return REFUSE(
                    load->in, rows->line,
                    "an edge's data, as in networkx's multiline lists, which are not read; "
                    "use write_edgelist or write_graphml");
            }
            if (rows->cell[c].length > 0) {
                TRY(loader_node(load, rows->cell[c], rows->line, &pair.v));
                TRY(loader_edge(load, pair, span_of(""), rows->line));
            }
        }
        TRY(table_next(rows));
    }
    return loader_respell(load, true);
}

fl_status read_adjlist(loader *load)
{
    table rows;
    sample *first_rows = NULL;
    fl_status status = table_open(&rows, load->in, false, &first_rows);
    status = status == FL_OK ? read_rows(load, &rows) : status;
    table_finish(&rows);
    sample_destroy(first_rows);
    return status;
}
