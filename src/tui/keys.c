#include "tui/keys.h"

#include "base/error.h"
#include "base/memory.h"
#include "tui/actions.h"

#include <ctype.h>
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

static bool runs(const binding *bound, const char *command)
{
    const size_t length = strlen(command);
    return strncmp(bound->command, command, length) == 0 &&
           (!bound->command[length] || strcmp(bound->command + length, " " UNFINISHED) == 0);
}

/* Takes out the bindings of a key, or of a command. */
static void unbind(keymap *map, int key, const char *command)
{
    int kept = 0;
    for (int i = 0; i < map->count; i++) {
        if (command ? !runs(&map->bindings[i], command) : map->bindings[i].key != key) {
            map->bindings[kept++] = map->bindings[i];
        }
    }
    map->count = kept;
}

static void bind_defaults(keymap *map, const action *row)
{
    for (const char *at = row->keys; *at; at += *at == ',') {
        const int name_length = (int)strcspn(at, " ,");
        const int length = (int)strcspn(at, ",");
        key_label name;
        snprintf(name.text, sizeof name.text, "%.*s", name_length, at);
        binding *bound = &map->bindings[map->count++];
        bound->key = key_named(name.text);
        snprintf(bound->command, sizeof bound->command, "%s%.*s", row->name, length - name_length,
                 at + name_length);
        at += length;
    }
}

static fl_status bind_key(keymap *map, binding bound, document_value key, fl_error *error)
{
    TRY(document_expect(key, DOCUMENT_TEXT, error));
    bound.key = key_named(key.text);
    if (bound.key == PRESS_NONE) {
        return DOCUMENT_FAIL(key, error,
                             "'%s' is not a key; give one ASCII character, or a name such as "
                             "Space, Enter, Up, PgDn, F5 or Ctrl-R",
                             key.text);
    }
    if (bound.key == CONTROL('c') || bound.key == CONTROL('z')) {
        return DOCUMENT_FAIL(key, error, "%s belongs to the terminal; give another key", key.text);
    }
    unbind(map, bound.key, NULL);
    if (map->count == MAX_BINDINGS) {
        return DOCUMENT_FAIL(key, error, "at most %d keys can be bound", MAX_BINDINGS);
    }
    map->bindings[map->count++] = bound;
    return FL_OK;
}

static fl_status bind_own(keymap *map, const keymap *defaults, document_value entry,
                          fl_error *error)
{
    binding bound = {0};
    for (size_t i = 0; entry.key[i] && i + 1 < BINDING_SIZE; i++) {
        bound.command[i] = (char)tolower((unsigned char)entry.key[i]);
    }
    const char *arguments = NULL;
    if (!action_find(bound.command, &arguments) || strlen(entry.key) >= BINDING_SIZE) {
        return DOCUMENT_FAIL(entry, error, "is not a command; the explorer's help lists them");
    }
    const binding *usual = NULL;
    for (int i = 0; i < defaults->count; i++) {
        usual = runs(&defaults->bindings[i], bound.command) ? &defaults->bindings[i] : usual;
    }
    if (!usual) {
        /* The arguments may be names, which keep their case. */
        const size_t at = (size_t)(arguments - bound.command);
        memcpy(bound.command + at, entry.key + at, strlen(arguments));
    }
    unbind(map, PRESS_NONE, bound.command);
    bound = usual ? *usual : bound;
    if (entry.kind != DOCUMENT_LIST) {
        return bind_key(map, bound, entry, error);
    }
    for (int i = 0; i < entry.count; i++) {
        TRY(bind_key(map, bound, document_item(entry, i), error));
    }
    return FL_OK;
}

fl_status keymap_init(keymap *map, document_value own, fl_error *error)
{
    keymap defaults = {0};
    for (const action *row = actions; row->name; row++) {
        bind_defaults(&defaults, row);
    }
    *map = defaults;
    TRY(document_check_keys(own, NULL, error));
    for (int i = 0; i < own.count; i++) {
        TRY(bind_own(map, &defaults, document_item(own, i), error));
    }
    return FL_OK;
}

const char *keymap_command(const keymap *map, int key)
{
    for (int i = 0; i < map->count; i++) {
        if (map->bindings[i].key == key) {
            return map->bindings[i].command;
        }
    }
    return NULL;
}

key_label keymap_label(const keymap *map, const char *command)
{
    for (int i = 0; i < map->count; i++) {
        if (runs(&map->bindings[i], command)) {
            return name_of_key(map->bindings[i].key);
        }
    }
    key_label label;
    snprintf(label.text, sizeof label.text, ":%s", command);
    return label;
}
