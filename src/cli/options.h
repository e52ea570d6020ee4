/* The table of options. The parser, --help, the man page and the completions all read it, so none
 * can drift. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/phrase.h"
#include "cli/commands.h"

/* What an option does with its value. Most store it at `offset` in the request. */
typedef enum {
    TAKES_TEXT,
    TAKES_FILE,
    TAKES_WORD,   /* one of the choices, stored as text */
    TAKES_CHOICE, /* one of the choices, stored as its index */
    TAKES_COUNT,
    TAKES_SHARE,
    TAKES_SWITCH,
    TAKES_SETTING, /* a setting or rule of the library's, under the option's name */
    TAKES_WEIGHTS,
    TAKES_LINES,   /* may be given again: each value adds a line to its text */
    TAKES_READING, /* stands for all of fl_read_options() */
} option_kind;

typedef struct {
    const char *section; /* on the first option of each */
    const char *name;
    const char *value; /* its placeholder, where one must follow */
    const char *help;
    const char *const *choices; /* ending in NULL */
    size_t offset;
    const command_info *owner; /* the one command that takes it, or NULL */
    option_kind kind;
    unsigned set; /* else the set that it is in; with neither, all take it */
    char letter;
} option;

/* Ends with a NULL name. */
const option *all_options(void);

bool option_applies(const option *entry, const command_info *command);

/* "-k N", "--groups FILE", "--weights[=NAME]" */
phrase option_synopsis(const option *entry);

/* The help, with the choices and the default. */
phrase option_describe(const option *entry);

/* Empty if it has none. */
phrase option_choices(const option *entry, const char *between);

#endif
