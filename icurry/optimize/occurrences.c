// occurrences.c: how often each variable is used, and whether it is evaluated.
#include "icurry/optimize/optimizer.h"

static void reset(CoreVar **binder, void *unused) {
    (void)unused;
    (*binder)->uses = 0;
    (*binder)->is_used_strictly = false;
}

static void count(CoreExpr *expr, bool is_evaluated);

// The body comes first, since the values are dead unless it uses one of the variables. An alias `let x = y` evaluates
// `y` only if `x` is evaluated.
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
        // An argument is only passed on, but for the function of an application, which is its first child.
        bool evaluates_all = expr->kind == CORE_CASE || expr->kind == CORE_CHOICE;
        for (size_t i = 0; i < core_child_count(expr); i++)
            count(*core_child(expr, i), evaluates_all || (expr->kind == CORE_APPLY && i == 0));
    }
}

void occurrences_count(CoreVars parameters, CoreExpr *body) {
    for (size_t i = 0; i < parameters.count; i++) reset(&parameters.items[i], NULL);
    count(body, true);
}
