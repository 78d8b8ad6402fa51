// comparison.h: takes the steps of `=:=` in their order, as far as they need no help from the machine.
//
// Nothing here freezes, fails, chooses or wakes a process. It stops at the first part that is missing, since that might
// fail or choose, and after a few hundred pairs, since a term may be cyclic.
#ifndef CCURRY_RUNTIME_LOGIC_COMPARISON_H
#define CCURRY_RUNTIME_LOGIC_COMPARISON_H

#include "runtime/heap/state.h"

// What becomes of an unbound variable. One that a process waits for, or that the running code may not bind, always
// stops the comparison.
typedef enum {
    RT_STOP_AT_VARIABLES, // the terms agree if they are equal
    RT_PASS_VARIABLES,    // they agree if the equation could do nothing worse than fail; nothing is bound
    RT_BIND_VARIABLES,    // they agree if the equation has been solved; else a part of it may have been
} RtVariableRule;

// Tells whether an unevaluated node has its head normal form, and may evaluate it for that. See machine/look_ahead.h.
typedef bool RtHeadTest(Value node);

RtComparison rt_compare_nodes(Value left, Value right, RtHeadTest *has_head, RtVariableRule rule);

RT_INLINE RtComparison rt_compare_terms(Value left, Value right, RtHeadTest *has_head, RtVariableRule rule) {
    if (!RT_IS_IMMEDIATE(left) || !RT_IS_IMMEDIATE(right)) return rt_compare_nodes(left, right, has_head, rule);
    return left == right ? RT_TERMS_AGREE : RT_TERMS_DIFFER;
}

RT_INLINE RtComparison rt_probe_terms(Value left, Value right, RtHeadTest *has_head, RtVariableRule rule) {
    return RT_PROBES_ARE_STOPPED() ? RT_TERMS_UNKNOWN : rt_compare_terms(left, right, has_head, rule);
}

#endif
