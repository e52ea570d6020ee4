#include "base/notices.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

fl_status notices_add(fl_notices *notices, fl_error *error, const char *format, ...)
{
    char **lines = reallocarray(notices->lines, (size_t)notices->count + 1, sizeof *lines);
    if (!lines) {
        return OUT_OF_MEMORY(error);
    }
    notices->lines = lines;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&lines[notices->count], format, arguments);
    va_end(arguments);
    if (length < 0) {
        return OUT_OF_MEMORY(error);
    }
    notices->count++;
    return FL_OK;
}

fl_status notices_append(fl_notices *notices, const fl_notices *more, fl_error *error)
{
    for (int32_t i = 0; i < more->count; i++) {
        TRY(notices_add(notices, error, "%s", more->lines[i]));
    }
    return FL_OK;
}

void notices_move(fl_notices *kept, fl_notices *given)
{
    fl_notices_finish(kept);
    *kept = *given;
    *given = (fl_notices){0};
}

void fl_notices_finish(fl_notices *notices)
{
    if (!notices) {
        return;
    }
    for (int32_t i = 0; i < notices->count; i++) {
        free(notices->lines[i]);
    }
    free(notices->lines);
    *notices = (fl_notices){0};
}
