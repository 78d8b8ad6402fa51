// generalise.c: finds the context and the scheme of a function without a signature.
#include "typecheck/inference/inference.h"

static bool is_inner(const Inference *inference, const Type *variable) {
    return variable->kind != TYPE_INVALID && variable->variable.level > inference->level;
}

// The unknowns that a use of any of the functions fixes: those in all their types, and those that follow from them.
static Table fixed_variables(Inference *inference, size_t start, TypeList types, Span span) {
    Arena *arena = inference->arena;
    Table common = {0};
    for (size_t i = 0; i < types.count; i++) {
        TypeList variables = {0};
        if (!type_variables(inference->budget, types.items[i], &variables)) inference_give_up(inference, span);
        Table shared = {0};
        for (size_t j = 0; j < variables.count; j++)
            if (i == 0 || table_has(&common, variables.items[j])) table_put(arena, &shared, variables.items[j], NULL);
        common = shared;
    }
    Context context = {0};
    for (size_t i = start; i < inference->wanted.count; i++) {
        if (!solve_is_dependent(inference, inference->wanted.items[i].constraint)) continue;
        VECTOR_PUSH(arena, &context, inference->wanted.items[i].constraint);
        TypeList variables = constraint_variables(inference->budget, VECTOR_LAST(&context));
        for (size_t j = 0; j < variables.count; j++)
            if (!is_inner(inference, variables.items[j])) table_put(arena, &common, variables.items[j], NULL);
    }
    constraint_add_determined_variables(inference->budget, context, &common);
    return common;
}

// `Num [a]` is far more likely a mistake than a wish, unless an instance could come to fit.
static bool has_allowed_form(const Inference *inference, Constraint constraint) {
    if (constraint_is_simple(constraint)) return true;
    const Checker *checker = inference->checker;
    return checker->interface->extensions.has[EXTENSION_FLEXIBLE_CONTEXTS] &&
           (constraint.arguments.count > 1 || instance_search(&checker->instances, constraint).is_open);
}

static bool can_be_assumed(const Inference *inference, const Wanted *wanted, TypeList variables, const Table *fixed) {
    bool has_inner = false;
    for (size_t i = 0; i < variables.count; i++) {
        const Type *variable = variables.items[i];
        if (!is_inner(inference, variable)) continue;
        if (variable->kind != TYPE_UNKNOWN || !table_has(fixed, variable)) return false;
        has_inner = true;
    }
    return has_inner && !wanted->origin->is_reported && has_allowed_form(inference, wanted->constraint);
}

// Returns whether that was news for any of them.
static bool keep_monomorphic(const Inference *inference, TypeList variables) {
    bool has_changed = false;
    for (size_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (variable->kind != TYPE_UNKNOWN || !is_inner(inference, variable)) continue;
        variable->variable.level = inference->level;
        has_changed = true;
    }
    return has_changed;
}

// A constraint that stays wanted keeps its unknowns from being generalised, which may keep other constraints wanted.
Context generalise_choose_context(Inference *inference, size_t start, TypeList types, Span span) {
    Context context = {0};
    solve_simplify(inference, start);
    if (inference->wanted.count == start) return context;
    Table fixed = fixed_variables(inference, start, types, span);
    for (bool has_changed = true; has_changed && !inference->has_given_up;) {
        has_changed = false;
        context.count = 0;
        for (size_t i = start; i < inference->wanted.count; i++) {
            const Wanted *wanted = &inference->wanted.items[i];
            TypeList variables = constraint_variables(inference->budget, wanted->constraint);
            if (can_be_assumed(inference, wanted, variables, &fixed))
                VECTOR_PUSH(inference->arena, &context, wanted->constraint);
            else
                has_changed |= keep_monomorphic(inference, variables);
        }
    }
    return constraint_minimise_context(inference->budget, context);
}

Scheme generalise_type(Inference *inference, Context context, Type *type, uint32_t level, Span span) {
    Arena *arena = inference->arena;
    budget_enter(inference->budget, span);
    TypeList variables = {0};
    bool fits = type_variables(inference->budget, type, &variables);
    for (size_t i = 0; i < context.count; i++)
        for (size_t j = 0; j < context.items[i].arguments.count; j++)
            fits = fits && type_variables(inference->budget, context.items[i].arguments.items[j], &variables);
    Scheme scheme = {0};
    Table parameters = {0};
    for (size_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (variable->kind != TYPE_UNKNOWN || variable->variable.level < level || table_has(&parameters, variable))
            continue;
        table_put(arena, &parameters, variable, type_parameter(arena, (uint32_t)scheme.parameters.count));
        VECTOR_PUSH(arena, &scheme.parameters, NULL);
    }
    for (size_t i = 0; fits && i < context.count; i++)
        VECTOR_PUSH(arena, &scheme.context, constraint_replace(arena, context.items[i], &parameters));
    scheme.type = fits ? type_replace(arena, type, &parameters) : NULL;
    if (scheme.type) budget_spend(inference->budget, scheme.type->size); // for writing it into the interface
    if (scheme.type && scheme.type->size <= TYPE_SIZE_LIMIT) return scheme;
    inference_give_up(inference, span);
    return (Scheme){.type = type_invalid(arena)};
}
