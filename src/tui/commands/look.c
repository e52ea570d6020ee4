/* Commands that change how the screen looks. */
#include "tui/commands/commands.h"

#include "tui/terminal/terminal.h"

fl_status do_theme(explorer *e, const char *arguments, fl_error *error)
{
    word name = word_path(arguments);
    char names[MAX_THEMES][THEME_NAME_SIZE];
    const int count = strcmp(arguments, "next") == 0 ? theme_names(names) : 0;
    for (int i = count - 1; i >= 0; i--) {
        if (i == count - 1 || strcmp(names[i], e->look.name) == 0) {
            snprintf(name.text, sizeof name.text, "%s", names[(i + 1) % count]);
        }
    }
    TRY(check_not_pipe(e, name.text, error));
    /* Named first, so that the next one can be reached past a theme with a mistake. */
    snprintf(e->look.name, sizeof e->look.name, "%s", name.text);
    TRY(theme_load(name.text, &e->look, error));
    e->screen.braille = e->look.braille && !e->screen.ascii;
    if (!e->headless) {
        terminal_use_theme(&e->look);
    }
    say(e, INK_TEXT, "Theme: %s", name.text);
    return FL_OK;
}

void complete_theme(const explorer *e, completion *c)
{
    (void)e;
    char names[MAX_THEMES][THEME_NAME_SIZE];
    for (int i = 0, count = theme_names(names); i < count; i++) {
        completion_offer(c, names[i]);
    }
}

fl_status do_redraw(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    (void)error;
    if (!e->headless) {
        terminal_use_theme(&e->look);
    }
    return FL_OK;
}
