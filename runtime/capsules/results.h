// results.h: how the tasks of the running capsule end, and what its node gets.
#ifndef CCURRY_RUNTIME_CAPSULES_RESULTS_H
#define CCURRY_RUNTIME_CAPSULES_RESULTS_H

#include "runtime/capsules/capsule.h"
#include "runtime/graph/errors.h"

// Adds the last frames of a capsule's first task. They evaluate the result to its normal form.
void results_freeze_frames(void);
// Those frames have given `box`.
Step results_found(Value box);
// The running search has no task left.
Step results_finish(void);
// Nothing in the running search catches the error.
Step results_raise(Value error);

// A task fails. Code of an argument runs at an outside level, so the failure's level tells whose it is. Of several, the
// youngest counts: if that lies inside an enclosing set, the list has no end whatever that set's arguments are.
static inline void results_note_failure(Value failure) {
    Capsule *capsule = rt_search->capsule;
    if (failure_level(failure) < rt.inside && failure > capsule->outside_failure) capsule->outside_failure = failure;
}

#endif
