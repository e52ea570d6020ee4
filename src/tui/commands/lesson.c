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
    e->script.caption_line = e->script.line;
    e->script.captions_shown += *arguments != '\0';
    return FL_OK;
}

/* The lesson is played again from its start, since only that restores whatever it may have done. */
fl_status do_rewind(explorer *e, const char *arguments, fl_error *error)
{
    (void)arguments;
    script *s = &e->script;
    if (!s->text || s->captions == 0 || e->scripted || e->headless) {
        return FAIL(error, FL_INVALID, "only a lesson's viewer can step back; %s undoes a decision",
                    KEY_FOR(e, "undo"));
    }
    int line = 0;
    TRY(script_earlier_pause(s, &e->actions, &line, error));
    if (s->launch && !can_read_again(&s->launch->source)) {
        return FAIL(error, FL_INVALID, "going back reads the graph again, and it came from a pipe");
    }
    const safekeeping kept = session_secure(e, error);
    if (kept == NOT_KEPT && e->plan.done > 0) {
        return FAIL(error, FL_INVALID, "going back would lose your decisions, as autosave failed");
    }
    session_close(e, kept);
    views_restart(e);
    script_replay(s, line);
    if (s->launch) {
        e->options = *s->launch;
        e->session.graph_path.text[0] = '\0';
        session_open_first(e);
    }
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
    const bool waits = e->script.text && !e->headless && !e->script.hurried;
    e->script.resume_at = waits ? clock_seconds() + seconds : 0;
    e->script.hurried = false;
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
