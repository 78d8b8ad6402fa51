// ground.h: a mark on data that is known to be finished.
//
// Invariant: a marked node is a constructor whose fields are evaluated, and are marked too or have no fields that are
// values. So it has no variable and depends on no level, and whatever walks a term can stop at it.
#ifndef CCURRY_RUNTIME_HEAP_GROUND_H
#define CCURRY_RUNTIME_HEAP_GROUND_H

#include "runtime/heap/value.h"

// Added to the header of a new constructor. The caller must establish the invariant before other code sees the node.
#define GROUND_MARK ((Value)1 << 32)

// For an evaluated node.
static inline bool ground_is_marked(Value node) { return RT_HEADER(node) & GROUND_MARK; }

#endif
