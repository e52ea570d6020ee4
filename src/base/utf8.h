/* Paths and typed notes need not be UTF-8, but JSON, YAML and XML must be. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool utf8_is_ascii(const char *text, size_t length)
{
    int bits = 0;
    for (size_t i = 0; i < length; i++) {
        bits |= text[i];
    }
    return !(bits & 0x80);
}

/* Unicode's Bidi_Control characters, which make a terminal reorder the text around them. */
static inline bool utf8_turns_direction(int32_t code)
{
    return code == 0x061c || code == 0x200e || code == 0x200f ||
           (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

bool utf8_is_valid(const char *text);

/* A copy with '?' for each invalid byte, to be freed. NULL when out of memory. */
char *utf8_repaired(const char *text);

#endif
