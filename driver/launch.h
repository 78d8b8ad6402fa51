// launch.h: starts a compiled program with its run-time options.
#ifndef DRIVER_LAUNCH_H
#define DRIVER_LAUNCH_H

#include "driver/system/words.h"
#include "support/text.h"

// The words in the form of CCURRY_OPTIONS.
const char *run_options_text(Arena *arena, Words options);

// Reports if the options, on top of those in CCURRY_OPTIONS, are wrong.
bool launch_check_options(Words run_options);
// Replaces this process by the program, and returns only after reporting why it cannot. `command` starts with the
// program's name. The options come on top of those in CCURRY_OPTIONS. To go on afterwards, call this after `fork`.
void launch_program(const Text *executable, Words command, Words run_options);

#endif
