/* Standard error and signals, while a command runs: notices, errors, the bar, and Ctrl-C. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include <fairlink/read.h>

/* `quiet` leaves out notices and the bar, but not errors. */
void console_configure(bool ascii, bool quiet);

/* From now on, Ctrl-C, SIGTERM and SIGHUP cancel the work. A second one ends the program, and
 * so does the stop deadline. */
void console_catch_signals(void);

/* Draws a bar on a terminal once work takes long, and cancels after a signal. */
const fl_progress *console_progress(void);

/* Makes the bar count the edges of a run, as in "Exact: edge 3 of 50". A `total` of 0 ends that,
 * and -1 is one that is not known. */
void console_count(const char *title, int64_t done, int64_t total);

/* Removes the bar. Call it before printing results. */
void console_clear(void);

bool console_interrupted(void);

void console_notice(const char *format, ...) __attribute__((format(printf, 1, 2)));
void console_notices(const fl_notices *notices);
void console_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
void console_failure(const fl_error *error);

/* Closes standard output and returns the exit status, or ends by the signal that was caught. */
int console_finish(int status);

#endif
