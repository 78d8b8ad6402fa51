#include "runtime/graph/resolve.h"

#include "runtime/graph/pull_tab.h"

Value resolve_links(Value value) {
    while (!RT_IS_EVALUATED(value)) {
        Value target = node_follow(value);
        if (target == value && value_kind(value) == RT_PULLED) target = pull_tab_taken_side(value);
        if (target == value || !target) break;
        value = target;
    }
    return value;
}
