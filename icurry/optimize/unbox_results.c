// unbox_results.c: returns the fields of a tuple in registers.
//
// A function qualifies if each of its results is a new value of one single-constructor type, or a call of a function
// that qualifies. Unknown calls and variables do not, so no tail call is lost and no value is built twice.
#include "icurry/optimize/optimizer.h"
#include "runtime/abi.h"

// Stands for the result of a function of which none has been seen yet. It agrees with any other, so that a recursive
// call does not spoil its own function. A function that keeps it never returns.
static const CoreConstructor undecided;

typedef struct {
    const CoreConstructor *constructor;
} Results;

static bool is_product(const CoreConstructor *constructor) {
    return constructor->type->constructors.count == 1 && !constructor->type->is_dictionary && constructor->arity > 0 &&
           constructor->arity <= RT_RESULT_REGISTERS;
}

// Keeps the constructor if this result has it too, and else makes it NULL.
static void meet_result(CoreExpr **result, void *context) {
    Results *results = context;
    const CoreConstructor *constructor = NULL;
    if ((*result)->kind == CORE_CONSTRUCT && is_product((*result)->constructor)) constructor = (*result)->constructor;
    if ((*result)->kind == CORE_CALL) constructor = (*result)->function->facts->result;
    if (constructor == &undecided) return;
    results->constructor =
        results->constructor == &undecided || results->constructor == constructor ? constructor : NULL;
}

static void find_results(CoreFunctions functions) {
    for (size_t i = 0; i < functions.count; i++)
        functions.items[i]->facts->result = functions.items[i]->body ? &undecided : NULL;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < functions.count; i++) {
            CoreFunction *function = functions.items[i];
            if (!function->facts->result) continue;
            Results results = {&undecided};
            core_visit_results(&function->body, meet_result, &results);
            has_changed |= results.constructor != function->facts->result;
            function->facts->result = results.constructor;
        }
    }
}

static CoreFunction *unboxed_copy(Optimizer *optimizer, CoreFunction *function);

// A call of a function that never returns stays as it is.
static void unbox_result(CoreExpr **result, void *context) {
    Optimizer *optimizer = context;
    const CoreExpr *old = *result;
    if (old->kind == CORE_CONSTRUCT)
        *result = core_construct(optimizer->program, core_unboxed_tuple(optimizer->program, old->constructor->arity),
                                 old->arguments);
    else if (old->function->facts->result != &undecided)
        *result = core_call(optimizer->program, unboxed_copy(optimizer, old->function), old->arguments, old->site);
}

static void unbox_calls(Optimizer *optimizer, CoreExpr *expr) {
    if (expr->is_constant) return;
    for (size_t i = 0; i < core_child_count(expr); i++) unbox_calls(optimizer, *core_child(expr, i));
    if (expr->kind != CORE_CASE || expr->match.alternatives.count != 1 || expr->match.binder->uses > 0) return;
    const CoreExpr *call = expr->match.scrutinee;
    CoreAlternative *alternative = &expr->match.alternatives.items[0];
    if (call->kind != CORE_CALL || !alternative->constructor ||
        call->function->facts->result != alternative->constructor)
        return;
    // The copy is made first, since it may be of the very function that is being changed.
    CoreFunction *unboxed = unboxed_copy(optimizer, call->function);
    alternative->constructor = core_unboxed_tuple(optimizer->program, alternative->constructor->arity);
    expr->match.type = alternative->constructor->type;
    expr->match.fallback = NULL;
    expr->match.mode = CORE_RIGID;
    expr->match.scrutinee = core_call(optimizer->program, unboxed, call->arguments, call->site);
}

static CoreFunction *unboxed_copy(Optimizer *optimizer, CoreFunction *function) {
    if (function->facts->unboxed) return function->facts->unboxed;
    CoreVars parameters = {0};
    CoreExpr *body = core_copy_body(optimizer->program, function->parameters, function->body, &parameters);
    CoreFunction *copy = function->facts->unboxed =
        core_derive_function(optimizer->program, function, "unboxed", parameters, body);
    copy->is_calm = function->is_calm;
    optimizer_facts(optimizer, copy);
    core_visit_results(&copy->body, unbox_result, optimizer);
    occurrences_count(parameters, copy->body);
    unbox_calls(optimizer, copy->body);
    return copy;
}

void unbox_results(Optimizer *optimizer, CoreFunctions functions) {
    find_results(functions);
    for (size_t i = 0; i < functions.count; i++)
        if (functions.items[i]->body) unbox_calls(optimizer, functions.items[i]->body);
}
