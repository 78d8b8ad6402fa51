// sink_lets.c: gives each branch its own copy of a small `let` that several branches use.
//
// Only one branch runs, so nothing is done twice. Each copy is then used once, and can be inlined or fused.
#include "icurry/optimize/simplifier.h"

enum {
    // The size of the value and the number of its uses. Together they bound the code that one `let` can add.
    LARGEST_COPIED = 10,
    MOST_COPIES = 4,
    // The size of the body, which is searched again at each level that the `let` sinks.
    LARGEST_SEARCHED = 400,
};

static void rename_uses(CoreExpr **place, const CoreVar *old, CoreExpr *new) {
    CoreExpr *expr = *place;
    if (expr->kind == CORE_VAR && expr->variable == old) *place = new;
    for (size_t i = 0; i < core_child_count(expr) && !expr->is_constant; i++)
        rename_uses(core_child(expr, i), old, new);
}

// The first of the children into which the `let` can sink: at most one of those runs, and the children before them do
// not use the variable. If it cannot sink, the number of children.
static size_t first_branch(CoreExpr *expr, const CoreVar *variable) {
    size_t count = core_child_count(expr);
    if (expr->kind == CORE_JOIN)
        return core_mentions(expr->join.body, variable) && core_mentions(expr->join.target, variable) ? count : 0;
    if (expr->kind != CORE_CASE && expr->kind != CORE_LET) return count;
    size_t first = expr->kind == CORE_CASE ? 1 : count - 1;
    for (size_t i = 0; i < first; i++)
        if (core_mentions(*core_child(expr, i), variable)) return count;
    return first;
}

static void sink(CoreProgram *program, CoreBinding binding, CoreExpr **place) {
    CoreExpr *expr = *place;
    size_t first = first_branch(expr, binding.variable);
    for (size_t i = first; i < core_child_count(expr); i++)
        if (core_mentions(*core_child(expr, i), binding.variable)) sink(program, binding, core_child(expr, i));
    if (first < core_child_count(expr)) return;
    CoreVar *copy = core_new_variable(program, binding.variable->name);
    rename_uses(place, binding.variable, core_var(program, copy));
    *place = core_let_one(program, copy, core_copy(program, binding.value), *place);
}

static bool may_sink(bool is_calm, CoreExpr *let) {
    if (let->kind != CORE_LET || let->let.is_recursive) return false;
    CoreBinding binding = let->let.bindings.items[0];
    return binding.variable->uses > 1 && binding.variable->uses <= MOST_COPIES && !core_is_value(binding.value) &&
           core_size(binding.value, LARGEST_COPIED) <= LARGEST_COPIED &&
           (is_calm || optimizer_is_cheap(binding.value)) &&
           core_size(let->let.body, LARGEST_SEARCHED) <= LARGEST_SEARCHED;
}

void sink_lets(CoreProgram *program, bool is_calm, CoreExpr **place) {
    CoreExpr *expr = *place;
    if (expr->is_constant) return;
    for (size_t i = 0; i < core_child_count(expr); i++) sink_lets(program, is_calm, core_child(expr, i));
    if (!may_sink(is_calm, expr)) return;
    *place = expr->let.body;
    sink(program, expr->let.bindings.items[0], place);
}
