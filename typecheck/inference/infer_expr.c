// infer_expr.c: checks expressions against the types that are expected of them.
#include "support/unreachable.h"
#include "typecheck/inference/inference.h"

static void expect(Inference *inference, const Expr *expr, Type *found, Expected expected) {
    mismatch_expect_type(inference, (Subject){expr->span, expr}, found, expected);
}

static Expected because(Inference *inference, Type *type, Reason reason) {
    return (Expected){type, inference_new_reason(inference, reason)};
}

static Type *list_of(Inference *inference, Type *element) {
    return interface_list_type(inference->arena, inference->checker->interface, element);
}

static const Scheme *name_scheme(const Expr *expr) {
    if (expr->kind == EXPR_LOCAL) return &expr->variable.local->scheme;
    return expr->kind == EXPR_GLOBAL ? &expr->variable.entity->scheme : NULL;
}

static Type *infer_expr(Inference *inference, Expr *expr) {
    const Scheme *scheme = name_scheme(expr);
    if (scheme)
        return inference_instantiate(
            inference, scheme, &expr->variable.evidence,
            (Origin){.kind = ORIGIN_USE, .span = expr->variable.name.span, .name = expr->variable.name.name});
    Type *type = inference_fresh_type(inference);
    infer_check_expr(inference, expr, (Expected){type, NULL});
    return type;
}

Type *infer_literal_type(Inference *inference, const Literal *literal, Span span, Expected expected,
                         Evidence **evidence) {
    const Checker *checker = inference->checker;
    if (literal->kind == LITERAL_CHAR) return checker_known_type(checker, KNOWN_CHAR);
    if (literal->kind == LITERAL_STRING) return list_of(inference, checker_known_type(checker, KNOWN_CHAR));
    bool is_known = type_resolve(expected.type)->kind != TYPE_UNKNOWN;
    Constraint constraint =
        checker_known_constraint(checker, literal->kind == LITERAL_INT ? KNOWN_NUM : KNOWN_FRACTIONAL, expected.type);
    *evidence =
        inference_want(inference, constraint,
                       (Origin){.kind = ORIGIN_NUMBER, .span = span, .reason = is_known ? expected.reason : NULL});
    return expected.type;
}

static Call *call_new(Inference *inference, const Expr *function, size_t count, bool is_infix) {
    Call *call = ARENA_NEW(inference->arena, Call);
    *call = (Call){.span = function->span, .scheme = name_scheme(function), .is_infix = is_infix, .count = count};
    if (call->scheme) {
        call->name = function->variable.name.name;
        call->entity = function->variable.entity;
    }
    return call;
}

static void check_argument(Inference *inference, const Call *call, size_t index, Expr *argument, Type *type) {
    infer_check_expr(inference, argument,
                     because(inference, type, (Reason){.kind = REASON_ARGUMENT, .call = call, .index = index}));
}

static Type *declared_result(const Call *call) {
    Type *result = call->scheme->type;
    Type *from = NULL;
    for (size_t i = 0; i < call->count && type_as_function(result, &from, &result);) i++;
    return type_resolve(result);
}

// Whether the expected type is worth telling the arguments. It is not if the function cannot give it: where a string is
// expected, the mistake in `x + 1` is the sum and not `x`. The function's constraints are wanted from `start` on.
static bool offer_expected_result(Inference *inference, const Call *call, size_t start, Expected expected) {
    if (!call->scheme || type_resolve(call->scheme->type)->kind == TYPE_INVALID || inference->has_given_up) return true;
    Type *result = declared_result(call);
    bool is_possible = true;
    for (size_t i = 0; result->kind == TYPE_PARAMETER && i < call->scheme->context.count; i++) {
        Constraint constraint = call->scheme->context.items[i];
        if (constraint.arguments.count != 1 || !type_equal(constraint.arguments.items[0], result)) continue;
        if (!type_head_constructor(expected.type)) continue;
        inference->wanted.items[start + i].origin->reason = expected.reason;
        constraint.arguments.items = &expected.type;
        is_possible &= instance_search(&inference->checker->instances, constraint).match != NULL;
    }
    return is_possible;
}

