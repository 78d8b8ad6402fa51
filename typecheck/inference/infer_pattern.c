// infer_pattern.c: checks patterns against the types that they match, and gives their variables types.
#include "support/unreachable.h"
#include "typecheck/inference/inference.h"

#include <stdlib.h>

static void check_part(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call);

static void expect(Inference *inference, const Pattern *pattern, Type *found, Expected expected) {
    mismatch_expect_type(inference, (Subject){pattern->span, NULL}, found, expected);
}

// Returns the reason that the parts of the pattern inherit. After a mismatch their types are invalid.
static const Reason *expect_shape(Inference *inference, const Pattern *pattern, Type *shape, Expected expected) {
    if (inference_unify_at(inference, pattern->span, shape, expected.type) == UNIFY_OK) return expected.reason;
    expect(inference, pattern, shape, expected);
    inference_try_unify(inference, shape, type_invalid(inference->arena));
    return NULL;
}

// The variable of a local declaration has a type already.
static void bind_variable(Inference *inference, const Pattern *pattern, Local *local, Expected expected) {
    if (local->scheme.type)
        expect(inference, pattern, local->scheme.type, expected);
    else
        local->scheme.type = expected.type;
}

// An integer's type is made at the outermost level, so that no binding is generalised over it.
static void check_literal(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call) {
    const Literal *literal = &pattern->literal.value;
    Type *type = NULL;
    if (is_in_call || literal->kind == LITERAL_CHAR || literal->kind == LITERAL_STRING) {
        type = infer_literal_type(inference, literal, pattern->span, expected, &pattern->literal.evidence);
    } else if (literal->kind == LITERAL_FLOAT) {
        type = checker_known_type(inference->checker, KNOWN_FLOAT);
    } else {
        type = type_variable(inference->arena, TYPE_UNKNOWN, 0);
        type->variable.is_number = true;
        VECTOR_PUSH(inference->arena, &inference->numbers, (NumberPattern){pattern, type});
    }
    expect(inference, pattern, type, expected);
}

void infer_finish_number_patterns(Inference *inference) {
    for (size_t i = 0; i < inference->numbers.count; i++) {
        const NumberPattern *number = &inference->numbers.items[i];
        Literal *literal = &number->pattern->literal.value;
        if (type_is_prelude(number->type, "Float"))
            *literal = (Literal){.kind = LITERAL_FLOAT, .real = strtod(literal->digits, NULL)};
    }
    inference->numbers.count = 0;
}

static void check_application(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call) {
    const Entity *entity = pattern->apply.entity;
    Ident name = pattern->apply.name;
    PatternList arguments = pattern->apply.arguments;
    Call *call = ARENA_NEW(inference->arena, Call);
    *call = (Call){.span = name.span,
                   .name = name.name,
                   .scheme = entity ? &entity->scheme : NULL,
                   .entity = entity,
                   .is_infix = arguments.count > 0 && arguments.items[0]->span.start < name.span.start,
                   .count = arguments.count};
    if (!entity) inference_note_trouble(inference, pattern->span);
    Origin origin = {.kind = ORIGIN_USE, .span = name.span, .name = name.name};
    Type *function = entity ? inference_instantiate(inference, &entity->scheme, &pattern->apply.evidence, origin)
                            : type_invalid(inference->arena);
    Type **parameters = ARENA_ARRAY(inference->arena, Type *, arguments.count);
    Type *result = function;
    for (size_t i = 0; i < arguments.count; i++)
        parameters[i] = inference_next_parameter(inference, call, function, &result, i, arguments.items[i]->span);
    call->outer = expect_shape(inference, pattern, result, expected);
    if (pattern->kind == PATTERN_CALL && entity && !is_in_call)
        inference_want_known(inference, KNOWN_DATA, result, ORIGIN_FUNCTIONAL_PATTERN, pattern->span);
    for (size_t i = 0; i < arguments.count; i++) {
        if (arguments.items[i]->kind == PATTERN_WILDCARD) continue;
        const Reason *reason =
            inference_new_reason(inference, (Reason){.kind = REASON_ARGUMENT, .call = call, .index = i});
        check_part(inference, arguments.items[i], (Expected){parameters[i], reason},
                   is_in_call || pattern->kind == PATTERN_CALL);
    }
}

