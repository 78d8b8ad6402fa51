#include "runtime/graph/resolve.h"

#include "runtime/graph/levels.h"
#include "runtime/graph/pull_tab.h"

// Through unsafePerformIO, a result can come from a level that is not in the nest. It holds for everyone then.
static bool has_left_its_branch(Value node) {
    bool is_link = value_kind(node) == RT_RESULT || value_kind(node) == RT_LINK;
    return is_link && level_usable(RT_LEVEL(node)) < RT_LEVEL(node);
}

Value resolve_links(Value value) {
    while (!RT_IS_EVALUATED(value)) {
        Value target = node_follow(value);
        if (target == value && has_left_its_branch(value)) target = RT_FIELD(value, 0);
        if (target == value && value_kind(value) == RT_PULLED) target = pull_tab_taken_side(value);
        if (target == value || !target) break;
        value = target;
    }
    return value;
}
