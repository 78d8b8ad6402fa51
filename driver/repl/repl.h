// repl.h: the interactive prompt.
#ifndef DRIVER_REPL_REPL_H
#define DRIVER_REPL_REPL_H

#include "driver/project.h"

Status repl_command(Arena *arena, Installation *installation, const Arguments *arguments);

#endif
