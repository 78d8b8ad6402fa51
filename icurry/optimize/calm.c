// calm.c: gives the calm calls of a program that is not calm their own functions.
//
// Invariant: a calm function has no choice or free variable in its code, and gets only calm arguments. So all its calls
// are calm too. A closure that it builds may be applied to anything, so a partial application keeps its function.
#include "icurry/optimize/unrest.h"

CoreFunction *calm_version(Optimizer *optimizer, CoreFunction *function) {
    if (function->is_calm || function->is_dictionary || !function->body) return function;
    CoreFacts *facts = optimizer_facts(optimizer, function);
    if (facts->calm_copy) return facts->calm_copy;
    CoreVars parameters = {0};
    CoreExpr *body = core_copy_body(optimizer->program, function->parameters, function->body, &parameters);
    CoreFunction *copy = core_derive_function(optimizer->program, function, "calm", parameters, body);
    copy->is_calm = true;
    copy->is_local = function->is_local;
    *optimizer_facts(optimizer, copy) = (CoreFacts){.is_recursive = facts->is_recursive,
                                                    .references = facts->references,
                                                    .is_fenced = facts->is_fenced,
                                                    .origin = facts->origin,
                                                    .creator = facts->creator,
                                                    .dictionaries = facts->dictionaries,
                                                    .stages = facts->stages};
    return facts->calm_copy = copy;
}

static void redirect(Optimizer *optimizer, CoreExpr *call) {
    if (!unrest_is_always_calm(call->function)) call->function = calm_version(optimizer, call->function);
}

void calm_separate(Optimizer *optimizer, CoreFunctions functions) {
    unrest_find(optimizer, functions, redirect);
    for (size_t i = 0; i < functions.count; i++)
        functions.items[i]->is_calm = unrest_is_always_calm(functions.items[i]);
    // That holds for the calls that there are now. A key must not lead another call to an old copy.
    optimizer->copies = (Table){0};
    optimizer->knows_calm_calls = true;
}
