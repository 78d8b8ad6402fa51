// help.h: the texts of --help.
#ifndef DRIVER_HELP_H
#define DRIVER_HELP_H

#include "driver/arguments.h"

// The page of one command, or the overview for COMMAND_NONE.
void help_print(const Arguments *arguments);

#endif
