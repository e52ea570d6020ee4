/* The commands. Each is a `command_info` in a file of its own, and a row in COMMANDS. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/request.h"

/* The options that several commands share come in sets. */
enum {
    READING_OPTIONS = 1 << 0, /* it reads a graph or a plan: groups, method, rules, what if */
    QUIET_OPTION = 1 << 1,
    FORMAT_OPTION = 1 << 2,
    ADD_OPTION = 1 << 3,
    PLAN_OPTIONS = 1 << 4, /* --save, --export and --inspect */
    SVG_OPTION = 1 << 5,
    OUTPUT_OPTION = 1 << 6,
    NEWS_OPTIONS = 1 << 8, /* --chance and --trials */
    PRINTING_OPTIONS = READING_OPTIONS | QUIET_OPTION | FORMAT_OPTION,
};

struct command_info {
    const char *name; /* empty for the explorer */
    const char *operands, *summary, *example;
    unsigned takes;       /* sets of options */
    bool takes_lists;     /* of values for a setting, which go to the request's grid */
    bool groups_optional; /* where several columns could hold the groups, it takes none */
    bool (*is_complete)(const request *asked); /* NULL if it needs a graph and no more */
    int (*run)(const request *asked);          /* returns the exit status */
};

// clang-format off
#define COMMANDS(ROW) \
    ROW(explore) \
    ROW(suggest) \
    ROW(measure) \
    ROW(compare) \
    ROW(audit) \
    ROW(spread) \
    ROW(report) \
    ROW(generate)
// clang-format on

#define DECLARE_COMMAND(name) extern const command_info name##_command;
COMMANDS(DECLARE_COMMAND)
#undef DECLARE_COMMAND

/* The explorer comes first. Ends with NULL. */
extern const command_info *const commands[];

#endif
