/* The long lists of a JSON file, an item at a time, so that only one item is ever a tree. */
#ifndef IO_JSON_H
#define IO_JSON_H

#include "base/decimal.h"
#include "io/text/input.h"

#include <jansson.h>

typedef struct {
    const input *in;
    json_t *value;
    int64_t line, index;
    json_t *key; /* where the list is an object; else NULL */
} json_item;

typedef struct {
    const char *keys; /* as in "links|edges"; an empty one stands for a list at the top */
    fl_status (*take)(void *context, const json_item *item);
    bool found;
} json_list;

/* Hands each item of the lists to its `take`. `directed` may be NULL. */
fl_status json_walk(const input *in, json_list *lists, int count, void *context, bool *directed);

/* The whole file as one value, to be released with json_decref(). */
fl_status json_whole(const input *in, json_t **value);

/* Room for the text of a value that is not a string. */
typedef struct {
    char text[256];
} json_room;

/* A string, number or boolean as text, or a short list such as [0, 1]. Else empty. */
span json_text(const json_t *value, json_room *room);

typedef struct {
    span name[2];
    bool numbers; /* both are whole numbers */
    json_room room[2];
} json_ends;

/* From {"source": a, "target": b}, {"from": a, "to": b} or [a, b]. */
fl_status json_find_ends(const json_item *item, json_ends *ends);

#endif
