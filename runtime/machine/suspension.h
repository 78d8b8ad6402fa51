// suspension.h: the running task needs a value that it cannot get.
#ifndef CCURRY_RUNTIME_MACHINE_SUSPENSION_H
#define CCURRY_RUNTIME_MACHINE_SUSPENSION_H

#include "runtime/graph/task.h"

// Its node is an unbound variable that the first frame does not narrow.
Step suspension_wait_for_variable(void);
// Lets the other side of the nearest `&` run, or else ends the task.
Step suspension_begin(void);
// Ends the task, whose value depends on itself.
Step suspension_meet_cycle(void);

#endif
