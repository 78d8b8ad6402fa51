// suspension.h: the running process needs a value that it cannot get, and what happens when all processes do.
#ifndef CCURRY_RUNTIME_MACHINE_SUSPENSION_H
#define CCURRY_RUNTIME_MACHINE_SUSPENSION_H

#include "runtime/graph/task.h"

// Its node is an unbound variable that is not narrowed now. `literals` may be NULL; see Watch.
Step suspension_wait_for_variable(Value variable, const RtPatterns *literals);
// Its node will never have a value.
Step suspension_wait_for_ever(void);
// The running process has stopped or ended.
Step suspension_next_process(void);
// Ends the task, whose value depends on itself.
Step suspension_meet_cycle(void);

#endif
