// binding.h: binds free variables, in the running task, and wakes what waits for them.
#ifndef CCURRY_RUNTIME_LOGIC_BINDING_H
#define CCURRY_RUNTIME_LOGIC_BINDING_H

#include "runtime/graph/levels.h"
#include "runtime/graph/variables.h"
#include "runtime/logic/processes.h"

// It changes whenever a variable is bound to an unevaluated term. Code that has passed an unbound variable compares it,
// to know whether it must look again.
extern uint64_t binding_lazy_epoch;

RT_HOT void binding_make_as(Value variable, const RtShape *link, Value value) {
    RT_ASSERT(variable_is_unbound(variable) && variable_may_be_seen() && !level_is_outside(variable));
    const WaitList *waiting = (const WaitList *)RT_FIELD(variable, 0);
    level_write(variable, link, rt.depth, value);
    if (RT_UNLIKELY(waiting)) process_wake(waiting, value);
}

void binding_make(Value variable, Value value);
// Of two unbound variables of which one has a wait list: the one to bind to the other.
Value binding_choose(Value left, Value right);

#endif
