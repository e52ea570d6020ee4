/* --help */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/commands.h"

/* For EXPLORE, every command and option; else the command's own. */
void help_print(const command_info *command);

#endif
