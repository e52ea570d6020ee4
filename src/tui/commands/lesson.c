/* Commands for lessons and scripts. */
#include "tui/commands/commands.h"

#include "base/decimal.h"

#include <math.h>

fl_status do_lesson(explorer *e, const char *arguments, fl_error *error)
{
    word path;
    TRY(parse_file(arguments, &path, error));
    if (!find_lesson(arguments, &path) && e->scripted) {
        return FAIL(error, FL_INVALID, "a script can hand over only to a shipped lesson");
    }
    TRY(check_not_pipe(e, path.text, error));
    return script_load(&e->script, &e->actions, path.text, error);
}

fl_status do_caption(explorer *e, const char *arguments, fl_error *error)
{
    (void)error;
    e->script.caption = word_whole(arguments);
    e->script.captions_shown += *arguments != '\0';
    return FL_OK;
}

static fl_status read_seconds(const char *text, double *seconds, fl_error *error)
{
    return decimal_parse(text, seconds) && *seconds >= 0
               ? FL_OK
               : FAIL(error, FL_INVALID, "'%.40s' is not a number of seconds", text);
}

fl_status do_pause(explorer *e, const char *arguments, fl_error *error)
{
    double seconds = INFINITY;
    if (*arguments) {
        TRY(read_seconds(arguments, &seconds, error));
    }
    e->run.active = false;
    e->script.resume_at = e->script.text && !e->headless ? clock_seconds() + seconds : 0;
    return FL_OK;
}

fl_status do_pace(explorer *e, const char *arguments, fl_error *error)
{
    double seconds = 0;
    TRY(read_seconds(arguments, &seconds, error));
    e->script.pace = seconds;
    return FL_OK;
}

fl_status do_press(explorer *e, const char *arguments, fl_error *error)
{
    while (*arguments) {
        const word name = word_take(&arguments);
        const int key = key_named(name.text);
        if (key == PRESS_NONE) {
            return FAIL(error, FL_INVALID, "'%.40s' is not a key; put spaces between keys",
                        name.text);
        }
        route_key(e, (keypress){.key = key});
    }
    return FL_OK;
}
