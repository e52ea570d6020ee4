/* The terminal, through ncurses. Only terminal.c and input.c touch it, and only the main thread
 * calls here. */
#ifndef TUI_TERMINAL_H
#define TUI_TERMINAL_H

#include "tui/terminal/keys.h"
#include "tui/terminal/theme.h"

/* Whether there is a terminal to draw on: standard output, or standard error if someone is at
 * the keyboard and only the results are redirected. */
bool terminal_present(bool graph_on_stdin);

/* Whether TERM names one whose font lacks the glyphs, whatever the locale. */
bool terminal_wants_ascii(void);

/* Until terminal_close(), whatever is printed is held back from the screen. */
fl_status terminal_open(bool mouse, fl_error *error);
void terminal_close(void);

/* Gives the terminal back to the shell, and takes it again when continued. */
void terminal_suspend(void);

int terminal_descriptor(void);

/* After a resize or a stop: reads the size anew. The next frame is drawn whole. False when memory
 * runs out: then only terminal_close() may follow. */
bool terminal_measure(int *width, int *height);

void terminal_use_theme(const theme *look);

/* Whether it has said that it shows sixel. The first call asks; the answer comes as a PRESS_NONE.
 */
bool terminal_has_pixels(void);
void terminal_show(const frame *f);

/* False when no key is waiting. */
bool terminal_read(keypress *press);

#endif
