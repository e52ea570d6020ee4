#include "tui/core/keymap.h"

#include "base/error.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool runs(const binding *bound, const char *command)
{
    const size_t length = strlen(command);
    return strncmp(bound->command, command, length) == 0 &&
           (!bound->command[length] || strcmp(bound->command + length, " " UNFINISHED) == 0);
}

/* Takes out the bindings of a command, or else those that would hide a new one. */
static void unbind(keymap *map, const binding *hidden, const char *command)
{
    int kept = 0;
    for (int i = 0; i < map->count; i++) {
        const binding *old = &map->bindings[i];
        if (command
                ? !runs(old, command)
                : old->key != hidden->key || (hidden->only_in && hidden->only_in != old->only_in)) {
            map->bindings[kept++] = *old;
        }
    }
    map->count = kept;
}

static void bind_defaults(keymap *map, const action *row)
{
    for (const char *at = row->keys; *at && map->count < MAX_BINDINGS; at += *at == ',') {
        const int name_length = (int)strcspn(at, " ,");
        const int length = (int)strcspn(at, ",");
        key_label name;
        snprintf(name.text, sizeof name.text, "%.*s", name_length, at);
        binding *bound = &map->bindings[map->count++];
        bound->key = key_named(name.text);
        bound->only_in = row->only_in;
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
    unbind(map, &bound, NULL);
    if (map->count == MAX_BINDINGS) {
        return DOCUMENT_FAIL(key, error, "at most %d keys can be bound", MAX_BINDINGS);
    }
    map->bindings[map->count++] = bound;
    return FL_OK;
}

static fl_status bind_own(keymap *map, const action_table *actions, const keymap *defaults,
                          document_value entry, fl_error *error)
{
    binding bound = {0};
    for (size_t i = 0; entry.key[i] && i + 1 < BINDING_SIZE; i++) {
        bound.command[i] = (char)tolower((unsigned char)entry.key[i]);
    }
    const char *arguments = NULL;
    const action *row = action_find(actions, bound.command, &arguments);
    if (!row || strlen(entry.key) >= BINDING_SIZE) {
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
    unbind(map, NULL, bound.command);
    bound.only_in = row->only_in;
    bound = usual ? *usual : bound;
    if (entry.kind != DOCUMENT_LIST) {
        return bind_key(map, bound, entry, error);
    }
    for (int i = 0; i < entry.count; i++) {
        TRY(bind_key(map, bound, document_item(entry, i), error));
    }
    return FL_OK;
}

fl_status keymap_init(keymap *map, const action_table *actions, document_value own, fl_error *error)
{
    keymap defaults = {0};
    for (const action *row = actions->rows; row->name; row++) {
        bind_defaults(&defaults, row);
    }
    *map = defaults;
    TRY(document_check_keys(own, NULL, error));
    for (int i = 0; i < own.count; i++) {
        TRY(bind_own(map, actions, &defaults, document_item(own, i), error));
    }
    return FL_OK;
}

const char *keymap_command(const keymap *map, const view *shown, int key)
{
    const char *command = NULL;
    for (const binding *bound = map->bindings; bound < map->bindings + map->count; bound++) {
        if (bound->key == key && (bound->only_in ? bound->only_in == shown : !command)) {
            command = bound->command;
        }
    }
    return command;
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
