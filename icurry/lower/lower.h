// lower.h: turns a checked tree into core.
//
// What a module uses of its imports is only declared, from their interfaces. So a program may hold one module alone, or
// that module and its imports, lowered in any order. The core lives in the program's arena and keeps no pointer into
// the tree or the interfaces.
#ifndef CCURRY_ICURRY_LOWER_LOWER_H
#define CCURRY_ICURRY_LOWER_LOWER_H

#include "icurry/core/core.h"
#include "typecheck/checked.h"

// Needs a module that was checked without errors. `in_library` is for its sites.
void lower_module(CoreProgram *program, const Module *module, bool in_library);

typedef struct {
    CoreFunction *function; // has no parameters
    bool is_action;
} LoweredGoal;

// Needs a goal that was checked in `scope` without errors. Its functions belong to `module`, a name that no other
// module of the program has. The function prints the goal's bindings and result: an action does so when it has run,
// unless the result is `()`, and any other goal does so for each value, and then evaluates to `()`.
LoweredGoal lower_goal(CoreProgram *program, const Goal *goal, const Interface *scope, Name module);

#endif
