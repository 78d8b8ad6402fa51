// inference.c: the small steps of type inference: unknowns, instantiation, and wanted and given constraints.
#include "typecheck/inference/inference.h"

Type *inference_fresh_type(Inference *inference) {
    return type_variable(inference->arena, TYPE_UNKNOWN, inference->level);
}

TypeList inference_fresh_types(Inference *inference, size_t count) {
    return type_variables_new(inference->arena, TYPE_UNKNOWN, count, inference->level);
}

const Reason *inference_new_reason(Inference *inference, Reason reason) {
    return arena_copy(inference->arena, &reason, sizeof reason);
}

UnifyResult inference_unify_at(Inference *inference, Span span, Type *found, Type *expected) {
    if (inference->has_given_up) return UNIFY_OK;
    Unifier *unifier = &inference->checker->unifier;
    UnifyResult result = unify_types(unifier, found, expected);
    for (size_t i = 0; i < unifier->solved.count; i++) unifier->solved.items[i]->variable.solved_at = span;
    return result;
}

bool inference_try_unify(Inference *inference, Type *found, Type *expected) {
    return inference_unify_at(inference, (Span){0}, found, expected) == UNIFY_OK;
}

Span inference_deciding_place(const Type *type) {
    for (; type && type->kind == TYPE_UNKNOWN && type->variable.solution; type = type->variable.solution)
        if (type->variable.solution->kind != TYPE_UNKNOWN) return type->variable.solved_at;
    return (Span){0};
}

bool inference_has_unknowns(Inference *inference, Type *type) {
    if (inference->has_given_up) return true;
    TypeList *variables = &inference->checker->unifier.variables;
    variables->count = 0;
    type_variables(inference->budget, type, variables);
    for (size_t i = 0; i < variables->count; i++)
        if (variables->items[i]->kind == TYPE_UNKNOWN) return true;
    return false;
}

bool inference_split_function(Inference *inference, Type *type, Type **from, Type **to) {
    if (type_as_function(type, from, to)) return true;
    Type *argument = inference_fresh_type(inference);
    Type *result = inference_fresh_type(inference);
    if (!inference_try_unify(inference,
                             interface_function_type(inference->arena, inference->checker->interface, argument, result),
                             type))
        return false;
    *from = argument;
    *to = result;
    return true;
}

Type *inference_next_parameter(Inference *inference, const Call *call, Type *function, Type **rest, size_t index,
                               Span span) {
    Type *parameter = NULL;
    if (inference_split_function(inference, *rest, &parameter, rest)) return parameter;
    explain_extra_argument(inference, call, function, index, span);
    *rest = type_invalid(inference->arena);
    return *rest;
}

static const char *line_key(Span span) {
    return span.source->text + span.source->line_starts[span_position(span).line - 1];
}

void inference_note_trouble(Inference *inference, Span span) {
    inference->trouble++;
    if (span.source) table_put(inference->arena, &inference->error_lines, line_key(span), NULL);
}

bool inference_line_has_error(const Inference *inference, Span span) {
    return span.source && table_has(&inference->error_lines, line_key(span));
}

void inference_give_up(Inference *inference, Span span) {
    if (!inference->has_given_up) checker_report_type_too_large(inference->checker, span);
    inference->has_given_up = true;
    inference_note_trouble(inference, span);
}

static Evidence *evidence_new(Inference *inference, EvidenceKind kind, const TypeEntity *type_class) {
    Evidence *evidence = ARENA_NEW(inference->arena, Evidence);
    evidence->kind = kind;
    evidence->type_class = type_class;
    return evidence;
}

Evidence *inference_want(Inference *inference, Constraint constraint, Origin origin) {
    origin.constraint = constraint;
    Wanted wanted = {constraint, evidence_new(inference, EVIDENCE_PENDING, constraint.type_class), inference->givens,
                     arena_copy(inference->arena, &origin, sizeof origin)};
    VECTOR_PUSH(inference->arena, &inference->wanted, wanted);
    return wanted.evidence;
}

Evidence *inference_want_known(Inference *inference, Known type_class, Type *type, OriginKind kind, Span span) {
    return inference_want(inference, checker_known_constraint(inference->checker, type_class, type),
                          (Origin){.kind = kind, .span = span});
}

