// terms.h: reads the parts of a term that are there already, for the walks of unification.
#ifndef CCURRY_RUNTIME_LOGIC_TERMS_H
#define CCURRY_RUNTIME_LOGIC_TERMS_H

#include "runtime/graph/levels.h"
#include "runtime/graph/variables.h"

// Of a variable whose value had no unbound variable in it when it was bound. That stays so for every task that sees the
// binding, since it sees the earlier ones too. To all but the occurs check it is a result like any other.
extern const RtShape term_closed_binding_shape;

// For an unevaluated node of any level.
RT_HOT bool term_is_result(Value node) {
    return value_has_shape(node, &rt_result_shape) || value_has_shape(node, &term_closed_binding_shape);
}

// Follows the usual short ways from a variable or thunk to its value.
RT_HOT Value term_shortcut(Value value) {
    if (RT_IS_EVALUATED(value) || RT_LEVEL(value) > state_level()) return value;
    if (value_has_shape(value, &rt_link_shape)) {
        value = RT_FIELD(value, 0);
        if (RT_IS_EVALUATED(value) || RT_LEVEL(value) > state_level()) return value;
    }
    return term_is_result(value) ? RT_FIELD(value, 0) : value;
}

// As `term_shortcut` on a field, which is pointed at the value if all tasks agree on that.
RT_HOT Value term_field(Value node, size_t index) {
    Value field = RT_FIELD(node, index);
    if (RT_IS_EVALUATED(field)) return field;
    if (term_is_result(field) && RT_LEVEL(field) <= rt.settled) {
        write_shortcut(node, index, RT_FIELD(field, 0));
        return RT_FIELD(field, 0);
    }
    return term_shortcut(field);
}

// Follows the rest of the way, after one of the two above.
RT_HOT Value term_follow(Value value) {
    return RT_IS_EVALUATED(value) || variable_is_unbound(value) ? value : node_follow(value);
}

// The number of fields of a constructor, and 0 for any other value.
static inline size_t term_size(Value value) {
    return value_has_kind(value, RT_CONSTRUCTED) ? RT_SHAPE(value)->size : 0;
}

static inline bool term_is_atom(Value value) {
    return RT_IS_IMMEDIATE(value) ||
           (RT_NODE_IS_EVALUATED(value) && RT_SHAPE(value)->size == 0 && value_kind(value) == RT_CONSTRUCTED);
}

// Whether it is an unbound variable that the running code may bind, with no other effect than that.
static inline bool term_is_plain_variable(Value value) {
    return variable_is_unbound(value) && variable_may_be_seen() && !RT_FIELD(value, 0) && !level_is_outside(value);
}

// Of two unbound variables. That is the one to bind to the other, since it may need no entry.
static inline Value term_younger_variable(Value left, Value right) {
    return RT_HEADER(left) >= RT_HEADER(right) ? left : right;
}

#endif
