// occurrences.c: where variables are used, and where results come from.
#include "icurry/optimize/optimizer.h"

CoreFacts *facts_of(Optimizer *optimizer, CoreFunction *function) {
    if (!function->facts) function->facts = ARENA_NEW(optimizer->program->arena, CoreFacts);
    return function->facts;
}

static void reset(CoreVar **binder, void *unused) {
    (void)unused;
    (*binder)->uses = 0;
    (*binder)->is_used_strictly = false;
}

static void count(CoreExpr *expr, bool is_evaluated);

static void count_let(const CoreExpr *let) {
    count(let->let.body, true);
    CoreBindings bindings = let->let.bindings;
    bool is_used = false;
    for (size_t i = 0; i < bindings.count; i++) is_used |= bindings.items[i].variable->uses > 0;
    for (size_t i = 0; i < bindings.count && is_used; i++) {
        CoreExpr *value = bindings.items[i].value;
        count(value, value->kind != CORE_VAR || bindings.items[i].variable->is_used_strictly);
    }
}

static void count(CoreExpr *expr, bool is_evaluated) {
    if (expr->is_constant) return;
    core_visit_binders(expr, reset, NULL);
    if (expr->kind == CORE_VAR || expr->kind == CORE_JUMP) expr->variable->uses++;
    if (expr->kind == CORE_VAR && is_evaluated) expr->variable->is_used_strictly = true;
    if (expr->kind == CORE_LET) {
        count_let(expr);
    } else if (expr->kind == CORE_JOIN) {
        count(expr->join.body, true);
        if (expr->join.label->uses > 0) count(expr->join.target, true);
    } else {
        for (size_t i = 0; i < core_child_count(expr); i++)
            count(*core_child(expr, i),
                  expr->kind == CORE_CASE || expr->kind == CORE_CHOICE || (expr->kind == CORE_APPLY && i == 0));
    }
}

void count_uses(CoreVars parameters, CoreExpr *body) {
    for (size_t i = 0; i < parameters.count; i++) reset(&parameters.items[i], NULL);
    count(body, true);
}

bool never_returns(const CoreExpr *expr) { return expr->kind == CORE_FAIL || core_is_builtin_with(expr, RAISES); }

bool case_can_fail(const CoreExpr *match) {
    const CoreType *type = match->match.type;
    return !match->match.fallback && (!type || match->match.alternatives.count < type->constructors.count);
}

void visit_results(CoreExpr **place, void (*visit)(CoreExpr **result, void *context), void *context) {
    CoreExpr *expr = *place;
    if (expr->kind == CORE_LET) {
        visit_results(&expr->let.body, visit, context);
    } else if (expr->kind == CORE_CASE || expr->kind == CORE_JOIN || expr->kind == CORE_CHOICE) {
        for (size_t i = expr->kind == CORE_CASE; i < core_child_count(expr); i++)
            visit_results(core_child(expr, i), visit, context);
    } else if (expr->kind != CORE_JUMP && !never_returns(expr)) {
        visit(place, context);
    }
}