// Arguments are checked in rounds, as many as the type shows arrows, since they may tell that it has more. After an
// error among them, a wrong result is taken to be the same mistake.
static void check_application(Inference *inference, Expr *expr, Expected expected) {
    ExprList arguments = expr->apply.arguments;
    size_t trouble = inference->trouble;
    size_t start = inference->wanted.count;
    Type *function = infer_expr(inference, expr->apply.function);
    Call *call = call_new(inference, expr->apply.function, arguments.count, expr->apply.is_infix);
    bool tells_arguments = offer_expected_result(inference, call, start, expected);
    Type **parameters = ARENA_ARRAY(inference->arena, Type *, arguments.count);
    Type *result = function;
    bool has_result = false;
    for (size_t done = 0; done < arguments.count;) {
        parameters[done] =
            inference_next_parameter(inference, call, function, &result, done, arguments.items[done]->span);
        size_t end = done + 1;
        while (end < arguments.count && type_as_function(result, &parameters[end], &result)) end++;
        // With too many arguments, nothing says which of them were meant for the parameters.
        for (size_t i = done; end < arguments.count && type_head_constructor(result) && i < end; i++)
            parameters[i] = type_invalid(inference->arena);
        if (end == arguments.count && tells_arguments) {
            bool is_known = type_resolve(expected.type)->kind != TYPE_UNKNOWN;
            has_result = inference_unify_at(inference, expr->span, result, expected.type) == UNIFY_OK;
            if (has_result && is_known) call->outer = expected.reason;
        }
        for (; done < end; done++) check_argument(inference, call, done, arguments.items[done], parameters[done]);
    }
    if (has_result || (inference->trouble > trouble && inference_line_has_error(inference, expr->span) &&
                       !unify_would_succeed(&inference->checker->unifier, result, expected.type)))
        return;
    expect(inference, expr, result, expected);
}

static void check_section(Inference *inference, Expr *expr, Expected expected) {
    size_t index = expr->kind == EXPR_LEFT_SECTION ? 0 : 1;
    Type *function = infer_expr(inference, expr->section.function);
    Call *call = call_new(inference, expr->section.function, index + 1, true);
    Type *parameters[2] = {0};
    Type *result = function;
    for (size_t i = 0; i <= index; i++)
        parameters[i] = inference_next_parameter(inference, call, function, &result, i, expr->section.operand->span);
    check_argument(inference, call, index, expr->section.operand, parameters[index]);
    if (index == 1)
        result = interface_function_type(inference->arena, inference->checker->interface, parameters[0], result);
    expect(inference, expr, result, expected);
}

// An expression whose form shows the shape of its type. If the shape is wrong, that is reported once the parts are
// known, so that the message can show the whole type.
typedef struct {
    Type *type;
    bool fits;
    const Reason *reason; // for the parts
} Shape;

static Shape shape_start(Inference *inference, const Expr *expr, Type *type, Expected expected) {
    bool fits = inference_unify_at(inference, expr->span, type, expected.type) == UNIFY_OK;
    return (Shape){type, fits, fits ? expected.reason : NULL};
}

static void shape_finish(Inference *inference, const Expr *expr, Shape shape, Expected expected) {
    if (!shape.fits) expect(inference, expr, shape.type, expected);
}

static void check_tuple(Inference *inference, Expr *expr, Expected expected) {
    TypeList components = inference_fresh_types(inference, expr->elements.count);
    Shape shape = shape_start(
        inference, expr, interface_tuple_type(inference->arena, inference->checker->interface, components), expected);
    for (size_t i = 0; i < components.count; i++)
        infer_check_expr(inference, expr->elements.items[i], (Expected){components.items[i], shape.reason});
    shape_finish(inference, expr, shape, expected);
}

// Null elements are skipped. Returns the type of the elements.
static Type *check_elements(Inference *inference, const Expr *expr, ExprList elements, Expected expected) {
    Type *element = inference_fresh_type(inference);
    Shape shape = shape_start(inference, expr, list_of(inference, element), expected);
    Branches branches = inference_start_branches(inference, (Expected){element, shape.reason}, REASON_ELEMENT);
    for (size_t i = 0; i < elements.count; i++)
        if (elements.items[i])
            infer_check_expr(inference, elements.items[i],
                             inference_next_branch(inference, &branches, elements.items[i]->span));
    shape_finish(inference, expr, shape, expected);
    return element;
}

static void check_sequence(Inference *inference, Expr *expr, Expected expected) {
    Expr *bounds[] = {expr->sequence.from, expr->sequence.then, expr->sequence.to};
    Type *element = check_elements(inference, expr, (ExprList){bounds, sizeof bounds / sizeof *bounds, 0}, expected);
    expr->sequence.evidence = inference_want_known(inference, KNOWN_ENUM, element, ORIGIN_SEQUENCE, expr->span);
}

static void check_boolean(Inference *inference, Expr *expr, ReasonKind kind) {
    infer_check_expr(inference, expr,
                     because(inference, checker_known_type(inference->checker, KNOWN_BOOL), (Reason){.kind = kind}));
}

// `container` is the list constructor or the monad.
static void check_statement(Inference *inference, Statement *statement, Type *container, Reason reason) {
    Type *element = inference_fresh_type(inference);
    infer_check_expr(inference, statement->expr,
                     because(inference, type_apply(inference->arena, container, element), reason));
    if (statement->kind == STATEMENT_BIND)
        infer_check_pattern(
            inference, statement->pattern,
            because(inference, element, (Reason){.kind = REASON_SCRUTINEE, .span = statement->expr->span}));
}

