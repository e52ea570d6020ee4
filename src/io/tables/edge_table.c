#include "io/tables/edge_table.h"

#include "base/memory.h"

#include <string.h>

fl_status edge_table_open(edge_table *edges)
{
    const span top = first_content(edges->in, "");
    edges->konect =
        span_starts(top, "% sym") || span_starts(top, "% asym") || span_starts(top, "% bip");
    TRY(table_open(&edges->rows, edges->in, false, &edges->first_rows));
    const sample *s = edges->first_rows;
    if (s->rows == 0) {
        return REFUSE(edges->in, 0, "the file has only comments and blank rows");
    }
    if (s->width == 0) {
        return table_refuse_one_column(&edges->rows, "two names");
    }
    return FL_OK;
}

void edge_table_rewind(edge_table *edges)
{
    const sample *s = edges->first_rows;
    table_seek(&edges->rows, edges->first > 0 ? s->row[edges->first - 1].end : s->row[0].start);
    edges->repeated = edges->totals_line = 0;
}

/* With spaces between cells, a name that has one makes its row longer or shifts its cells. */
static fl_status check_spaced_row(const edge_table *edges)
{
    const table *rows = &edges->rows;
    const int32_t usual = edges->first_rows->width;
    const span weight = table_cell(rows, edges->reading.weight);
    if (edges->numeric_weights && !edges->source->use_weights && weight.length > 0 &&
        is_letter(weight.text[0]) && !means_missing(weight) && !span_is(weight, "inf")) {
        return REFUSE(
            edges->in, rows->line,
            "%s stands where other rows have a number; put double quotes round names with spaces",
            quoted(weight).text);
    }
    if (rows->count == usual || edges->konect || edges->header.count > 0) {
        return FL_OK;
    }
    const bool weight_comes_and_goes =
        rows->count == 3
            ? usual == 2 && (looks_numeric(rows->cell[2]) || rows->cell[2].text[0] == '{')
            : rows->count == 2 && edges->reading.weight == 2;
    if (weight_comes_and_goes) {
        return FL_OK;
    }
    return REFUSE(edges->in, rows->line,
                  "%d words, where other rows have %d; put double quotes round names with spaces, "
                  "or separate them with commas or tabs. For a node and all its neighbours on each "
                  "line, use --shape roster",
                  rows->count, usual);
}

static fl_status check_row(const edge_table *edges)
{
    const table *rows = &edges->rows;
    if (edges->reading.shape == ROSTER || (rows->count == 1 && edges->reading.split &&
                                           !span_has(rows->cell[0], edges->reading.split))) {
        return edges->reading.through == TO_THE_END ? FL_OK : table_check_width(rows, edges->width);
    }
    if (rows->count == 1) {
        return REFUSE(edges->in, rows->line,
                      "%s stands alone, where other rows have two names separated by %s%s",
                      quoted(rows->cell[0]).text, table_separator_name(rows),
                      rows->dialect.separator == BLANKS
                          ? ". For a node and all its neighbours on each line, use --shape roster"
                          : "");
    }
    if (rows->dialect.separator == BLANKS) {
        TRY(check_spaced_row(edges));
    } else if (edges->header.count == 0 && rows->count == 3 && edges->first_rows->width == 2 &&
               !looks_numeric(rows->cell[2])) {
        TRY(table_check_width(rows, 2));
    }
    if (rows->lines.number > rows->line) {
        for (int end = 0; end < 2; end++) {
            const span name =
                table_cell(rows, end ? edges->reading.target[0] : edges->reading.source);
            if (!edges->known && (span_has(name, '\n') || span_has(name, '\r')) &&
                span_has(name, rows->dialect.separator)) {
                return REFUSE(edges->in, rows->line,
                              "a name runs on to line %lld; is a quote not closed?",
                              (long long)rows->lines.number);
            }
        }
    }
    return edges->konect ? FL_OK : table_check_width(rows, edges->width);
}

/* A spreadsheet's last row may add up the others. */
static bool is_total_row(const table *rows)
{
    const char *rest = rows->lines.in->data + MIN(rows->lines.at, rows->lines.in->size);
    return rest[strspn(rest, " \t\r\n,;|")] == '\0' &&
           span_among(rows->cell[0], "total|totals|total:|grand total") &&
           (rows->count == 1 || rows->cell[1].length == 0 || looks_numeric(rows->cell[1]));
}

fl_status edge_table_next(edge_table *edges)
{
    for (;;) {
        TRY(table_next(&edges->rows));
        if (edges->rows.count == 0) {
            return FL_OK;
        }
        if (header_repeats(&edges->header, &edges->rows)) {
            edges->repeated++;
        } else if (!starts_with_digit(edges->rows.cell[0]) && is_total_row(&edges->rows)) {
            edges->totals_line = edges->rows.line;
        } else {
            return check_row(edges);
        }
    }
}

fl_status edge_table_note_skipped(const edge_table *edges)
{
    if (edges->totals_line > 0) {
        TRY(NOTE(edges->in, "Skipped line %lld of %s as a row of totals.",
                 (long long)edges->totals_line, input_short_name(edges->in)));
    }
    if (edges->repeated > 0) {
        TRY(NOTE(edges->in, "Skipped %s of the header.",
                 number_of(edges->repeated, "repeat").text));
    }
    return table_note_comments(&edges->rows);
}

void edge_table_finish(edge_table *edges)
{
    table_finish(&edges->rows);
    sample_destroy(edges->first_rows);
    header_finish(&edges->header);
}
