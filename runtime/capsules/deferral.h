// deferral.h: a set function needs something of its arguments that only its caller may decide.
//
// The set is sealed where it is, and its node waits for the caller to evaluate, narrow or bind what is needed. Each
// alternative of the caller then gets a successor of the set, which goes on with the same task at the caller's depth.
// So no work is done twice and no value is found twice.
#ifndef CCURRY_RUNTIME_CAPSULES_DEFERRAL_H
#define CCURRY_RUNTIME_CAPSULES_DEFERRAL_H

#include "runtime/graph/task.h"

// The running task cannot get past `node`, which is outside. The set goes on even if that has no value, since its other
// branches may have some.
Step deferral_for_value(Value node);
// The running task narrows a variable that is outside to constructors. The caller narrows it to all of that type: one
// that the function has no rule for gives a set too.
Step deferral_for_narrowing(Value variable, const RtPatterns *patterns);
// All processes of the running task wait, and these watches are for variables that are outside.
Step deferral_for_binding(const Watch *watches);

#endif