static void check_comprehension(Inference *inference, Expr *expr, Expected expected) {
    Type *list = interface_list(inference->checker->interface)->type;
    for (size_t i = 0; i < expr->comprehension.qualifiers.count; i++) {
        Statement *qualifier = &expr->comprehension.qualifiers.items[i];
        switch (qualifier->kind) {
        case STATEMENT_EXPR: check_boolean(inference, qualifier->expr, REASON_GUARD); break;
        case STATEMENT_BIND: check_statement(inference, qualifier, list, (Reason){.kind = REASON_GENERATOR}); break;
        case STATEMENT_LET: infer_block(inference, &qualifier->block); break;
        }
    }
    check_elements(inference, expr, (ExprList){&expr->comprehension.element, 1, 0}, expected);
}

static bool has_action(StatementList statements) {
    for (size_t i = 0; i < statements.count; i++)
        if (statements.items[i].kind != STATEMENT_LET) return true;
    return false;
}

static void check_statements(Inference *inference, const Expr *expr, Type *monad) {
    for (size_t i = 0; i < expr->sequential.statements.count; i++) {
        Statement *statement = &expr->sequential.statements.items[i];
        if (statement->kind == STATEMENT_LET) {
            infer_block(inference, &statement->block);
            continue;
        }
        ReasonKind kind = statement->kind == STATEMENT_BIND ? REASON_BOUND_ACTION : REASON_STATEMENT;
        check_statement(inference, statement, monad, (Reason){.kind = kind, .span = expr->span});
        if (statement->kind == STATEMENT_BIND && infer_pattern_can_fail(statement->pattern))
            statement->monad_fail = inference_want_known(inference, KNOWN_MONAD_FAIL, monad, ORIGIN_FAILABLE_PATTERN,
                                                         statement->pattern->span);
    }
}

static void check_do(Inference *inference, Expr *expr, Expected expected) {
    if (!has_action(expr->sequential.statements)) {
        check_statements(inference, expr, NULL);
        infer_check_expr(inference, expr->sequential.result, expected);
        return;
    }
    Type *monad = inference_fresh_type(inference);
    Shape shape =
        shape_start(inference, expr, type_apply(inference->arena, monad, inference_fresh_type(inference)), expected);
    if (inference_has_unknowns(inference, shape.type))
        shape.reason = inference_new_reason(inference, (Reason){.kind = REASON_STATEMENT, .span = expr->span});
    expr->sequential.monad = inference_want_known(inference, KNOWN_MONAD, monad, ORIGIN_DO, expr->span);
    check_statements(inference, expr, monad);
    infer_check_expr(inference, expr->sequential.result,
                     (Expected){shape.fits ? shape.type : inference_fresh_type(inference), shape.reason});
    shape_finish(inference, expr, shape, expected);
}

static void check_lambda(Inference *inference, Expr *expr, Expected expected) {
    PatternList patterns = expr->lambda.parameters;
    TypeList parameters = inference_fresh_types(inference, patterns.count);
    Type *result = inference_fresh_type(inference);
    Shape shape = shape_start(
        inference, expr, interface_curried_type(inference->arena, inference->checker->interface, parameters, result),
        expected);
    for (size_t i = 0; i < patterns.count; i++)
        infer_check_pattern(inference, patterns.items[i], (Expected){parameters.items[i], shape.reason});
    infer_check_expr(inference, expr->lambda.body, (Expected){result, shape.reason});
    shape_finish(inference, expr, shape, expected);
}

static void check_branch(Inference *inference, Expr *body, Branches *results) {
    infer_check_expr(inference, body, inference_next_branch(inference, results, body->span));
}

void infer_check_right_side(Inference *inference, RightSide *right, Branches *results) {
    infer_block(inference, &right->where);
    for (size_t i = 0; i < right->bodies.count; i++) {
        if (right->bodies.items[i].guard) check_boolean(inference, right->bodies.items[i].guard, REASON_GUARD);
        check_branch(inference, right->bodies.items[i].body, results);
    }
}

static void check_conditional(Inference *inference, Expr *expr, Expected expected) {
    check_boolean(inference, expr->conditional.condition, REASON_CONDITION);
    Branches results = inference_start_branches(inference, expected, REASON_BRANCH);
    check_branch(inference, expr->conditional.then, &results);
    check_branch(inference, expr->conditional.otherwise, &results);
}

