/* The commands that keys are bound to. */
#ifndef TUI_KEYMAP_H
#define TUI_KEYMAP_H

#include "base/document.h"
#include "tui/core/action.h"
#include "tui/terminal/keys.h"

enum { MAX_BINDINGS = 192, BINDING_SIZE = 128 };

/* A command that ends in this opens the `:` line, to be finished there. */
#define UNFINISHED "..."

typedef struct {
    int key;
    const view *only_in; /* or NULL */
    char command[BINDING_SIZE];
} binding;

typedef struct {
    binding bindings[MAX_BINDINGS];
    int count;
} keymap;

/* The table of actions' keys, then the user's: a map from a command to the keys that replace its
 * own. */
fl_status keymap_init(keymap *map, const action_table *actions, document_value own,
                      fl_error *error);

const char *keymap_command(const keymap *map, const view *shown, int key); /* or NULL */

/* The first key for the command, finished or not; else the command itself, after a colon. */
key_label keymap_label(const keymap *map, const char *command);

#endif
