// optimizer.c: what several passes ask about functions and expressions.
#include "icurry/optimize/optimizer.h"

// In operations. That is about what it costs to allocate, enter and update the thunk which would share the work.
enum { LARGEST_CHEAP = 60 };

CoreFacts *optimizer_facts(Optimizer *optimizer, CoreFunction *function) {
    if (!function->facts) function->facts = ARENA_NEW(optimizer->program->arena, CoreFacts);
    return function->facts;
}

bool optimizer_is_calm(const Optimizer *optimizer, const CoreFunction *function) {
    return optimizer->is_calm || function->is_calm;
}

bool optimizer_meets_variables(const Optimizer *optimizer, const CoreFunction *function) {
    return optimizer->has_variables && !function->is_calm;
}

// A choice counts as cheap whatever its alternatives do: they run in tasks of their own, so a thunk would not share
// their work either.
static bool is_cheap_within(CoreExpr *expr, size_t *steps) {
    if (core_is_atom(expr) || expr->kind == CORE_CHOICE) return true;
    if (++*steps > LARGEST_CHEAP || expr->kind == CORE_APPLY || expr->kind == CORE_FOREIGN) return false;
    if (expr->kind == CORE_BUILTIN && !builtin_has(expr->builtin, IS_ARITHMETIC)) return core_never_returns(expr);
    if (expr->kind == CORE_CALL)
        return core_is_value(expr) || (expr->function->facts && expr->function->facts->is_cheap);
    for (size_t i = 0; i < core_child_count(expr); i++)
        if (!is_cheap_within(*core_child(expr, i), steps)) return false;
    return true;
}

bool optimizer_is_cheap(CoreExpr *expr) { return is_cheap_within(expr, &(size_t){0}); }

const CoreFunction *optimizer_call_after_cheap_steps(CoreExpr *expr) {
    size_t steps = 0;
    while (expr->kind == CORE_LET || expr->kind == CORE_CASE) {
        size_t last = core_child_count(expr) - 1;
        for (size_t i = 0; i < last; i++)
            if (!is_cheap_within(*core_child(expr, i), &steps)) return NULL;
        expr = *core_child(expr, last);
    }
    return expr->kind == CORE_CALL ? expr->function : NULL;
}

// Whether the variable of a `let` is only a field of the constructor that follows, so that no step here evaluates it.
static bool binds_field(const CoreExpr *let) {
    const CoreVar *variable = let->let.bindings.items[0].variable;
    const CoreExpr *result = let;
    while (result->kind == CORE_LET) result = result->let.body;
    return variable->uses == 1 && result->kind == CORE_CONSTRUCT && core_mentions(result, variable);
}

static bool produces_cheaply(CoreExpr *expr, const CoreFunction *producer, size_t *steps);

// Whether it leaves the rest of the structure to `producer` or to another cheap one, such as its calm copy. All count
// their steps together, which ends the search.
static bool is_cheap_rest(CoreExpr *value, const CoreFunction *producer, size_t *steps) {
    const CoreFunction *next = optimizer_call_after_cheap_steps(value);
    if (next == producer) return true;
    return next && next->facts && next->facts->progress == SIMPLIFIED && ++*steps <= LARGEST_CHEAP &&
           produces_cheaply(next->body, next, steps);
}

// A choice is not cheap here, since an alternative may be the costly rest of the structure.
static bool produces_cheaply(CoreExpr *expr, const CoreFunction *producer, size_t *steps) {
    if (expr->kind == CORE_CASE) {
        for (size_t i = 1; i < core_child_count(expr); i++)
            if (!produces_cheaply(*core_child(expr, i), producer, steps)) return false;
        return is_cheap_within(expr->match.scrutinee, steps);
    }
    if (expr->kind != CORE_LET || expr->let.is_recursive)
        return expr->kind != CORE_CHOICE && is_cheap_within(expr, steps);
    CoreExpr *value = expr->let.bindings.items[0].value;
    bool is_rest = binds_field(expr) && is_cheap_rest(value, producer, steps);
    return (is_rest || is_cheap_within(value, steps)) && produces_cheaply(expr->let.body, producer, steps);
}

bool optimizer_is_cheap_producer(const CoreFunction *function) {
    return produces_cheaply(function->body, function, &(size_t){0});
}
