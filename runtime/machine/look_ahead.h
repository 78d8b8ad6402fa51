// look_ahead.h: what compiled rules ask before they make a choice. See docs/rules.md.
//
// Nothing here freezes, fails, chooses or binds a variable. A positive answer holds for all tasks that share the
// running code's level. A negative one only sends the caller to its general code, so it is always safe.
#ifndef CCURRY_RUNTIME_MACHINE_LOOK_AHEAD_H
#define CCURRY_RUNTIME_MACHINE_LOOK_AHEAD_H

#include "runtime/graph/nodes.h"

// False where even a dead alternative counts: it keeps a breadth-first search fair, and is a leaf of a search tree.
bool rt_may_look_ahead(void);

// For a node that is not evaluated. The first two give its head normal form, or 0.
Value rt_try_head(Value value);
Value rt_head_at_hand(Value value);
bool rt_try_node(Value node);
bool rt_node_is_at_hand(Value node);
bool rt_run_node_ahead(Value node);

// For a value that the next alternative would evaluate first: evaluates it as far as native code can, and tells whether
// that gave its head normal form. If so, that takes the value's place. What stopped it stays in its node.
RT_INLINE bool rt_evaluate_natively(Value *value) {
    Value head = rt_peek(*value);
    if (!RT_IS_EVALUATED(head) && !(head = rt_try_head(head))) return false;
    *value = head;
    return true;
}

// The same as a step of a probe.
RT_INLINE bool rt_try_evaluate(Value *value) { return !RT_PROBES_ARE_STOPPED() && rt_evaluate_natively(value); }

// The same for a value that a later alternative would evaluate, if its head normal form is there.
RT_INLINE bool rt_is_at_hand(Value *value) {
    if (RT_PROBES_ARE_STOPPED()) return false;
    Value head = rt_peek(*value);
    if (!RT_IS_EVALUATED(head) && !(head = rt_head_at_hand(head))) return false;
    *value = head;
    return true;
}

// For a value that will be needed later: evaluates it for a bounded number of steps, and tells whether that was enough.
RT_INLINE bool rt_run_ahead(Value value) { return RT_IS_EVALUATED(value) || rt_run_node_ahead(value); }

#endif
