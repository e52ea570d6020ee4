#include "io/text/entities.h"

#include "base/error.h"
#include "base/memory.h"
#include "graph/spelling.h"

#include <libxml/HTMLparser.h>
#include <string.h>
#include <utf8proc.h>

enum { ENTITY_SIZE = 12 };

/* The character that the entity at `text` stands for, or 0. */
static int32_t entity_value(span text, size_t *length)
{
    const char *end = memchr(text.text, ';', MIN(text.length, ENTITY_SIZE));
    char name[ENTITY_SIZE] = "";
    if (!end) {
        return 0;
    }
    *length = (size_t)(end + 1 - text.text);
    memcpy(name, text.text + 1, *length - 2);
    if (name[0] != '#') {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        return entity ? (int32_t)entity->value : 0;
    }
    const bool hex = ascii_lower(name[1]) == 'x';
    char *stop = NULL;
    const long point = strtol(name + 1 + hex, &stop, hex ? 16 : 10);
    return !*stop && point > 0 && point <= INT32_MAX && utf8proc_codepoint_valid((int32_t)point)
               ? (int32_t)point
               : 0;
}

fl_status entities_decode(span *text, bool escaped_quotes, entity_room *room, fl_error *error)
{
    if (!span_has(*text, '&') && !(escaped_quotes && span_has(*text, '"'))) {
        return FL_OK;
    }
    /* No entity is shorter than its character. */
    if (!array_reserve(&room->text, &room->capacity, text->length, 1)) {
        return OUT_OF_MEMORY(error);
    }
    size_t used = 0;
    for (span rest = *text; rest.length > 0;) {
        size_t length = 1;
        const int32_t point = rest.text[0] == '&' ? entity_value(rest, &length) : 0;
        if (point) {
            used += (size_t)utf8proc_encode_char(point, (utf8proc_uint8_t *)room->text + used);
        } else if (!escaped_quotes || !span_starts(rest, "\\\"")) {
            room->text[used++] = rest.text[0];
        }
        rest = span_after(rest, point ? length : 1);
    }
    *text = (span){room->text, used};
    return FL_OK;
}
