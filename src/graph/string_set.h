/* Distinct strings, numbered from 0 in order of arrival. A zeroed set is empty. */
#ifndef GRAPH_STRING_SET_H
#define GRAPH_STRING_SET_H

#include <fairlink/status.h>

enum { NO_STRING = -1 };

/* Text that need not end in NUL. */
typedef struct {
    const char *text;
    size_t length;
} span;

typedef struct {
    int32_t count;
    char *text;
    uint32_t *offset; /* count + 1 */
    uint64_t *slot;   /* a tag above, the string's number + 1 below; 0 when free */
    size_t text_capacity, offset_capacity, slot_count;
} string_set;

span span_of(const char *text);
bool span_equal(span a, span b);
/* `start` is 0, or the hash of what comes before. */
uint64_t span_hash(uint64_t start, span text);

/* The string's number, new or old. NO_STRING when memory runs out. */
int32_t string_set_add(string_set *set, span text);

/* The same for many at once, overlapping their cache misses. False when memory runs out. */
bool string_set_add_many(string_set *set, const span *texts, int count, int32_t *numbers);

int32_t string_set_find(const string_set *set, span text);

/* Ends in NUL, and is valid until the next addition. */
span string_set_at(const string_set *set, int32_t number);

void string_set_finish(string_set *set);

#endif
