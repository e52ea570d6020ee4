/* Character references, such as &#233; and &eacute;, in formats that borrow them from HTML. */
#ifndef IO_ENTITIES_H
#define IO_ENTITIES_H

#include "graph/string_set.h"

/* Zeroed at first; free() its text. */
typedef struct {
    char *text;
    size_t capacity;
} entity_room;

/* Decodes `text` into the room, where it lasts until the next call. With `escaped_quotes`, a
 * backslash before a quote goes too. An ampersand that starts no reference stays. */
fl_status entities_decode(span *text, bool escaped_quotes, entity_room *room, fl_error *error);

#endif
