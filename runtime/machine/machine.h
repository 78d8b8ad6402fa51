// machine.h: evaluates the frozen graph for the running task, and goes on with another when that one ends.
#ifndef CCURRY_RUNTIME_MACHINE_MACHINE_H
#define CCURRY_RUNTIME_MACHINE_MACHINE_H

#include "runtime/heap/value.h"

// Searches for the values of the goal, until there are no more or no more are wanted. Native code may use the stack
// down to `lowest_stack`.
void machine_run(Value (*goal)(void), uintptr_t lowest_stack);

#endif
