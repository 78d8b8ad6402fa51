// program.h: makes an executable for a goal, and runs it.
#ifndef DRIVER_PROGRAM_H
#define DRIVER_PROGRAM_H

#include "driver/goal.h"

typedef struct {
    Unit *scope;
    GoalText goal;
    bool optimize;
    const char *run_options; // the executable's defaults; may be NULL
} ProgramRequest;

// Gives the executable's bytes, in `executable`'s arena; from the cache if it can. Reports errors.
bool program_build(Workspace *workspace, const ProgramRequest *request, Text *executable);

// Reports if the options, on top of those in CCURRY_OPTIONS, are wrong.
bool program_check_options(Words run_options);
// Replaces this process by the program, and returns only after reporting why it cannot. `command` starts with the
// program's name. The options come on top of those in CCURRY_OPTIONS. To go on afterwards, call this after `fork`.
void program_execute(const Text *executable, Words command, Words run_options);

#endif
