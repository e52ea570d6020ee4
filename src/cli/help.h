/* --help */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/request.h"

/* For EXPLORE, every command and option; else the command's own. */
void help_print(command_id command);

#endif
