// watching.h: the node of a sealed capsule waits until its caller has bound one of some variables.
#ifndef CCURRY_RUNTIME_CAPSULES_WATCHING_H
#define CCURRY_RUNTIME_CAPSULES_WATCHING_H

#include "runtime/graph/task.h"

// The shape of the frame that goes on then, at the caller's depth. It saves a node of the sealed capsule.
#define WATCHING_FRAME(code)                                                                                           \
    { .resume = (code), .size = 1, .flags = RT_AT_DEPTH | RT_HOLDS_SEARCH }

// Right after the machine has switched out of the capsule.
void watching_begin(Value node, const Watch *watches, const RtFrameShape *then);

#endif
