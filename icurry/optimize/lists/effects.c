// effects.c: see effects.h.
#include "icurry/optimize/lists/effects.h"

// In operations, on all paths together. It also ends the search in a recursion.
enum { LARGEST_REPEATED = 200 };

bool effects_is_equation(const CoreExpr *expr) {
    return expr->kind == CORE_BUILTIN && (expr->builtin == BUILTIN_UNIFY || expr->builtin == BUILTIN_UNIFY_LAZY);
}

bool effects_is_immediate(const CoreExpr *expr) { return core_is_builtin_with(expr, IS_ARITHMETIC | LOOKS_AHEAD); }

static Effects of_node(const CoreExpr *expr) {
    if (expr->kind == CORE_CHOICE || expr->kind == CORE_FREE) return CHOOSES;
    if (expr->kind == CORE_CALL) return expr->function->facts->effects;
    if (expr->kind == CORE_CASE) return core_case_can_fail(expr) ? FAILS : 0;
    bool is_conjunction = expr->kind == CORE_BUILTIN && expr->builtin == BUILTIN_CONCURRENT_AND;
    return expr->kind == CORE_FAIL || is_conjunction || effects_is_equation(expr) ? FAILS : 0;
}

Effects effects_of(CoreExpr *expr) {
    if (expr->is_constant) return 0;
    Effects effects = of_node(expr);
    for (size_t i = 0; i < core_child_count(expr); i++) {
        bool is_lazy = expr->kind == CORE_LET && i < expr->let.bindings.count &&
                       !expr->let.bindings.items[i].variable->is_used_strictly;
        effects |= effects_of(*core_child(expr, i)) & (is_lazy ? CHOOSES : CHOOSES | FAILS);
    }
    return effects;
}

void effects_find(Optimizer *optimizer, CoreFunctions functions) {
    for (size_t i = 0; i < functions.count; i++) optimizer_facts(optimizer, functions.items[i]);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < functions.count; i++) {
            CoreFunction *function = functions.items[i];
            Effects effects = function->body ? effects_of(function->body) : 0;
            has_changed |= (effects & ~function->facts->effects) != 0;
            function->facts->effects |= effects;
        }
    }
}

static bool is_among(CoreVars variables, const CoreExpr *expr) {
    for (size_t i = 0; expr->kind == CORE_VAR && i < variables.count; i++)
        if (variables.items[i] == expr->variable) return true;
    return false;
}

static bool chooses_at_once(CoreExpr *expr, CoreVars choosing, size_t *steps) {
    if (core_is_atom(expr) || expr->kind == CORE_CHOICE || core_never_returns(expr)) return true;
    if (expr->kind == CORE_CASE && is_among(choosing, expr->match.scrutinee)) return true;
    if (++*steps > LARGEST_REPEATED || expr->kind == CORE_APPLY || expr->kind == CORE_FOREIGN) return false;
    if (expr->kind == CORE_BUILTIN) return effects_is_immediate(expr) || effects_is_equation(expr);
    if (expr->kind == CORE_CALL) {
        const CoreFunction *callee = expr->function;
        if (!callee->body) return false;
        return optimizer_is_cheap_producer(callee) || chooses_at_once(callee->body, CORE_NO_VARS, steps);
    }
    for (size_t i = 0; i < core_child_count(expr); i++)
        if (!chooses_at_once(*core_child(expr, i), choosing, steps)) return false;
    return true;
}

bool effects_chooses_at_once(CoreExpr *expr, CoreVars choosing) {
    return chooses_at_once(expr, choosing, &(size_t){0});
}
