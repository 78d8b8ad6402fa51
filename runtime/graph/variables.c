#include "runtime/graph/variables.h"

const RtShape rt_variable_shape = RT_NODE_SHAPE(RT_VARIABLE, node_leave_to_machine, 1);

Value rt_force_or_variable(Value value) {
    if (RT_IS_EVALUATED(value)) return value;
    bool may_see_variables = variable_may_be_seen();
    if (variable_is_unbound(value)) return may_see_variables ? value : rt_await(value);
    Value result = RT_ENTER(value);
    if (result || rt.failure || !may_see_variables) return result;
    Value target = node_follow(value);
    return variable_is_unbound(target) ? target : 0;
}

Value variable_instantiate(Value pattern) {
    size_t size = RT_IS_IMMEDIATE(pattern) ? 0 : RT_SHAPE(pattern)->size;
    if (size == 0) return pattern;
    Value node = rt_new(value_plain_header(pattern), size);
    for (size_t i = 0; i < size; i++) RT_NEW_FIELD(node, i) = rt_new_variable();
    return node;
}
