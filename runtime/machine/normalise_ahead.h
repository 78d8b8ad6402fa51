// normalise_ahead.h: look-ahead, as in look_ahead.h, for the result of a set that is computed without a capsule.
#ifndef CCURRY_RUNTIME_MACHINE_NORMALISE_AHEAD_H
#define CCURRY_RUNTIME_MACHINE_NORMALISE_AHEAD_H

#include "runtime/heap/value.h"

// For a value that is not immediate.
bool rt_try_normalise_node(Value node);

// Evaluates the parts of a value from left to right, each as `rt_evaluate_natively` does, and tells whether that gave
// plain data: a normal form without variables and functions. It gives up on a large term, unless that is mostly ground.
RT_INLINE bool rt_try_normalise(Value value) { return RT_IS_IMMEDIATE(value) || rt_try_normalise_node(value); }

#endif
