/* What the explorer says in its status row. */
#include "app/text.h"
#include "tui/explorer.h"

#include <stdarg.h>
#include <string.h>

void say(explorer *e, ink colour, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(e->message, sizeof e->message, format, values);
    va_end(values);
    e->message_ink = colour;
    if (e->headless && colour == INK_WARNING) {
        fputs("fairlink: ", stderr);
        text_write(stderr, e->message, e->screen.ascii);
        fputc('\n', stderr);
    }
}

void warn_too(explorer *e, const char *warning)
{
    char said[MESSAGE_SIZE];
    memcpy(said, e->message, sizeof said);
    const size_t length = strlen(said);
    say(e, INK_WARNING, "%s%s %s", said, length && said[length - 1] != '.' ? "." : "", warning);
}

void complain(explorer *e, bool scripted, const fl_error *error)
{
    if (error->status == FL_CANCELLED) {
        say(e, INK_DIM, "Cancelled. The plan is as it was.");
    } else if (scripted) {
        script_fail(e, error);
    } else {
        say(e, INK_BAD, "%s", error->message);
    }
}
