// entering.h: the running task needs the value of a capsule node.
#ifndef CCURRY_RUNTIME_CAPSULES_ENTERING_H
#define CCURRY_RUNTIME_CAPSULES_ENTERING_H

#include "runtime/capsules/capsule.h"

// The task waits while that search looks for its next value. The machine must not be inside it already.
Step entering_capsule(Value node);
// Leaves all capsules for the end of a time slice, and pauses the searches on the way. The way back leads through them.
// Gives whether the running task should have the next slice too.
bool entering_pause_all(void);

#endif
