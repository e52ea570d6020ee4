#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_describe(fl_error *error, fl_status status, const char *format, ...)
{
    if (!error) {
        return;
    }
    /* Through a copy, since a caller may quote the old message in the new one. */
    fl_error described = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(described.message, sizeof described.message, format, arguments);
    va_end(arguments);
    *error = described;
}

fl_status progress_report(const fl_progress *progress, const char *phase, double fraction,
                          fl_error *error)
{
    if (progress && progress->report && !progress->report(progress->context, phase, fraction)) {
        return FAIL(error, FL_CANCELLED, "cancelled");
    }
    return FL_OK;
}
