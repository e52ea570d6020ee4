/* XML as a stream of elements, through libxml2. No DTD or entity is ever loaded. */
#ifndef IO_XML_H
#define IO_XML_H

#include "io/text/input.h"

typedef struct {
    span name, parent; /* without prefixes */
    int64_t line;
    span text;                        /* at the end: the text directly inside, trimmed */
    const unsigned char **attributes; /* at the start: libxml2's five pointers for each */
    int attribute_count;
} xml_element;

/* Either function may be NULL. */
typedef struct {
    fl_status (*start)(void *context, const xml_element *element);
    fl_status (*end)(void *context, const xml_element *element);
    void *context;
    bool keeps_spaces; /* text is not trimmed */
} xml_handlers;

fl_status xml_walk(const input *in, const xml_handlers *handlers);

/* `text` is NULL if the element has no such attribute. */
span xml_attribute(const xml_element *element, const char *name);

/* The text is UTF-8 by now, whatever its declaration says, so a parser must start here. */
size_t xml_after_declaration(const input *in);

/* Whether the input starts like XML and soon has an element of this name. */
bool xml_has_root(const input *in, const char *name);

#endif
