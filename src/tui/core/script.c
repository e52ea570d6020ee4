#include "tui/core/script.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SCRIPT_BYTES = 1 << 24 };

/* Takes the next command off, past blank lines and comments. Empty at the end. */
static word take_command(const char **text, int *line, size_t *length)
{
    word taken = {""};
    while (**text && !taken.text[0]) {
        const char *start = *text + strspn(*text, " \t:");
        *length = strcspn(start, "\r\n");
        *text = start + *length;
        *text += **text == '\r';
        *text += **text == '\n';
        ++*line;
        snprintf(taken.text, sizeof taken.text, "%.*s", *start == '#' ? 0 : (int)*length, start);
    }
    return taken;
}

static fl_status read_all(FILE *in, const char *path, char **text, fl_error *error)
{
    size_t capacity = 0;
    size_t length = 0;
    do {
        if (length > MAX_SCRIPT_BYTES) {
            return FAIL(error, FL_INVALID, "%s: a script may have at most 16 MB", path);
        }
        if (!array_reserve(text, &capacity, length + BUFSIZ + 1, 1)) {
            return OUT_OF_MEMORY(error);
        }
        length += fread(*text + length, 1, BUFSIZ, in);
    } while (!feof(in) && !ferror(in));
    (*text)[length] = '\0';
    if (ferror(in)) {
        return FAIL(error, FL_IO, "cannot read %s: %s", path, strerror(errno));
    }
    return strlen(*text) == length
               ? FL_OK
               : FAIL(error, FL_INVALID, "%s is not plain text; save it as UTF-8", path);
}

static const char *first_line(const script *s)
{
    return s->text + (strncmp(s->text, "\ufeff", 3) == 0 ? 3 : 0);
}

static fl_status survey(script *s, const action_table *actions, fl_error *error)
{
    s->next = first_line(s);
    fl_error mistake = {0};
    int line = 0;
    for (const char *rest = s->next; *rest;) {
        size_t length = 0;
        const word taken = take_command(&rest, &line, &length);
        const char *arguments = taken.text;
        const word name = word_take(&arguments);
        if (name.text[0] && length >= LINE_SIZE) {
            return FAIL(error, FL_INVALID, "%s, line %d: a command may have at most %d bytes",
                        s->path.text, line, LINE_SIZE - 1);
        }
        fl_error cause;

        const action *row = NULL;
        const char *rest_of_line = NULL;
        if (name.text[0] && mistake.status == FL_OK &&
            action_read(actions, taken.text, &row, &rest_of_line, &cause) != FL_OK) {
            error_describe(&mistake, FL_INVALID, "%s, line %d: %s", s->path.text, line,
                           cause.message);
        }
        if (name.text[0]) {
            s->quits = strcmp(name.text, "quit") == 0 || strcmp(name.text, "q") == 0;
            s->captions += strcmp(name.text, "caption") == 0 && *arguments;
        }
    }
    /* A lesson is refused at once, rather than half way. Other scripts run as far as they can. */
    return s->captions > 0 && mistake.status != FL_OK
               ? FAIL(error, FL_INVALID, "%s", mistake.message)
               : FL_OK;
}

fl_status script_load(script *s, const action_table *actions, const char *path, fl_error *error)
{
    FILE *in = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    if (!in) {
        return FAIL(error, FL_IO, "cannot read the script %s: %s", path, strerror(errno));
    }
    script loaded = {0};
    snprintf(loaded.path.text, sizeof loaded.path.text, "%s", path);
    fl_status status = read_all(in, path, &loaded.text, error);
    if (in != stdin) {
        fclose(in);
    }
    status = status == FL_OK ? survey(&loaded, actions, error) : status;
    if (status != FL_OK) {
        free(loaded.text);
        return status;
    }
    script_finish(s);
    *s = loaded;
    return FL_OK;
}

void script_finish(script *s)
{
    free(s->text);
    *s = (script){0};
}

/* NULL for a line that is no command. */
static const action *action_of(const action_table *actions, const word *line)
{
    const action *row = NULL;
    const char *arguments = NULL;
    fl_error error;
    return action_read(actions, line->text, &row, &arguments, &error) == FL_OK ? row : NULL;
}

/* Whether it waits for the viewer, or writes a file: only those commands have a usual one. */
static bool left_out_of_replay(const action *row)
{
    return row && (row->usual || action_is(row, "screen") || action_is(row, "pause") ||
                   action_is(row, "prompt"));
}

word script_take(script *s, const action_table *actions)
{
    for (;;) {
        size_t length = 0;
        const word taken = take_command(&s->next, &s->line, &length);
        if (s->line == s->replay_to) {
            s->replay_to = 0;
            return (word){"pause"}; /* however long it was: the viewer came back to read */
        }
        if (s->replay_to == 0 || !left_out_of_replay(action_of(actions, &taken))) {
            return taken;
        }
    }
}

fl_status script_earlier_pause(const script *s, const action_table *actions, int *line,
                               fl_error *error)
{
    const int end = s->replay_to > 0 ? s->replay_to : s->caption_line;
    bool has_start = s->launch != NULL;
    bool captioned = false;
    *line = 0;
    int at = 0;
    for (const char *rest = first_line(s); *rest;) {
        size_t length = 0;
        const word taken = take_command(&rest, &at, &length);
        const action *row = action_of(actions, &taken);
        if (!row || at >= end) {
            break;
        }
        has_start |= action_is(row, "open");
        if (!has_start && !action_has(row, OF_SCRIPTS)) {
            break;
        }
        const bool pauses = captioned && action_is(row, "pause");
        *line = pauses ? at : *line;
        captioned = action_is(row, "caption") || (captioned && !pauses);
    }
    if (!has_start) {
        return FAIL(error, FL_INVALID,
                    "this lesson does not begin with `open`, so going back would lose your plan");
    }
    return *line > 0 ? FL_OK : FAIL(error, FL_INVALID, "this is the lesson's first step");
}

void script_replay(script *s, int line)
{
    s->next = first_line(s);
    s->line = s->captions_shown = 0;
    s->pace = s->resume_at = 0;
    s->resting = s->hurried = false;
    s->replay_to = line;
    s->replay_began = clock_seconds();
}
