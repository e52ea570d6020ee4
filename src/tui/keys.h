/* Keys: their names, and the commands that they are bound to. */
#ifndef TUI_KEYS_H
#define TUI_KEYS_H

#include "base/document.h"

#define CONTROL(letter) ((letter) - 'a' + 1)

/* A key is a byte, or one of these. */
enum {
    PRESS_NONE = 0,
    PRESS_TAB = '\t',
    PRESS_ENTER = '\r',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 256,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_CLICK,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_F1, /* to F12 */
};

typedef struct {
    int key;
    int x, y; /* of the mouse */
} keypress;

typedef struct {
    char text[32];
} key_label;

key_label name_of_key(int key);
int key_named(const char *name); /* PRESS_NONE if there is none */

enum { MAX_BINDINGS = 192, BINDING_SIZE = 128 };

/* A command that ends in this opens the `:` line, to be finished there. */
#define UNFINISHED "..."

typedef struct {
    int key;
    char command[BINDING_SIZE];
} binding;

typedef struct {
    binding bindings[MAX_BINDINGS];
    int count;
} keymap;

/* The table of actions' keys, then the user's: a map from a command to the keys that replace its
 * own. */
fl_status keymap_init(keymap *map, document_value own, fl_error *error);

const char *keymap_command(const keymap *map, int key); /* or NULL */

/* The first key for the command, finished or not; else the command itself, after a colon. */
key_label keymap_label(const keymap *map, const char *command);

#endif
