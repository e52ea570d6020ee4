/* The table of actions as roff, for the man page. */
#include "tui/tui.h"

#include "frontend/text.h"
#include "tui/commands/commands.h"
#include "tui/views/list.h"

#include <string.h>

static void write_roff(FILE *out, const char *text)
{
    char plain[512];
    text_fit(text, (int)sizeof plain, true, plain, sizeof plain);
    for (const char *at = plain; *at; at++) {
        if (*at == '-') {
            fputc('\\', out);
        }
        fputc(*at, out);
    }
}

void tui_write_manual(FILE *out)
{
    action_table actions;
    keymap map;
    fl_error error;
    if (action_table_init(&actions, common_actions, all_views, &error) != FL_OK ||
        keymap_init(&map, &actions, (document_value){0}, &error) != FL_OK) {
        return;
    }
    for (const action *row = actions.rows; row->name; row++) {
        if (row->section) {
            fprintf(out, ".SS %s\n", row->section);
        }
        fputs(".TP\n\\fB:", out);
        write_roff(out, row->name);
        fputs(*row->usage ? "\\fP \\fI" : "", out);
        write_roff(out, row->usage);
        fputs("\\fR\n", out);
        write_roff(out, row->help);
        fputs("\n", out);
        const char *lead = ".br\nKeys:";
        for (int i = 0; i < map.count; i++) {
            const char *arguments = NULL;
            if (action_find(&actions, map.bindings[i].command, &arguments) == row) {
                fprintf(out, "%s\n\\fB", lead);
                write_roff(out, name_of_key(map.bindings[i].key).text);
                const bool shown = *arguments && strcmp(arguments, UNFINISHED) != 0;
                fprintf(out, shown ? "\\fR (%s)" : "\\fR", arguments);
                lead = ",";
            }
        }
        fputs(*row->keys ? "\n" : "", out);
    }
}
