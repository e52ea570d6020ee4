/* Signals, turned into events for the loop, and what must be undone if the program dies. */
#ifndef TUI_SIGNALS_H
#define TUI_SIGNALS_H

#include <fairlink/status.h>

/* Catches the signals that end the program and, with `on_screen`, those of the terminal. */
fl_status signals_start(bool on_screen, fl_error *error);

/* Readable when a signal has come, or after signals_wake(), which any thread may call. */
int signals_descriptor(void);
void signals_wake(void);

/* The next signal that came, or 0. */
int signals_next(void);

/* Has `rescue`, which must be safe in a signal handler, run on a crash or a library's exit(). */
void signals_guard(void (*rescue)(void));

/* Gives the calling thread a stack on which an overflow of its own can be handled. */
void signals_guard_stack(bool on_worker);

/* Does what the signal would have done uncaught. Returns from a stop once it is continued. */
void signals_obey(int number);

#endif
