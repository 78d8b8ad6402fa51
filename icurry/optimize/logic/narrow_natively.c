#include "icurry/optimize/logic/narrow_natively.h"

#include "icurry/optimize/unrest.h"

CoreExpr *narrow_to(CoreProgram *program, CoreVar *variable, const CoreAlternative *alternative, const CoreSite *site) {
    CoreExpr *pattern;
    if (alternative->constructor) {
        CoreExprs ignored = {0};
        while (ignored.count < alternative->fields.count) VECTOR_PUSH(program->arena, &ignored, core_int(program, 0));
        pattern = core_mark_if_constant(core_construct(program, alternative->constructor, ignored));
    } else {
        pattern = core_literal(program, alternative->literal);
    }
    return core_builtin(program, BUILTIN_NARROW, CORE_EXPRS(program, core_var(program, variable), pattern), site);
}

// The back end has shorter ways for a variable that is evaluated or a local thunk, and for a selector.
typedef struct {
    CoreProgram *program;
    uint32_t has_shorter_way; // the mark of such variables
} Narrower;

static bool is_selection(const CoreExpr *match) {
    return !core_case_can_fail(match) && match->match.alternatives.items[0].body->kind == CORE_VAR;
}

static bool may_bind(const Narrower *narrower, const CoreExpr *match) {
    const CoreExpr *scrutinee = match->match.scrutinee;
    if (match->match.mode != CORE_FLEXIBLE || scrutinee->kind != CORE_VAR) return false;
    if (match->match.alternatives.count != 1 || match->match.fallback || is_selection(match)) return false;
    const CoreVar *variable = scrutinee->variable;
    return (variable->unrest & MAY_BE_FREE) && !variable->is_evaluated && variable->mark != narrower->has_shorter_way;
}

// Thunks are left alone. Most of them run at an older level than the task's, and small ones are computed on the spot.
static void narrow_within(const Narrower *narrower, CoreExpr *expr) {
    if (expr->kind == CORE_LET) {
        for (size_t i = 0; i < expr->let.bindings.count; i++)
            if (expr->let.bindings.items[i].value->kind != CORE_FREE)
                expr->let.bindings.items[i].variable->mark = narrower->has_shorter_way;
        narrow_within(narrower, expr->let.body);
        return;
    }
    if (expr->kind != CORE_CASE && expr->kind != CORE_JOIN && expr->kind != CORE_CHOICE) return;
    if (expr->kind == CORE_CASE && expr->match.mode != CORE_SEQ) expr->match.binder->mark = narrower->has_shorter_way;
    if (expr->kind == CORE_CASE && may_bind(narrower, expr))
        expr->match.scrutinee =
            narrow_to(narrower->program, expr->match.scrutinee->variable, expr->match.alternatives.items, expr->site);
    for (size_t i = 0; i < core_child_count(expr); i++) narrow_within(narrower, *core_child(expr, i));
}

void narrow_natively(Optimizer *optimizer, CoreFunctions functions) {
    unrest_find(optimizer, functions, NULL);
    Narrower narrower = {optimizer->program, ++optimizer->program->last_mark};
    for (size_t i = 0; i < functions.count; i++)
        if (functions.items[i]->body) narrow_within(&narrower, functions.items[i]->body);
}
