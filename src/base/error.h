/* Filling in an fl_error, passing a status up, and reporting progress. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <fairlink/status.h>

void error_describe(fl_error *error, fl_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Describes a failure and yields its status. A macro, so that analysers see the value. */
#define FAIL(error, status, ...) (error_describe(error, status, __VA_ARGS__), (status))

#define OUT_OF_MEMORY(error) FAIL(error, FL_NO_MEMORY, "out of memory")

/* Returns from the caller if `call` fails. */
#define TRY(call)                        \
    do {                                 \
        const fl_status tried_ = (call); \
        if (tried_ != FL_OK) {           \
            return tried_;               \
        }                                \
    } while (0)

/* FL_CANCELLED if the callback says so. `progress` may be NULL. */
fl_status progress_report(const fl_progress *progress, const char *phase, double fraction,
                          fl_error *error);

#endif
