// properties.h: the command `test`.
#ifndef DRIVER_PROPERTIES_PROPERTIES_H
#define DRIVER_PROPERTIES_PROPERTIES_H

#include "driver/project.h"

Status test_command(Arena *arena, Installation *installation, const Arguments *arguments);

#endif