Type *inference_instantiate(Inference *inference, const Scheme *scheme, EvidenceList *evidence, Origin origin) {
    if (type_resolve(scheme->type)->kind == TYPE_INVALID || inference->has_given_up) {
        inference->trouble++;
        return type_invalid(inference->arena);
    }
    RecursiveUses *uses = table_get(&inference->recursions, scheme);
    if (uses) VECTOR_PUSH(inference->arena, uses, evidence);
    TypeList arguments = inference_fresh_types(inference, scheme->parameters.count);
    for (size_t i = 0; i < scheme->context.count; i++)
        VECTOR_PUSH(inference->arena, evidence,
                    inference_want(inference,
                                   constraint_substitute(inference->arena, scheme->context.items[i], arguments),
                                   origin));
    return type_substitute(inference->arena, scheme->type, arguments);
}

// Breadth first, so that each superclass is reached by the fewest selections.
static void assume_superclasses(Inference *inference, Givens *givens) {
    for (size_t i = 0; i < givens->evidence.count; i++) {
        Constraint constraint = givens->constraints.members.items[i];
        for (uint32_t j = 0; j < constraint.type_class->superclasses.count; j++) {
            Constraint implied = constraint_substitute(inference->arena, constraint.type_class->superclasses.items[j],
                                                       constraint.arguments);
            if (!constraint_set_add(inference->budget, &givens->constraints, implied)) continue;
            Evidence *selection = evidence_new(inference, EVIDENCE_SUPERCLASS, implied.type_class);
            selection->superclass.subclass = givens->evidence.items[i];
            selection->superclass.index = j;
            VECTOR_PUSH(inference->arena, &givens->evidence, selection);
        }
    }
}

const Givens *inference_assume(Inference *inference, const Givens *outer, Context context, LocalList *dictionaries) {
    if (context.count == 0) return outer;
    Givens *givens = ARENA_NEW(inference->arena, Givens);
    givens->outer = outer;
    for (size_t i = 0; i < context.count; i++) {
        Evidence *parameter = evidence_new(inference, EVIDENCE_PARAMETER, context.items[i].type_class);
        parameter->parameter = ARENA_NEW(inference->arena, Local);
        parameter->parameter->name = name_format("dict%s", name_text(parameter->type_class->name));
        VECTOR_PUSH(inference->arena, dictionaries, parameter->parameter);
        if (constraint_set_add(inference->budget, &givens->constraints, context.items[i]))
            VECTOR_PUSH(inference->arena, &givens->evidence, parameter);
    }
    assume_superclasses(inference, givens);
    return givens;
}

void inference_add_rigid_variables(Inference *inference, const Signature *signature, TypeList *variables) {
    for (size_t i = variables->count; i < signature->scheme.parameters.count; i++) {
        Type *rigid = type_variable(inference->arena, TYPE_RIGID, inference->level);
        rigid->variable.index = (uint32_t)i;
        rigid->variable.name = signature->scheme.parameters.items[i];
        rigid->variable.signature = signature;
        VECTOR_PUSH(inference->arena, variables, rigid);
    }
}

Type *inference_enter_signature(Inference *inference, const Signature *signature, TypeList variables, size_t skipped,
                                LocalList *dictionaries) {
    const Scheme *scheme = &signature->scheme;
    budget_enter(inference->budget, signature->span);
    inference->level++;
    inference_add_rigid_variables(inference, signature, &variables);
    Context context = {0};
    for (size_t i = skipped; i < scheme->context.count; i++)
        VECTOR_PUSH(inference->arena, &context,
                    constraint_substitute(inference->arena, scheme->context.items[i], variables));
    inference->givens = inference_assume(inference, inference->givens, context, dictionaries);
    if (scheme->type->kind == TYPE_INVALID) inference->trouble++;
    return type_substitute(inference->arena, scheme->type, variables);
}

void inference_leave_signature(Inference *inference, const Givens *givens) {
    inference->level--;
    inference->givens = givens;
}

Branches inference_start_branches(Inference *inference, Expected expected, ReasonKind kind) {
    return (Branches){expected, kind, inference_has_unknowns(inference, expected.type)};
}

Expected inference_next_branch(Inference *inference, Branches *branches, Span span) {
    Expected expected = branches->expected;
    if (branches->is_open || type_resolve(expected.type)->kind == TYPE_UNKNOWN)
        branches->expected.reason = inference_new_reason(inference, (Reason){.kind = branches->kind, .span = span});
    branches->is_open = false;
    return expected;
}
