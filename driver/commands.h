// commands.h: what each command of the command line does.
#ifndef DRIVER_COMMANDS_H
#define DRIVER_COMMANDS_H

#include "driver/program.h"

Status build_command(Arena *arena, Installation *installation, const Arguments *arguments);
// Becomes the program, so it returns only after an error.
Status run_command(Arena *arena, Installation *installation, const Arguments *arguments);
Status check_command(Arena *arena, Installation *installation, const Arguments *arguments);
// `build`, `run` or `check` with `--emit`.
Status emit_command(Arena *arena, Installation *installation, const Arguments *arguments);
Status test_command(Arena *arena, Installation *installation, const Arguments *arguments);
Status clean_command(const Installation *installation);
Status base_module_command(Arena *arena, Installation *installation, const Arguments *arguments);

// Builds the program into a file. A source is never overwritten, and after a failure an old file is still there.
bool build_to_file(Workspace *workspace, const ProgramRequest *request, const char *path);

#endif
