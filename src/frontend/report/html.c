#include "frontend/report/html.h"

#include "base/decimal.h"
#include "base/utf8.h"
#include "frontend/text.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>
#include <utf8proc.h>

enum { LONGEST_NAME = 100 };

bool html_replaces(const char *text, size_t *length)
{
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t read =
        utf8proc_iterate((const utf8proc_uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &code);
    *length = read > 0 ? (size_t)read : 1;
    return read <= 0 || utf8_turns_direction(code) ||
           utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
}

static void write_text(FILE *out, const char *text)
{
    for (size_t length = 0; *text; text += length) {
        const bool replaced = html_replaces(text, &length);
        if (strchr("\t\n\r", *text)) {
            fputc(' ', out);
        } else if (strchr("&<>\"", *text)) {
            fprintf(out, "&#%d;", *text);
        } else if (replaced) {
            fputs("\ufffd", out);
        } else {
            fwrite(text, 1, length, out);
        }
    }
}

void html(FILE *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    for (; *format; format++) {
        if (*format != '%' || *++format == '%') {
            fputc(*format, out);
        } else if (*format == 's') {
            write_text(out, va_arg(values, const char *));
        } else if (*format == 'd') {
            fprintf(out, "%d", va_arg(values, int));
        } else {
            fputs(decimal_rounded(va_arg(values, double), 4).text, out);
        }
    }
    va_end(values);
}

number_text with_minus(const char *figure)
{
    number_text shown;
    const int about = figure[0] == '~';
    const int negative = figure[about] == '-';
    snprintf(shown.text, sizeof shown.text, "%.*s%s%.40s", about, figure, negative ? "−" : "",
             figure + about + negative);
    return shown;
}

number_text count_people(int64_t count)
{
    number_text said;
    snprintf(said.text, sizeof said.text, "%.30s %s", number_count(count).text,
             count == 1 ? "person" : "people");
    return said;
}

phrase clipped(const char *name)
{
    phrase shown;
    text_fit(name, LONGEST_NAME, false, shown.text, sizeof shown.text);
    return shown;
}

static void read_row(const text_table *rows, int32_t row, table_cell cells[TABLE_MAX_COLUMNS])
{
    memset(cells, 0, TABLE_MAX_COLUMNS * sizeof *cells);
    rows->fill_row(rows->context, row, cells);
    for (int c = 0; c < rows->column_count; c++) {
        cells[c].text = cells[c].text ? cells[c].text : cells[c].buffer;
    }
}

static void write_bars(FILE *out, bar_pair bars, double longest)
{
    html(out, "<td class=\"bars\">");
    if (bars.before >= 0) {
        html(out, "<i style=\"width:%g%%\"></i>", 100 * bars.before / longest);
    }
    if (bars.after >= 0) {
        html(out, "<b style=\"width:%g%%\"></b>", 100 * bars.after / longest);
    }
    html(out, "</td>");
}

static void write_row(FILE *out, const html_table *table, int32_t row, const bool *used,
                      double longest)
{
    const text_table *rows = &table->rows;
    table_cell cells[TABLE_MAX_COLUMNS];
    read_row(rows, row, cells);
    html(out, table->stressed && table->stressed(rows->context, row) ? "<tr class=\"stressed\">"
                                                                     : "<tr>");
    for (int c = 0; c < rows->column_count; c++) {
        if (used[c] && rows->columns[c].numeric) {
            html(out, "<td class=\"n\">%s</td>", with_minus(cells[c].text).text);
        } else if (used[c]) {
            html(out, "<td><bdi>%s</bdi></td>", cells[c].text);
        }
        if (table->bars && c == table->bars_after) {
            write_bars(out, table->bars(rows->context, row), longest);
        }
    }
    html(out, "</tr>\n");
}

void html_write_table(FILE *out, const html_table *table)
{
    const text_table *rows = &table->rows;
    bool used[TABLE_MAX_COLUMNS] = {false};
    double longest = 1e-300;
    for (int32_t row = 0; row < rows->row_count; row++) {
        table_cell cells[TABLE_MAX_COLUMNS];
        read_row(rows, row, cells);
        for (int c = 0; c < rows->column_count; c++) {
            used[c] |= cells[c].text[0] != '\0';
        }
        if (table->bars) {
            const bar_pair bars = table->bars(rows->context, row);
            longest = fmax(longest, fmax(bars.before, bars.after));
        }
    }
    html(out, "<table>\n<thead><tr>");
    for (int c = 0; c < rows->column_count; c++) {
        if (used[c]) {
            html(out, rows->columns[c].numeric ? "<th class=\"n\">%s</th>" : "<th>%s</th>",
                 rows->columns[c].title);
        }
        if (table->bars && c == table->bars_after) {
            html(out, "<td></td>");
        }
    }
    html(out, "</tr></thead>\n<tbody>\n");
    for (int32_t row = 0; row < rows->row_count; row++) {
        write_row(out, table, row, used, longest);
    }
    html(out, "</tbody></table>\n");
}

void html_caption(FILE *out, const char *lead, const char *rest)
{
    html(out, "<figcaption><b>%s</b> %s</figcaption></figure>\n", lead, rest);
}
