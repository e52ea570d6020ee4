/* Adding to an fl_notices. */
#ifndef BASE_NOTICES_H
#define BASE_NOTICES_H

#include <fairlink/read.h>

fl_status notices_add(fl_notices *notices, fl_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Adds a copy of each line of `more`. */
fl_status notices_append(fl_notices *notices, const fl_notices *more, fl_error *error);

/* Replaces `kept` with `given`, which is left empty. */
void notices_move(fl_notices *kept, fl_notices *given);

#endif
