#include "runtime/capsules/copy_out.h"

#include "runtime/graph/resolve.h"
#include "runtime/heap/work_list.h"
#include "runtime/logic/binding.h"

static WorkList places; // fields of the copy that still hold the original's values

// The task ends after this, so an inner variable can simply be bound to its replacement.
static Value copy_variable(Value variable, uint32_t first_inner) {
    if (RT_LEVEL(variable) < first_inner) return variable;
    Value replacement = rt_new(value_header(&rt_variable_shape, first_inner - 1), 1);
    binding_make(variable, replacement);
    return replacement;
}

static Value copy_node(Value node, size_t size) {
    Value copy = rt_new(RT_HEADER(node), size);
    for (size_t i = size; i-- > 0;) {
        RT_NEW_FIELD(copy, i) = RT_FIELD(node, i);
        if (!RT_IS_IMMEDIATE(RT_FIELD(copy, i))) work_list_push(&places, (Value)&RT_NEW_FIELD(copy, i));
    }
    return copy;
}

Value copy_out(Value value, uint32_t first_inner) {
    state_set_level(rt.depth);
    for (work_list_push(&places, (Value)&value); places.count > 0;) {
        Value *place = (Value *)work_list_pop(&places);
        Value part = resolve_value(*place);
        if (variable_is_unbound(part))
            part = copy_variable(part, first_inner);
        else if (RT_IS_EVALUATED(part) && value_field_count(part) > 0)
            part = copy_node(part, value_field_count(part));
        *place = part;
    }
    return value;
}