static void check_tuple(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call) {
    TypeList components = inference_fresh_types(inference, pattern->elements.count);
    Type *shape = interface_tuple_type(inference->arena, inference->checker->interface, components);
    const Reason *reason = expect_shape(inference, pattern, shape, expected);
    for (size_t i = 0; i < components.count; i++)
        check_part(inference, pattern->elements.items[i], (Expected){components.items[i], reason}, is_in_call);
}

static bool is_bare_cons(const Pattern *pattern) {
    return pattern->kind == PATTERN_CONSTRUCTOR && name_is(pattern->apply.name.name, ":") &&
           pattern->span.start == pattern->apply.arguments.items[0]->span.start;
}

static void check_list(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call) {
    if (pattern->elements.count == 1 && is_bare_cons(pattern->elements.items[0]))
        inference->bracketed_cons = pattern->span;
    Type *element = inference_fresh_type(inference);
    Type *shape = interface_list_type(inference->arena, inference->checker->interface, element);
    Branches branches = inference_start_branches(
        inference, (Expected){element, expect_shape(inference, pattern, shape, expected)}, REASON_ELEMENT);
    for (size_t i = 0; i < pattern->elements.count; i++) {
        Pattern *part = pattern->elements.items[i];
        check_part(inference, part, inference_next_branch(inference, &branches, part->span), is_in_call);
    }
}

static void check_repeat(Inference *inference, const Pattern *pattern, const Local *local, Expected expected) {
    const Reason *reason =
        inference_new_reason(inference, (Reason){.kind = REASON_REPEAT, .span = local->span, .name = local->name});
    expect(inference, pattern, expected.type, (Expected){local->scheme.type, reason});
    inference_want(inference, checker_known_constraint(inference->checker, KNOWN_DATA, expected.type),
                   (Origin){.kind = ORIGIN_REPEATED_VARIABLE, .span = pattern->span, .name = local->name});
}

static void check_part(Inference *inference, Pattern *pattern, Expected expected, bool is_in_call) {
    budget_enter(inference->budget, pattern->span);
    switch (pattern->kind) {
    case PATTERN_WILDCARD: return;
    case PATTERN_VARIABLE: bind_variable(inference, pattern, pattern->local, expected); return;
    case PATTERN_REPEAT: check_repeat(inference, pattern, pattern->local, expected); return;
    case PATTERN_LITERAL: check_literal(inference, pattern, expected, is_in_call); return;
    case PATTERN_TUPLE: check_tuple(inference, pattern, expected, is_in_call); return;
    case PATTERN_LIST: check_list(inference, pattern, expected, is_in_call); return;
    case PATTERN_AS:
        if (pattern->as.is_repeat)
            check_repeat(inference, pattern, pattern->as.local, expected);
        else
            bind_variable(inference, pattern, pattern->as.local, expected);
        check_part(inference, pattern->as.pattern, expected, is_in_call);
        return;
    case PATTERN_LAZY:
        if (is_in_call)
            diag_error(inference->checker->diagnostics, pattern->span,
                       "a lazy pattern cannot be a part of a functional pattern");
        check_part(inference, pattern->inner, expected, is_in_call);
        return;
    case PATTERN_CONSTRUCTOR:
    case PATTERN_CALL: check_application(inference, pattern, expected, is_in_call); return;
    case PATTERN_NAME:
    case PATTERN_CHAIN:
    case PATTERN_PAREN:
    case PATTERN_RECORD: break; // removed when names were resolved
    }
    UNREACHABLE();
}

void infer_check_pattern(Inference *inference, Pattern *pattern, Expected expected) {
    check_part(inference, pattern, expected, false);
}

static bool any_can_fail(PatternList patterns) {
    for (size_t i = 0; i < patterns.count; i++)
        if (infer_pattern_can_fail(patterns.items[i])) return true;
    return false;
}

bool infer_pattern_can_fail(const Pattern *pattern) {
    if (pattern->kind == PATTERN_AS) return infer_pattern_can_fail(pattern->as.pattern);
    if (pattern->kind == PATTERN_TUPLE) return any_can_fail(pattern->elements);
    if (pattern->kind == PATTERN_CONSTRUCTOR)
        return pattern->apply.entity->owner->constructors.count > 1 || any_can_fail(pattern->apply.arguments);
    return pattern->kind == PATTERN_LITERAL || pattern->kind == PATTERN_LIST;
}
