/* Writes JSON as it goes: indented, with each innermost record on one line, and each number in the
 * fewest digits that read back the same. `key` is NULL at the top and inside a list. */
#ifndef BASE_JSON_WRITER_H
#define BASE_JSON_WRITER_H

#include <fairlink/status.h>

#include <stdio.h>

typedef struct {
    FILE *out;
    int depth;
    int one_line_from; /* the depth at which the present line's record opened, or 0 */
    bool has_items, out_of_memory;
} json_writer;

typedef enum { JSON_ON_LINES, JSON_ON_ONE_LINE } json_layout;

/* `bracket` is one of { and [, then one of } and ]. */
void json_open(json_writer *json, const char *key, char bracket, json_layout layout);
void json_close(json_writer *json, char bracket);

/* NULL text, and a number that is not finite, become null. */
void json_put_text(json_writer *json, const char *key, const char *text);
void json_put_number(json_writer *json, const char *key, double number);
void json_put_integer(json_writer *json, const char *key, int64_t integer);
void json_put_switch(json_writer *json, const char *key, bool on);

/* `literal` is already JSON. */
void json_put_literal(json_writer *json, const char *key, const char *literal);

/* Ends the last line. Errors of the stream itself are the caller's to check. */
fl_status json_finish(json_writer *json, fl_error *error);

#endif
