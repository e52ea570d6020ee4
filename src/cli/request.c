#include "cli/request.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "cli/options.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_NAME = 24, CLOSE_ENOUGH = 2 };

/* Levenshtein's distance from the first `length` bytes of what was typed to a name of ours. */
static size_t distance(const char *typed, size_t length, const char *name)
{
    const size_t count = MIN(strlen(name), LONGEST_NAME);
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= LONGEST_NAME; j++) {
        row[j] = j;
    }
    for (size_t i = 0; i < length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= count; j++) {
            const size_t changed = diagonal + (typed[i] != name[j - 1]);
            diagonal = row[j];
            row[j] = MIN(changed, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[count];
}

static fl_status refuse_option(const option *entry, const command_info *command, fl_error *error)
{
    const command_info *const *owner = commands;
    while (owner[1] && !option_applies(entry, *owner)) {
        owner++;
    }
    return FAIL(error, FL_INVALID, "--%s is not an option of %s; it belongs to %s%s", entry->name,
                command == &explore_command ? "the explorer" : command->name,
                *owner == &explore_command ? "the explorer" : "fairlink ", (*owner)->name);
}

/* `length` covers the dashes and the name. */
static fl_status find_option(const char *argument, size_t length, const command_info *command,
                             const option **found, fl_error *error)
{
    const size_t dashes = argument[1] == '-' ? 2 : 1;
    const char *name = argument + dashes;
    const option *nearest = NULL;
    size_t least = CLOSE_ENOUGH + 1;
    for (const option *entry = all_options(); entry->name; entry++) {
        size_t apart = distance(name, length - dashes, entry->name);
        if (dashes == 1 ? length == 2 && name[0] == entry->letter : apart == 0) {
            *found = entry;
            return option_applies(entry, command) ? FL_OK : refuse_option(entry, command, error);
        }
        if (strncmp(name, entry->name, length - dashes) == 0) {
            apart = MIN(apart, 1);
        }
        if (apart < least && length - dashes > CLOSE_ENOUGH && option_applies(entry, command)) {
            least = apart;
            nearest = entry;
        }
    }
    return FAIL(error, FL_INVALID, "unknown option %.*s%s%s%s", (int)length, argument,
                nearest ? "; did you mean --" : "", nearest ? nearest->name : "",
                nearest ? "?" : "");
}

static fl_status find_choice(const option *entry, const char *value, int *index, fl_error *error)
{
    for (*index = 0; entry->choices[*index]; ++*index) {
        if (strcasecmp(value, entry->choices[*index]) == 0) {
            return FL_OK;
        }
    }
    return FAIL(error, FL_INVALID, "--%s takes one of %s, not \"%s\"", entry->name,
                option_choices(entry, ", ").text, value);
}

static fl_status take_switch(const option *entry, const char *value, bool *on, fl_error *error)
{
    /* Spelled as the library's switches are. */
    fl_settings settings = fl_settings_default();
    if (fl_settings_set(&settings, "prove", value, NULL) != FL_OK) {
        return FAIL(error, FL_INVALID, "--%s takes on or off, not \"%s\"", entry->name, value);
    }
    *on = settings.prove;
    return FL_OK;
}

static fl_status take_number(const option *entry, const char *value, void *field, fl_error *error)
{
    double number = 0;
    const bool read = decimal_parse(value, &number) && number >= 0;
    if (entry->kind == TAKES_SHARE) {
        *(double *)field = number;
        return read && number <= 1
                   ? FL_OK
                   : FAIL(error, FL_INVALID, "--%s takes a number from 0 to 1, not \"%s\"",
                          entry->name, value);
    }
    const bool threads = entry->offset == offsetof(request, launch.threads);
    const int32_t least = threads ? 0 : 1;
    const int32_t most = threads ? LAUNCH_MAX_THREADS : INT32_MAX;
    if (!read || number != floor(number) || number < least || number > most) {
        return FAIL(error, FL_INVALID, "--%s takes a whole number from %d to %d, not \"%s\"",
                    entry->name, least, most, value);
    }
    *(int32_t *)field = (int32_t)number;
    return FL_OK;
}

static fl_status take_setting(const fl_setting_info *setting, const char *value, request *parsed,
                              fl_error *error)
{
    launch_options *launch = &parsed->launch;
    /* One objective is the plan's own, and says where a sweep of lambda matters. */
    const bool one_objective =
        strcmp(setting->name, "objective") == 0 && fl_setting_check(setting, value, NULL) == FL_OK;
    if (parsed->command->takes_lists && grid_can_vary(setting->name) && !one_objective) {
        return grid_add(&parsed->grid, setting->name, value, error);
    }
    TRY(fl_setting_check(setting, value, error));
    int32_t slot = 0;
    while (slot < launch->flag_count &&
           (setting->repeatable || strcmp(launch->flags[slot].name, setting->name) != 0)) {
        slot++;
    }
    if (slot == LAUNCH_MAX_SETTINGS) {
        return FAIL(error, FL_INVALID, "at most %d settings and rules can be given",
                    LAUNCH_MAX_SETTINGS);
    }
    launch->flags[slot] = (launch_setting){setting->name, value};
    launch->flag_count = MAX(launch->flag_count, slot + 1);
    return FL_OK;
}

static fl_status take_line(const option *entry, const char *value, const char **field,
                           request *parsed, fl_error *error)
{
    const phrase lines = phrase_of("%s%s%s", *field ? *field : "", *field ? "\n" : "", value);
    const size_t size = strlen(lines.text) + 1;
    if (size == sizeof lines.text || size > LINES_SIZE - parsed->lines_used) {
        return FAIL(error, FL_INVALID, "the values of --%s are too long", entry->name);
    }
    *field = memcpy(parsed->lines + parsed->lines_used, lines.text, size);
    parsed->lines_used += size;
    return FL_OK;
}

/* `value` is NULL only where the option needs none. */
static fl_status take(const option *entry, const char *value, request *parsed, fl_error *error)
{
    void *field = (char *)parsed + entry->offset;
    if (entry->kind == TAKES_WEIGHTS) {
        parsed->launch.source.use_weights = true;
        parsed->launch.source.weight_column = value;
        return FL_OK;
    }
    value = value ? value : "on";
    int index = 0;
    switch (entry->kind) {
    case TAKES_WORD:
        TRY(find_choice(entry, value, &index, error));
        *(const char **)field = entry->choices[index];
        return FL_OK;
    case TAKES_LINES:
        return take_line(entry, value, field, parsed, error);
    case TAKES_CHOICE:
        return find_choice(entry, value, field, error);
    case TAKES_COUNT:
    case TAKES_SHARE:
        return take_number(entry, value, field, error);
    case TAKES_SWITCH:
        return take_switch(entry, value, field, error);
    case TAKES_SETTING:
        return take_setting(fl_setting_find(entry->name), value, parsed, error);
    default:
        *(const char **)field = value;
        return FL_OK;
    }
}

/* Moves `cursor` past the option and its value. */
static fl_status take_option(char ***cursor, request *parsed, fl_error *error)
{
    const char *argument = *(*cursor)++;
    const bool joined_to_letter = argument[1] == 'k' && argument[2] >= '0' && argument[2] <= '9';
    const size_t length = joined_to_letter ? 2 : strcspn(argument, "=");
    const option *entry = NULL;
    TRY(find_option(argument, length, parsed->command, &entry, error));
    const char *value = argument[length] ? argument + length + !joined_to_letter : NULL;
    if (!value && entry->value && **cursor && strncmp(**cursor, "--", 2) != 0) {
        value = *(*cursor)++;
    }
    if (value ? value[0] == '\0' : entry->value != NULL) {
        return FAIL(error, FL_INVALID, "%.*s needs a value, as in %s", (int)length, argument,
                    option_synopsis(entry).text);
    }
    return take(entry, value, parsed, error);
}

static fl_status refuse_operand(const char *operand, const request *parsed, fl_error *error)
{
    const char *first = parsed->launch.source.graph;
    const bool explores = parsed->command == &explore_command;
    if (!(parsed->command->takes & READING_OPTIONS)) {
        return FAIL(error, FL_INVALID, "%s reads no file; name its output with --output %s",
                    parsed->command->name, operand);
    }
    for (const command_info *const *c = commands + 1; explores && *c; c++) {
        if (distance(first, strlen(first), (*c)->name) <= CLOSE_ENOUGH ||
            strcmp(operand, (*c)->name) == 0) {
            return FAIL(error, FL_INVALID, "the command comes first, as in: fairlink %s %s",
                        (*c)->name, (*c)->operands);
        }
    }
    if (explores && access(first, F_OK) != 0) {
        return FAIL(error, FL_INVALID, "\"%s\" is neither a command nor a file", first);
    }
    const bool weights = parsed->launch.source.use_weights && access(operand, F_OK) != 0;
    return FAIL(error, FL_INVALID, "one graph at a time: \"%s\" follows \"%s\"; did you mean %s%s?",
                operand, first, weights ? "--weights=" : "--groups ", operand);
}

static fl_status check_complete(const request *parsed, fl_error *error)
{
    const command_info *command = parsed->command;
    if (parsed->help || parsed->version) {
        return FL_OK;
    }
    if (command->is_complete) {
        return command->is_complete(parsed)
                   ? FL_OK
                   : FAIL(error, FL_INVALID, "%s needs %s", command->name, command->operands);
    }
    return parsed->launch.source.graph
               ? FL_OK
               : FAIL(error, FL_INVALID, "%s needs a graph or a plan, or - for standard input",
                      command->name);
}

fl_status request_parse(int count, char **arguments, request *parsed, fl_error *error)
{
    char **cursor = arguments + (count > 0);
    if (*cursor && strcmp(*cursor, "help") == 0 && access(*cursor, F_OK) != 0) {
        parsed->help = true;
        cursor++;
    }
    for (const command_info *const *c = commands + 1; *cursor && *c; c++) {
        if (strcmp(*cursor, (*c)->name) == 0) {
            parsed->command = *c;
            cursor++;
            break;
        }
    }
    bool only_operands = false;
    while (*cursor) {
        const char *argument = *cursor;
        if (!only_operands && strcmp(argument, "--") == 0) {
            only_operands = true;
            cursor++;
        } else if (!only_operands && argument[0] == '-' && argument[1]) {
            TRY(take_option(&cursor, parsed, error));
        } else if (parsed->launch.source.graph || !(parsed->command->takes & READING_OPTIONS)) {
            return refuse_operand(argument, parsed, error);
        } else {
            parsed->launch.source.graph = *cursor++;
        }
    }
    /* Which column is in use decides what counts as a fault in the labels. A plan knows its own. */
    fl_source *source = &parsed->launch.source;
    if (parsed->launch.group_by && !(source->graph && fl_is_plan_file(source->graph))) {
        source->label_column = parsed->launch.group_by;
    }
    return check_complete(parsed, error);
}
