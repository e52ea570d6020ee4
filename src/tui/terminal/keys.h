/* Keys and their names. */
#ifndef TUI_KEYS_H
#define TUI_KEYS_H

#include <stdbool.h>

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
    int x, y;    /* of the mouse */
    bool pasted; /* the key is a byte of pasted text, or PRESS_NONE at its end */
} keypress;

typedef struct {
    char text[32];
} key_label;

key_label name_of_key(int key);
int key_named(const char *name); /* PRESS_NONE if there is none */

#endif
