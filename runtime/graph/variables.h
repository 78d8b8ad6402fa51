// variables.h: free variables. A bound one is a link to its value, and the binding is an entry like any other.
//
// Invariant: that a variable is unbound holds for the running task alone, since a sibling may bind it. So only code
// that runs at the task's own depth may take an unbound variable as a value, or bind one.
#ifndef CCURRY_RUNTIME_GRAPH_VARIABLES_H
#define CCURRY_RUNTIME_GRAPH_VARIABLES_H

#include "runtime/graph/nodes.h"

extern const RtShape rt_variable_shape;

RT_INLINE Value rt_new_variable(void) {
    Value variable = rt_new_unevaluated(&rt_variable_shape, 1);
    RT_NEW_FIELD(variable, 0) = 0;
    return variable;
}

// As rt_force, but where it can it gives an unbound variable too.
Value rt_force_or_variable(Value value);

static inline bool variable_is_unbound(Value value) {
    return !RT_IS_IMMEDIATE(value) && value_has_shape(value, &rt_variable_shape);
}

static inline bool variable_may_be_seen(void) { return state_level() == rt.depth; }

// The constructor with new variables as its fields, or the literal.
Value variable_instantiate(Value pattern);

#endif
