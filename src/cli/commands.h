/* The commands without a screen. Each returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/request.h"

int command_suggest(const request *asked);
int command_measure(const request *asked);
int command_compare(const request *asked);
int command_generate(const request *asked);

#endif
