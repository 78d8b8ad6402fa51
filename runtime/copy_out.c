// copy_out.c: takes a result out of an encapsulated search, whose entries and levels will vanish.
#include "runtime/search.h"

static RtWorkList places; // fields of the copy that still hold the original's values

// The task ends after this, so an inner variable can simply be bound to its replacement.
static Value copy_variable(Value variable, uint32_t first_inner) {
    if (RT_LEVEL(variable) < first_inner) return variable;
    Value replacement = rt_new(((Value)(first_inner - 1) << 32) + (Value)&rt_variable_shape, 1);
    rt_bind(variable, replacement);
    return replacement;
}

static Value copy_node(Value node, size_t size) {
    Value copy = rt_new(RT_HEADER(node), size);
    for (size_t i = size; i-- > 0;) {
        RT_FIELD(copy, i) = RT_FIELD(node, i);
        if (!RT_IS_IMMEDIATE(RT_FIELD(copy, i))) rt_push_work(&places, (Value)&RT_FIELD(copy, i));
    }
    return copy;
}

Value rt_copy_out(Value value, uint32_t first_inner) {
    rt_set_level(rt.depth);
    for (rt_push_work(&places, (Value)&value); places.count > 0;) {
        Value *place = (Value *)places.items[--places.count];
        Value part = rt_resolve(*place);
        if (rt_is_unbound(part))
            part = copy_variable(part, first_inner);
        else if (RT_IS_EVALUATED(part) && rt_field_count(part) > 0)
            part = copy_node(part, rt_field_count(part));
        *place = part;
    }
    return value;
}
