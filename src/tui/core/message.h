/* What the explorer says in its status row. */
#ifndef TUI_MESSAGE_H
#define TUI_MESSAGE_H

#include "tui/terminal/frame.h"

#include <fairlink/status.h>

typedef struct explorer explorer;

enum { MESSAGE_SIZE = 1400 };

typedef struct {
    char text[MESSAGE_SIZE];
    ink colour;
} status_message;

void say(explorer *e, ink colour, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Adds a warning to what has just been said. */
void warn_too(explorer *e, const char *warning);

/* The library's advice names flags. Here "--solver direct" is ":set solver direct". */
fl_error in_commands(const fl_error *error);

/* Says why a command failed, and stops the script that gave it. */
void complain(explorer *e, bool scripted, const fl_error *error);

#endif
