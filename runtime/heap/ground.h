// ground.h: a part of the heap for data that is known to be finished.
//
// Invariant: a node there is a constructor whose fields are evaluated, and are no constructors with fields from
// elsewhere and no functions. So it has no variable and depends on no level, and whatever walks a term can stop at it.
#ifndef CCURRY_RUNTIME_HEAP_GROUND_H
#define CCURRY_RUNTIME_HEAP_GROUND_H

#include "runtime/heap/value.h"

// As rt_new. The caller must establish the invariant before other code sees the node.
Value ground_new(Value header, size_t fields);
// For any node.
bool ground_contains(Value node);

#endif
