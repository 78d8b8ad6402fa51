#include "runtime/logic/binding.h"

uint64_t binding_lazy_epoch;

void binding_make(Value variable, Value value) { binding_make_as(variable, node_link_shape_for(value), value); }

static bool is_callers(Value variable) { return process_home_level(variable) < rt_lineage->start; }

// A variable of the caller stays, so that a result names it. So does one with a wait list, which then need not move.
Value binding_choose(Value left, Value right) {
    if (level_is_outside(left) != level_is_outside(right)) return level_is_outside(left) ? right : left;
    if (is_callers(left) != is_callers(right)) return is_callers(left) ? right : left;
    return RT_FIELD(left, 0) ? right : left;
}
