#include "base/error.h"
#include "frontend/text.h"
#include "tui/core/explorer.h"

#include <stdarg.h>
#include <string.h>

void say(explorer *e, ink colour, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(e->message.text, sizeof e->message.text, format, values);
    va_end(values);
    e->message.colour = colour;
    if (e->headless && colour == INK_WARNING) {
        fputs("fairlink: ", stderr);
        text_write(stderr, e->message.text, e->screen.ascii);
        fputc('\n', stderr);
    }
}

void warn_too(explorer *e, const char *warning)
{
    char said[MESSAGE_SIZE];
    memcpy(said, e->message.text, sizeof said);
    const size_t length = strlen(said);
    say(e, INK_WARNING, "%s%s %s", said, length && said[length - 1] != '.' ? "." : "", warning);
}

fl_error in_commands(const fl_error *error)
{
    fl_error told = *error;
    size_t done = 0;
    for (const char *flag; (flag = strstr(told.message + done, " --"));) {
        const char *name = flag + strlen(" --");
        const phrase setting =
            phrase_of("%.*s", (int)strspn(name, "abcdefghijklmnopqrstuvwxyz-"), name);
        done = (size_t)(flag + 1 - told.message);
        if (fl_setting_find(setting.text) || strcmp(setting.text, "group-by") == 0) {
            error_describe(&told, told.status, "%.*s:set %s", (int)done, told.message, name);
        }
    }
    return told;
}

static void stop_script(explorer *e, const fl_error *error)
{
    script *s = &e->script;
    fl_error placed = *error;
    if (s->line > 0) {
        error_describe(&placed, error->status, "%s, line %d: %s", s->path.text, s->line,
                       error->message);
    }
    if (s->quits || e->headless) {
        e->fatal = placed;
        e->leaving = true;
    } else {
        say(e, INK_BAD, "%s", placed.message);
    }
    script_finish(s);
}

void complain(explorer *e, bool scripted, const fl_error *error)
{
    if (error->status == FL_CANCELLED) {
        say(e, INK_DIM, "Cancelled. The plan is as it was.");
    } else if (scripted) {
        stop_script(e, error);
    } else {
        say(e, INK_BAD, "%s", in_commands(error).message);
    }
}
