/* CSV fields that stay text in a spreadsheet. */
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
