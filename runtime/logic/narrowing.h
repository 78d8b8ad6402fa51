// narrowing.h: binds a variable in native code where only one pattern is left for it. Otherwise the machine narrows.
#ifndef CCURRY_RUNTIME_LOGIC_NARROWING_H
#define CCURRY_RUNTIME_LOGIC_NARROWING_H

#include "runtime/graph/nodes.h"

// For a node that is not evaluated.
bool rt_may_narrow_node(Value node);
Value rt_narrow_node(Value node, Value pattern);

// Whether it stands for an unbound variable that `rt_narrow` would bind.
RT_INLINE bool rt_may_narrow(Value value) {
    return !RT_IS_EVALUATED(value) && RT_SHAPE(value) != &rt_result_shape && rt_may_narrow_node(value);
}

// As rt_force, but where it can it binds a variable to the pattern: a literal, or a constructor whose fields are
// ignored.
RT_INLINE Value rt_narrow(Value value, Value pattern) {
    if (RT_IS_EVALUATED(value)) return value;
    return RT_SHAPE(value) == &rt_result_shape ? rt_enter(value) : rt_narrow_node(value, pattern);
}

#endif