static void check_case(Inference *inference, Expr *expr, Expected expected) {
    Expr *scrutinee = expr->match.scrutinee;
    Expected matched = because(inference, infer_expr(inference, scrutinee),
                               (Reason){.kind = REASON_SCRUTINEE, .span = scrutinee->span});
    Branches results = inference_start_branches(inference, expected, REASON_BRANCH);
    for (size_t i = 0; i < expr->match.alternatives.count; i++) {
        Alternative *alternative = &expr->match.alternatives.items[i];
        infer_check_pattern(inference, alternative->pattern, matched);
        infer_check_right_side(inference, &alternative->right, &results);
    }
}

static void check_typed(Inference *inference, Expr *expr, Expected expected) {
    TypeScope scope = {.checker = inference->checker};
    const Signature *signature = signature_convert(&scope, SIGNATURE_ANNOTATION, NULL, &expr->typed.type, (Context){0});
    const Givens *givens = inference->givens;
    Type *promised = inference_enter_signature(inference, signature, (TypeList){0}, 0, &expr->typed.dictionaries);
    infer_check_expr(inference, expr->typed.expr,
                     because(inference, promised, (Reason){.kind = REASON_SIGNATURE, .signature = signature}));
    inference_leave_signature(inference, givens);
    Origin origin = {.kind = ORIGIN_ANNOTATION, .span = signature->span};
    expect(inference, expr, inference_instantiate(inference, &signature->scheme, &expr->typed.evidence, origin),
           expected);
}

static void check_update(Inference *inference, Expr *expr, Expected expected) {
    FieldExprList fields = expr->record.fields;
    const TypeEntity *owner = fields.items[0].field->owner;
    TypeList arguments = inference_fresh_types(inference, owner->parameters.count);
    Type *record = type_apply_all(inference->arena, owner->type, arguments);
    infer_check_expr(
        inference, expr->record.subject,
        because(inference, record, (Reason){.kind = REASON_UPDATED_RECORD, .name = fields.items[0].label.name}));
    for (size_t i = 0; i < fields.count; i++) {
        Type *from = NULL;
        Type *field = NULL;
        type_as_function(type_substitute(inference->arena, fields.items[i].field->scheme.type, arguments), &from,
                         &field);
        infer_check_expr(inference, fields.items[i].value,
                         because(inference, field, (Reason){.kind = REASON_FIELD, .name = fields.items[i].label.name}));
    }
    expect(inference, expr, record, expected);
}

static void check_invalid(Inference *inference, const Expr *expr, Expected expected) {
    inference_note_trouble(inference, expr->span);
    inference_try_unify(inference, type_invalid(inference->arena), expected.type);
}

void infer_check_expr(Inference *inference, Expr *expr, Expected expected) {
    budget_enter(inference->budget, expr->span);
    switch (expr->kind) {
    case EXPR_INVALID: check_invalid(inference, expr, expected); return;
    case EXPR_LOCAL:
    case EXPR_GLOBAL: expect(inference, expr, infer_expr(inference, expr), expected); return;
    case EXPR_LITERAL:
        expect(inference, expr,
               infer_literal_type(inference, &expr->literal.value, expr->span, expected, &expr->literal.evidence),
               expected);
        return;
    case EXPR_ANONYMOUS:
        if (!expr->is_omitted_field)
            inference_want_known(inference, KNOWN_DATA, expected.type, ORIGIN_FREE_VARIABLE, expr->span);
        return;
    case EXPR_NEGATE:
        infer_check_expr(inference, expr->negate.operand, expected);
        expr->negate.evidence = inference_want_known(inference, KNOWN_NUM, expected.type, ORIGIN_NEGATION, expr->span);
        return;
    case EXPR_APPLY: check_application(inference, expr, expected); return;
    case EXPR_LEFT_SECTION:
    case EXPR_RIGHT_SECTION: check_section(inference, expr, expected); return;
    case EXPR_TUPLE: check_tuple(inference, expr, expected); return;
    case EXPR_LIST: check_elements(inference, expr, expr->elements, expected); return;
    case EXPR_SEQUENCE: check_sequence(inference, expr, expected); return;
    case EXPR_COMPREHENSION: check_comprehension(inference, expr, expected); return;
    case EXPR_LAMBDA: check_lambda(inference, expr, expected); return;
    case EXPR_LET:
        infer_block(inference, &expr->let.block);
        infer_check_expr(inference, expr->let.body, expected);
        return;
    case EXPR_IF: check_conditional(inference, expr, expected); return;
    case EXPR_CASE: check_case(inference, expr, expected); return;
    case EXPR_DO: check_do(inference, expr, expected); return;
    case EXPR_TYPED: check_typed(inference, expr, expected); return;
    case EXPR_UPDATE: check_update(inference, expr, expected); return;
    case EXPR_NAME:
    case EXPR_CHAIN:
    case EXPR_PAREN:
    case EXPR_RECORD: break; // removed when names were resolved
    }
    UNREACHABLE();
}
