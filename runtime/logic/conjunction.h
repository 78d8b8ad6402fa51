// conjunction.h: `&` and `spawnConstraint`. Both take their constraints unevaluated.
#ifndef CCURRY_RUNTIME_LOGIC_CONJUNCTION_H
#define CCURRY_RUNTIME_LOGIC_CONJUNCTION_H

#include "runtime/heap/value.h"

Value rt_concurrent_and(Value left, Value right, const RtSite *site);
// Gives () as soon as the constraint is solved or has to wait.
Value rt_spawn_constraint(Value constraint, const RtSite *site);

#endif
