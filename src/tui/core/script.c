#include "tui/core/script.h"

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

static fl_status survey(script *s, const action_table *actions, fl_error *error)
{
    s->next = s->text + (strncmp(s->text, "\ufeff", 3) == 0 ? 3 : 0);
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

word script_take(script *s)
{
    size_t length = 0;
    return take_command(&s->next, &s->line, &length);
}
