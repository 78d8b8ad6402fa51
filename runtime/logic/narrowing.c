#include "runtime/logic/narrowing.h"

#include "runtime/logic/binding.h"
#include "runtime/logic/terms.h"

bool rt_may_narrow_node(Value node) { return term_is_plain_variable(term_follow(term_shortcut(node))); }

Value rt_narrow_node(Value node, Value pattern) {
    Value target = term_follow(term_shortcut(node));
    if (RT_IS_EVALUATED(target)) return target;
    if (!term_is_plain_variable(target)) return RT_ENTER(node);
    Value instance = variable_instantiate(pattern);
    binding_make_as(target, &rt_result_shape, instance);
    return instance;
}
