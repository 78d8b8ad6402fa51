// deterministic.c: see deterministic.h.
#include "icurry/lower/deterministic.h"

static bool is_marked(Arena *arena, Type *type) {
    type = type_follow(type);
    return type->kind == TYPE_SYNONYM && type_entity_is_prelude(type_synonym_parts(arena, type, &(TypeList){0}), "DET");
}

// Gives whether the type has the mark, and the number of arrows before it. One within another synonym does not count.
static bool find_mark(Arena *arena, Type *type, size_t *arrows) {
    for (*arrows = 0; !is_marked(arena, type); ++*arrows) {
        Type *argument;
        if (type_follow(type)->kind == TYPE_SYNONYM || !type_as_function(type, &argument, &type)) return false;
    }
    return true;
}

void deterministic_select_one(Lowering *lowering, CoreFunction *function, const Binding *binding) {
    CoreProgram *program = lowering->program;
    const CoreSite *site = function->site;
    size_t arrows;
    if (!binding->has_signature || !find_mark(lowering->arena, binding->entity->scheme.type, &arrows)) return;
    // The rules may have fewer arguments than the type, as in `f = g . h`.
    CoreVars missing = lowering_fresh_variables(lowering, arrows > binding->arity ? arrows - binding->arity : 0);
    CoreExpr *result = core_apply(program, function->body, lowering_use_variables(lowering, missing), site);
    CoreExprs operands = CORE_EXPRS(program, lowering_tuple(lowering, CORE_NO_EXPRS),
                                    core_lambda(program, lowering_fresh_variables(lowering, 1), result));
    CoreExpr *first = core_case(program, CORE_RIGID, core_builtin(program, BUILTIN_SET_VALUES, operands, site), site);
    CoreVars cell = lowering_fresh_variables(lowering, 2);
    core_add_alternative(program, first, core_cons(program), cell, core_var(program, cell.items[0]));
    function->body = core_lambda(program, missing, first);
}
