#include "io/text/derived.h"

#include "base/memory.h"

void csv_add_cell(csv_text *text, span cell, bool ends_row)
{
    text->failed |=
        !array_reserve(&text->data, &text->capacity, text->size + 2 * cell.length + 4, 1);
    if (text->failed) {
        return;
    }
    char *at = text->data + text->size;
    *at++ = '"';
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.text[i] == '"') {
            *at++ = '"';
        }
        *at++ = (char)(cell.text[i] ? cell.text[i] : ' ');
    }
    *at++ = '"';
    *at++ = ends_row ? '\n' : ',';
    *at = '\0';
    text->size = (size_t)(at - text->data);
}

fl_status csv_as_input(const csv_text *text, const input *original, input *derived)
{
    if (text->failed) {
        return OUT_OF_MEMORY(original->error);
    }
    *derived = *original;
    derived->data = text->data;
    derived->size = text->size;
    derived->derived = true;
    return text->size > 0 ? FL_OK : REFUSE(original, 0, "the file has no rows");
}
