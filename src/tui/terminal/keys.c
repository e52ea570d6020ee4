#include "tui/terminal/keys.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

enum { FUNCTION_KEYS = 12 };

typedef struct {
    int key;
    const char *name;
} key_name;

static const key_name names[] = {
    {' ', "Space"},
    {PRESS_TAB, "Tab"},
    {PRESS_ENTER, "Enter"},
    {PRESS_ESCAPE, "Esc"},
    {PRESS_UP, "Up"},
    {PRESS_DOWN, "Down"},
    {PRESS_LEFT, "Left"},
    {PRESS_RIGHT, "Right"},
    {PRESS_HOME, "Home"},
    {PRESS_END, "End"},
    {PRESS_PAGE_UP, "PgUp"},
    {PRESS_PAGE_DOWN, "PgDn"},
    {PRESS_DELETE, "Delete"},
    {PRESS_BACKSPACE, "Backspace"},
    {PRESS_BACK_TAB, "Shift-Tab"},
};

/* A terminal sends the same for each of these as for the key. */
static const key_name aliases[] = {
    {PRESS_BACKSPACE, "Ctrl-H"},
    {PRESS_TAB, "Ctrl-I"},
    {PRESS_ENTER, "Ctrl-J"},
    {PRESS_ENTER, "Ctrl-M"},
};

key_label name_of_key(int key)
{
    key_label label = {""};
    if (key >= PRESS_F1) {
        snprintf(label.text, sizeof label.text, "F%d", key - PRESS_F1 + 1);
    } else if (key >= CONTROL('a') && key <= CONTROL('z')) {
        snprintf(label.text, sizeof label.text, "Ctrl-%c", 'A' + key - 1);
    } else if (key > ' ' && key <= '~') {
        label.text[0] = (char)key;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].key == key) {
            snprintf(label.text, sizeof label.text, "%s", names[i].name);
        }
    }
    return label;
}

int key_named(const char *name)
{
    if (strlen(name) <= 1) {
        return *name >= ' ' && *name <= '~' ? *name : PRESS_NONE;
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (strcasecmp(aliases[i].name, name) == 0) {
            return aliases[i].key;
        }
    }
    for (int key = 1; key < PRESS_F1 + FUNCTION_KEYS; key++) {
        if (strcasecmp(name_of_key(key).text, name) == 0) {
            return key;
        }
    }
    return PRESS_NONE;
}
