#include "icurry/lower/logic/entry_test.h"

#include "icurry/core/core_walk.h"

// Each call repeats the test, so it stays small.
enum { MOST_REFUSED = 4, MOST_CONSTRUCTORS = 16 };

// The case with which the function starts, or NULL. Another module's is not known at -O0.
static const CoreExpr *first_case(const Lowering *lowering, const CoreExpr *call) {
    const CoreFunction *function = call->function;
    if (function->module != lowering->module || !function->body || call->arguments.count < function->arity) return NULL;
    const CoreExpr *body = function->body;
    bool inspects_variable = body->kind == CORE_CASE && body->match.type && body->match.scrutinee->kind == CORE_VAR;
    return inspects_variable && core_case_can_fail(body) ? body : NULL;
}

static bool has_alternative(const CoreExpr *match, const CoreConstructor *constructor) {
    for (size_t i = 0; i < match->match.alternatives.count; i++)
        if (match->match.alternatives.items[i].constructor == constructor) return true;
    return false;
}

EntryTest entry_test_of(Lowering *lowering, const CoreExpr *expr) {
    EntryTest test = {0};
    const CoreExpr *match = expr->kind == CORE_CALL ? first_case(lowering, expr) : NULL;
    if (!match) return test;
    const CoreType *type = match->match.type;
    size_t count = type->constructors.count;
    if (count > MOST_CONSTRUCTORS || count - match->match.alternatives.count > MOST_REFUSED) return test;
    for (size_t i = 0; i < count; i++)
        if (!has_alternative(match, type->constructors.items[i]))
            VECTOR_PUSH(lowering->arena, &test.refused, type->constructors.items[i]);
    CoreVars parameters = expr->function->parameters;
    for (size_t i = 0; i < parameters.count; i++)
        if (parameters.items[i] == match->match.scrutinee->variable && expr->arguments.items[i]->kind == CORE_VAR)
            test.argument = expr->arguments.items[i];
    return test;
}

CoreExpr *entry_test_build(Lowering *lowering, EntryTest test, CoreVar *value, CoreExpr *if_refused,
                           CoreExpr *otherwise, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, value), site);
    for (size_t i = 0; i < test.refused.count; i++) {
        const CoreConstructor *constructor = test.refused.items[i];
        core_add_alternative(program, match, constructor, lowering_fresh_variables(lowering, constructor->arity),
                             core_copy(program, if_refused));
    }
    match->match.fallback = otherwise;
    return match;
}
