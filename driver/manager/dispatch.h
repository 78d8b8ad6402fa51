// dispatch.h: the package manager, as the rest of the driver sees it.
#ifndef DRIVER_MANAGER_DISPATCH_H
#define DRIVER_MANAGER_DISPATCH_H

#include "driver/project.h"

// The names of its commands; NULL past the last.
const char *manager_command_name(size_t index);
// Reads and obeys `manager_words`, of which the first is such a name.
Status manager_command(Arena *arena, Installation *installation, const Arguments *arguments);
void manager_print_help(const char *name);

#endif
