// base_module.h: the command `base-module`, with which make compiles the base library.
#ifndef DRIVER_COMPILE_BASE_MODULE_H
#define DRIVER_COMPILE_BASE_MODULE_H

#include "driver/project.h"

Status base_module_command(Arena *arena, Installation *installation, const Arguments *arguments);

#endif
