#include "cli/help.h"

#include "cli/options.h"
#include "frontend/text.h"

#include <string.h>

enum { COLUMNS = 79, OPTION_COLUMN = 25, COMMAND_COLUMN = 35 };

static void print_row(const char *left, int indent, const char *text)
{
    int used = printf("  %s", left);
    if (used + 2 > indent) {
        putchar('\n');
        used = 0;
    }
    for (; *text; used = 0) {
        const size_t length = text_wrap(text, COLUMNS - indent, true);
        printf("%*s%.*s\n", indent - used, "", (int)length, text);
        text += length + strspn(text + length, " ");
    }
}

static void print_usage(const command_info *command)
{
    char usage[COLUMNS];
    snprintf(usage, sizeof usage, "fairlink %s%s%s", command->name, command->name[0] ? " " : "",
             command->operands);
    print_row(usage, COMMAND_COLUMN, command->summary);
}

void help_print(const command_info *command)
{
    const bool of_all = command == &explore_command;
    if (of_all) {
        puts("fairlink suggests new edges that make a network's access to information better\n"
             "and fairer between its groups.\n");
    }
    puts("Usage:");
    for (const command_info *const *c = commands; *c; c++) {
        if (of_all || command == *c) {
            print_usage(*c);
        }
    }
    const char *section = NULL;
    for (const option *entry = all_options(); entry->name; entry++) {
        section = entry->section ? entry->section : section;
        if (!of_all && !option_applies(entry, command)) {
            continue;
        }
        if (section) {
            printf("\n%s:\n", section);
            section = NULL;
        }
        print_row(option_synopsis(entry).text, OPTION_COLUMN, option_describe(entry).text);
    }
    printf("\nExample:\n  %s\n\nIn the explorer, ? lists the keys. `man fairlink` has the rest.\n",
           command->example);
}
