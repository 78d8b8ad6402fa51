// stalls.h: tasks of a capturing search that wait for a variable of the caller.
//
// Such a task *stalls*, and the others go on. When only stalled ones are left, the rest of the list waits for the
// caller to bind one of their variables. They then go on below the caller's present level.
#ifndef CCURRY_RUNTIME_CAPSULES_STALLS_H
#define CCURRY_RUNTIME_CAPSULES_STALLS_H

#include "runtime/graph/task.h"

// All processes of the running task wait, and these watches are for variables of the caller.
Step stalls_set_aside(const Watch *watches);
// The running search has only stalled tasks left.
Step stalls_wait_for_caller(void);

#endif
