#include "cli/commands.h"

#include "tui/tui.h"

static bool needs_nothing(const request *asked)
{
    (void)asked;
    return true;
}

static int explore(const request *asked)
{
    return tui_run(&asked->launch);
}

const command_info explore_command = {
    .name = "",
    .operands = "[GRAPH | PLAN]",
    .summary = "open the explorer; with no file, pick one",
    .example = "fairlink edges.csv --groups people.csv",
    .takes = READING_OPTIONS,
    .is_complete = needs_nothing,
    .run = explore,
};

#define ADDRESS_OF(name) &name##_command,
const command_info *const commands[] = {COMMANDS(ADDRESS_OF) NULL};
