/* When two spellings mean the same name, label or number. Nothing here depends on the locale. */
#ifndef GRAPH_SPELLING_H
#define GRAPH_SPELLING_H

#include "graph/string_set.h"

enum { MAX_NAME_BYTES = 4096, SPELLING_SIZE = 4 * MAX_NAME_BYTES + 1 };

/* Room for a respelled name. */
typedef struct {
    char text[SPELLING_SIZE];
} spelling;

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static inline bool is_space(char c)
{
    return is_blank(c) || is_line_end(c);
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool is_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* These three ignore ASCII case. `words` are separated by '|'. */
bool span_is(span text, const char *word);
bool span_starts(span text, const char *prefix);
bool span_among(span text, const char *words);

bool span_has(span text, char c);
span span_between(const char *start, const char *end);
span span_after(span text, size_t skipped);

/* Without white space at either end, no-break and zero-width spaces included. */
span span_trim(span text);

/* A decimal number, with an optional sign, point and exponent, and nothing else. */
bool span_number(span text, double *number);

/* Up to 18 digits and nothing else. */
bool span_count(span text, int64_t *count);

/* The functions below return `text`, a part of it, or a part of `room`. */

/* "2" for a data frame's "2.0" or "2.000000e+00", and "100000" for R's "1e+05"; other text
 * unchanged. */
span spell_whole(span text, spelling *room);

/* In Unicode's composed form (NFC). */
span spell_composed(span text, spelling *room);

/* Trimmed and composed. */
span spell_name(span text, spelling *room);

/* As spell_name(), with plain spaces for no-break ones. */
span spell_typed(span text, spelling *room);

/* What all spellings of a label share: no case, width or final full stop, single spaces, and whole
 * numbers. */
span spell_folded(span text, spelling *room);

bool same_when_folded(span a, span b);

/* Empty, NA, null and the like. */
bool means_missing(span text);

#endif
