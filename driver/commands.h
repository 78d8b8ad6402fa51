// commands.h: the commands `build`, `run`, `check` and `clean`.
#ifndef DRIVER_COMMANDS_H
#define DRIVER_COMMANDS_H

#include "driver/project.h"

Status build_command(Arena *arena, Installation *installation, const Arguments *arguments);
// Becomes the program, so it returns only after an error.
Status run_command(Arena *arena, Installation *installation, const Arguments *arguments);
Status check_command(Arena *arena, Installation *installation, const Arguments *arguments);
// `build`, `run` or `check` with `--emit`.
Status emit_command(Arena *arena, Installation *installation, const Arguments *arguments);
Status clean_command(const Installation *installation);

#endif
