/* The explorer, as the command line sees it. */
#ifndef TUI_TUI_H
#define TUI_TUI_H

#include "frontend/launch.h"

#include <stdio.h>

/* Runs the explorer, and returns the exit status. */
int tui_run(const launch_options *options);

/* Writes the keys and commands, from the table of actions, as the body of a man page section. */
void tui_write_manual(FILE *out);

#endif
