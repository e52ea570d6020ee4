#include "tui/core/view.h"

#include "base/error.h"
#include "base/phrase.h"

#include <string.h>

bool action_has(const action *row, unsigned flags)
{
    return (row->flags & flags) == flags;
}

bool action_is(const action *row, const char *name)
{
    return strcmp(row->name, name) == 0;
}

/* The place of the action with that name, or else the end. */
static action *place_of(action_table *table, const char *name)
{
    action *row = table->rows;
    while (row->name && !(name && action_is(row, name))) {
        row++;
    }
    return row;
}

static fl_status add_actions(action_table *table, const action *list, fl_error *error)
{
    action *place = place_of(table, NULL);
    for (; list && list->name; list++) {
        const action *end = place_of(table, NULL);
        action *before = place_of(table, list->after);
        if (end == &table->rows[MAX_ACTIONS - 1] || place_of(table, list->name) != end ||
            (list->after && before == end)) {
            return FAIL(error, FL_INVALID, "the command `%s` has no place in the table",
                        list->name);
        }
        place = list->after ? before + 1 : place;
        memmove(place + 1, place, (size_t)(end - place) * sizeof *place);
        *place++ = *list;
    }
    return FL_OK;
}

static void add_view_keys(phrase *keys, const view *const *views, bool tabs)
{
    for (; *views; views++) {
        if ((*views)->key && (*views)->tab == tabs) {
            phrase_add(keys, ",", phrase_of("%s %s", (*views)->key, (*views)->name).text);
        }
    }
}

/* Those without an action of their own, starting from the rules, which are set most often. */
static phrase other_settings(action_table *table)
{
    phrase parts[2] = {{""}, {""}};
    bool past_rule = false;
    for (int32_t i = 0; fl_setting_at(i); i++) {
        past_rule |= fl_setting_at(i)->is_rule;
        if (!place_of(table, phrase_of("set %s", fl_setting_at(i)->name).text)->name) {
            phrase_add(&parts[past_rule], ", ", fl_setting_at(i)->name);
        }
    }
    phrase_add(&parts[1], ", ", parts[0].text);
    return parts[1];
}

fl_status action_table_init(action_table *table, const action *common, const view *const *views,
                            fl_error *error)
{
    memset(table, 0, sizeof *table);
    TRY(add_actions(table, common, error));
    for (const view *const *v = views; *v; v++) {
        TRY(add_actions(table, (*v)->actions, error));
    }
    action *switching = place_of(table, "view");
    add_view_keys(&table->view_keys, views, true);
    phrase_add(&table->view_keys, ",", switching->keys);
    add_view_keys(&table->view_keys, views, false);
    switching->keys = table->view_keys.text;
    table->set_help = other_settings(table);
    place_of(table, "set")->help = table->set_help.text;
    return FL_OK;
}

const action *action_find(const action_table *table, const char *line, const char **arguments)
{
    const action *found = NULL;
    for (const action *row = table->rows; row->name; row++) {
        const size_t length = strlen(row->name);
        if (strncmp(line, row->name, length) == 0 && strchr(" \t", line[length]) &&
            (!found || length > strlen(found->name))) {
            found = row;
            *arguments = line + length + strspn(line + length, " \t");
        }
    }
    return found;
}

/* A bare setting is short for `set`, and the footer's "method" for `set algorithm`. */
fl_status action_read(const action_table *table, const char *line, const action **row,
                      const char **arguments, fl_error *error)
{
    line += strspn(line, " \t:");
    const char *rest = line;
    const word first = word_take(&rest);
    *row = action_find(table, strcmp(first.text, "q") == 0 && !*rest ? "quit" : line, arguments);
    if (*row) {
        return FL_OK;
    }
    const char *name = strcmp(first.text, "method") == 0 && *rest ? "algorithm" : first.text;
    *row = action_find(table, phrase_of("set %s", name).text, arguments);
    const bool general = !*row || action_is(*row, "set");
    *arguments = general ? line : rest;

    return *row && (!general || fl_setting_find(name))
               ? FL_OK
               : FAIL(error, FL_INVALID, "there is no command `%.40s`; `help` lists them",
                      first.text);
}
