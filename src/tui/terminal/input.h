/* What terminal.c needs of the reading of keys. */
#ifndef TUI_TERMINAL_INPUT_H
#define TUI_TERMINAL_INPUT_H

#include "tui/terminal/answer.h"

enum { ESCAPE_MS = 25 }; /* the wait for what may follow an Esc */

device_answer *input_answer(void);

/* Reads on for a moment if an answer is due, so that it does not reach the shell. */
void input_await_answer(void);

#endif
