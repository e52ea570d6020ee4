/* Failure, progress and cancelling. */
#ifndef FAIRLINK_STATUS_H
#define FAIRLINK_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FL_API __attribute__((visibility("default")))

typedef enum {
    FL_OK,
    FL_INVALID,   /* bad input, a value out of range, or an action that is not possible now */
    FL_IO,        /* a file could not be read or written */
    FL_NO_MEMORY, /* an allocation failed, or would not fit */
    FL_CANCELLED, /* the progress callback asked to stop */
    FL_EXHAUSTED, /* no pair is left to suggest; the message names the rule that is the cause */
    FL_TOO_SLOW,  /* refused: the work could not finish in reasonable time */
    FL_NUMERIC,   /* a solve did not converge */
} fl_status;

/* The message may quote users' text, control characters included: clean it before display. */
typedef struct {
    fl_status status;
    char message[1024];
} fl_error;

/* `report` is called on the calling thread, many times a second during long work. `phase` is a
 * string literal. `fraction` runs from 0 to 1 in each phase, or is negative when unknown.
 * Return false to cancel. */
typedef struct {
    bool (*report)(void *context, const char *phase, double fraction);
    void *context;
} fl_progress;

#endif
