/* A request to end is obeyed even if the program is stuck. */
#ifndef FRONTEND_STOP_DEADLINE_H
#define FRONTEND_STOP_DEADLINE_H

/* For a signal handler. After SIGTERM or SIGHUP, leaves the program a few seconds to save its work,
 * and then ends it by that signal. Ctrl-C has no deadline: whoever pressed it can press again. */
void stop_deadline_start(int number);

/* Ends the program by the signal. Safe in a handler. */
_Noreturn void stop_by_signal(int number);

#endif
