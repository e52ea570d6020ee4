/* CSV fields that stay text in a spreadsheet. */
#include "io/writers/write_csv.h"

#include "io/text/table.h"

#include <string.h>

bool needs_guard(span text)
{
    size_t i = 0;
    while (i < text.length && text.text[i] == '\'') {
        i++;
    }
    return i < text.length && strchr("=+-@\t\r", text.text[i]);
}

bool needs_quotes(span text)
{
    if (text.length == 0) {
        return false;
    }
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.text[i];
        if (c == '"' || c == ',' || c == ';' || c == '|' || c == '\t' || is_line_end(c)) {
            return true;
        }
    }
    /* Unquoted, these could be read as a comment, a quote or another format. */
    return strchr("#%/'{[<*", text.text[0]) || needs_guard(text) ||
           span_trim(text).length != text.length;
}

void fl_write_csv_field(FILE *file, const char *text)
{
    if (!needs_quotes(span_of(text))) {
        fputs(text, file);
        return;
    }
    fputs(needs_guard(span_of(text)) ? "\"'" : "\"", file);
    for (; *text; text++) {
        if (*text == '"') {
            fputc('"', file);
        }
        fputc(*text, file);
    }
    fputc('"', file);
}

void write_csv_next(FILE *out, const char *text)
{
    fputc(',', out);
    fl_write_csv_field(out, text ? text : "");
}

void write_csv_pair(FILE *out, const fl_network *network, fl_pair pair)
{
    fl_write_csv_field(out, fl_network_name(network, pair.u));
    write_csv_next(out, fl_network_name(network, pair.v));
}
