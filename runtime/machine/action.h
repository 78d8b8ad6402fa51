// action.h: keeps the effects of the main action in one task.
//
// An action may search, but only one alternative may go on to an effect. The first task that comes to one waits until
// all others have failed. If a second one comes to an effect too, that is an error.
#ifndef CCURRY_RUNTIME_MACHINE_ACTION_H
#define CCURRY_RUNTIME_MACHINE_ACTION_H

#include "runtime/graph/errors.h"
#include "runtime/machine/outcome.h"
#include "runtime/search/search.h"

extern Strand *action_waiting; // the task that waits at an effect, or NULL
extern bool action_may_catch;  // whether any action has asked to catch failures

// A failure is only an empty branch, until it is the last one of an action.
static inline bool action_can_catch(Value failure) {
    if (failure_is_error(failure)) return true;
    return RT_UNLIKELY(action_may_catch) && rt_outcome.is_action && !rt_search->capsule &&
           !search_has_more(rt_search) && !action_waiting;
}

// The running task has come to an effect, and there may be others.
Step action_meet_effect(void);
// All other tasks have failed, so the one that waits goes on.
Step action_resume(void);
// Gives up all tasks of the whole program's search but the running one.
void action_drop_other_tasks(void);

#endif
