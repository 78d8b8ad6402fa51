// binding.h: binds free variables, in the running task.
#ifndef CCURRY_RUNTIME_LOGIC_BINDING_H
#define CCURRY_RUNTIME_LOGIC_BINDING_H

#include "runtime/graph/levels.h"
#include "runtime/graph/variables.h"

// Each changes whenever a variable is bound, the second only if that is to an unevaluated term. Code that has passed an
// unbound variable compares them, to know whether it must look again.
extern uint64_t binding_epoch, binding_lazy_epoch;

static inline void binding_make_as(Value variable, const RtShape *link, Value value) {
    RT_ASSERT(variable_is_unbound(variable) && variable_may_be_seen() && !level_is_outside(variable));
    level_write(variable, link, rt.depth, value);
    binding_epoch++;
}

void binding_make(Value variable, Value value);

#endif
