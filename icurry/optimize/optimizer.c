// optimizer.c: what several passes ask about functions and expressions.
#include "icurry/optimize/optimizer.h"

// In operations. That is about what it costs to allocate, enter and update the thunk which would share the work.
enum { LARGEST_CHEAP = 60 };

CoreFacts *optimizer_facts(Optimizer *optimizer, CoreFunction *function) {
    if (!function->facts) function->facts = ARENA_NEW(optimizer->program->arena, CoreFacts);
    return function->facts;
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
