/* Pieces of messages. */
#ifndef GRAPH_PHRASE_H
#define GRAPH_PHRASE_H

#include "graph/string_set.h"

enum { PHRASE_SIZE = 640 };

/* Returned by value, so `counted(n, "edge").text` can stand among printf's arguments. */
typedef struct {
    char text[PHRASE_SIZE];
} phrase;

/* "1,903" */
phrase figure(int64_t count);

/* "1 edge", "1,903 edges" */
phrase counted(int64_t count, const char *noun);

/* In double quotes, and cut short if long. */
phrase quoted(span text);

/* Adds an item to a list with commas, which ends in "..." once it is full. */
void phrase_list(phrase *list, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
