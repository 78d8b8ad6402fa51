// output.h: writes an executable where the user asks for it.
#ifndef DRIVER_OUTPUT_H
#define DRIVER_OUTPUT_H

#include "driver/compile/program.h"

// Builds the program into a file. A source is never overwritten, and after a failure an old file is still there.
bool build_to_file(Workspace *workspace, const ProgramRequest *request, const char *path);

#endif
