// expression.c: names, literals, applications and records. Rules and statements have files of their own.
#include "icurry/lower/expression.h"

#include "icurry/lower/dictionary.h"
#include "icurry/lower/equation.h"
#include "icurry/lower/rule.h"
#include "icurry/lower/statement.h"
#include "icurry/lower/tabulate.h"
#include "support/unreachable.h"

#include <stdlib.h>

static CoreExprs lower_all(Lowering *lowering, ExprList exprs) {
    CoreExprs values = {0};
    for (size_t i = 0; i < exprs.count; i++)
        VECTOR_PUSH(lowering->arena, &values, expression_lower(lowering, exprs.items[i]));
    return values;
}

// Numbers

static CoreExpr *float_literal(Lowering *lowering, double value) {
    return core_literal(lowering->program, (CoreLiteral){.kind = CORE_FLOAT, .real = value});
}

static CoreExpr *integer_literal(Lowering *lowering, const char *digits) {
    return core_literal(lowering->program, core_integer(lowering->program, arena_string(lowering->arena, digits)));
}

static CoreExpr *convert(Lowering *lowering, CoreExpr *number, const char *type, const char *method,
                         const Evidence *evidence, Span span) {
    if (!evidence || dictionary_is_for(lowering, evidence, type)) return number;
    return dictionary_call(lowering, method, evidence, CORE_EXPRS(lowering->program, number),
                           lowering_site(lowering, span));
}

CoreExpr *expression_literal(Lowering *lowering, Literal literal, const Evidence *evidence, Span span) {
    switch (literal.kind) {
    case LITERAL_INT:
        if (evidence && dictionary_is_for(lowering, evidence, "Float"))
            return float_literal(lowering, strtod(literal.digits, NULL));
        return convert(lowering, integer_literal(lowering, literal.digits), "Int", "fromInt", evidence, span);
    case LITERAL_FLOAT:
        return convert(lowering, float_literal(lowering, literal.real), "Float", "fromFloat", evidence, span);
    case LITERAL_CHAR:
        return core_literal(lowering->program, (CoreLiteral){.kind = CORE_CHAR, .integer = literal.character});
    case LITERAL_STRING: return core_string(lowering->program, literal.string.bytes, literal.string.length);
    }
    UNREACHABLE();
}

static CoreExpr *lower_negation(Lowering *lowering, const Expr *expr) {
    const Evidence *evidence = expr->negate.evidence;
    CoreExpr *operand = expression_lower(lowering, expr->negate.operand);
    if (operand->kind == CORE_LITERAL) {
        CoreLiteral literal = operand->literal;
        if (literal.kind == CORE_FLOAT && dictionary_is_for(lowering, evidence, "Float"))
            return float_literal(lowering, -literal.real);
        if (literal.kind == CORE_INT && literal.integer >= 0 && dictionary_is_for(lowering, evidence, "Int"))
            return core_int(lowering->program, -literal.integer);
    }
    return dictionary_call(lowering, "negate", evidence, CORE_EXPRS(lowering->program, operand),
                           lowering_site(lowering, expr->span));
}

// Applications

static CoreExpr *apply(Lowering *lowering, CoreExpr *function, CoreExprs arguments, const CoreSite *site) {
    return arguments.count == 0 ? function : core_apply(lowering->program, function, arguments, site);
}

static CoreExprs drop(Lowering *lowering, CoreExprs arguments, size_t count) {
    return count == arguments.count ? CORE_NO_EXPRS
                                    : core_exprs(lowering->program, arguments.count - count, arguments.items + count);
}

// The Prelude's operators of control are written out, so that a choice has the site where the program makes it, and so
// that an operand needs no thunk. NULL for any other operator.
static CoreExpr *expand_operator(Lowering *lowering, Name name, CoreExpr *left, CoreExpr *right, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    if (name_is(name, "?")) return core_choice(program, CORE_EXPRS(program, left, right), site);
    if (name_is(name, "&&"))
        return core_if(program, CORE_FLEXIBLE, left, right, lowering_nullary(lowering, core_bool(program, false)),
                       site);
    if (name_is(name, "||"))
        return core_if(program, CORE_FLEXIBLE, left, lowering_nullary(lowering, core_bool(program, true)), right, site);
    return NULL;
}

static CoreExpr *apply_function(Lowering *lowering, const Entity *entity, EvidenceList evidence, CoreExprs arguments,
                                const CoreSite *site) {
    if (lowering_is_prelude(lowering, entity, "failed")) return core_fail(lowering->program, site);
    if (entity->module == lowering->prelude->name && arguments.count >= 2) {
        CoreExpr *expanded = expand_operator(lowering, entity->name, arguments.items[0], arguments.items[1], site);
        if (expanded) return apply(lowering, expanded, drop(lowering, arguments, 2), site);
    }
    CoreExprs dictionaries = dictionary_values(lowering, evidence, 0, site);
    return apply(lowering, core_call(lowering->program, lowering_function(lowering, entity), dictionaries, site),
                 arguments, site);
}

static CoreExpr *apply_constructor(Lowering *lowering, const Entity *entity, CoreExprs arguments) {
    CoreProgram *program = lowering->program;
    if (!lowering_is_newtype(entity)) return core_construct(program, lowering_constructor(lowering, entity), arguments);
    if (arguments.count == 1) return arguments.items[0];
    CoreVar *wrapped = lowering_fresh(lowering, NULL);
    return core_lambda(program, CORE_VARS(program, wrapped), core_var(program, wrapped));
}

CoreExpr *expression_global(Lowering *lowering, const Entity *entity, EvidenceList evidence, CoreExprs arguments,
                            Span span) {
    if (entity->kind == ENTITY_CONSTRUCTOR) return apply_constructor(lowering, entity, arguments);
    const CoreSite *site = lowering_site(lowering, span);
    if (entity->kind == ENTITY_FIELD && entity->owner->kind == TYPE_ENTITY_NEWTYPE && arguments.count > 0)
        return apply(lowering, arguments.items[0], drop(lowering, arguments, 1), site);
    if (entity->kind != ENTITY_METHOD) return apply_function(lowering, entity, evidence, arguments, site);
    CoreExpr *method = dictionary_method(lowering, entity, evidence.items[0], site);
    return apply(lowering, apply(lowering, method, dictionary_values(lowering, evidence, 1, site), site), arguments,
                 site);
}

static CoreExpr *apply_expression(Lowering *lowering, const Expr *function, CoreExprs arguments) {
    if (function->kind == EXPR_GLOBAL)
        return expression_global(lowering, function->variable.entity, function->variable.evidence, arguments,
                                 function->span);
    return apply(lowering, expression_lower(lowering, function), arguments, lowering_site(lowering, function->span));
}

static bool is_prelude(const Lowering *lowering, const Expr *expr, const char *name) {
    return expr->kind == EXPR_GLOBAL && lowering_is_prelude(lowering, expr->variable.entity, name);
}

// Adds the operands of nested applications, those written with `$` too, and gives the innermost function.
static const Expr *find_function(Lowering *lowering, const Expr *expr, ExprList *operands) {
    if (expr->kind != EXPR_APPLY) return expr;
    ExprList own = expr->apply.arguments;
    bool has_dollar = is_prelude(lowering, expr->apply.function, "$") && own.count > 1;
    const Expr *function = find_function(lowering, has_dollar ? own.items[0] : expr->apply.function, operands);
    for (size_t i = has_dollar ? 1 : 0; i < own.count; i++) VECTOR_PUSH(lowering->arena, operands, own.items[i]);
    return function;
}

static CoreExpr *lower_application(Lowering *lowering, const Expr *expr) {
    ExprList operands = {0};
    const Expr *function = find_function(lowering, expr, &operands);
    CoreExpr *application = apply_expression(lowering, function, lower_all(lowering, operands));
    if (function->kind == EXPR_GLOBAL && operands.count == 2)
        equation_note_call(lowering, application, function->variable.entity, function->variable.evidence);
    return application;
}

static CoreExpr *lower_local(Lowering *lowering, const Expr *expr) {
    CoreExpr *variable = lowering_use(lowering, expr->variable.local);
    if (expr->variable.evidence.count == 0) return variable;
    const CoreSite *site = lowering_site(lowering, expr->span);
    return apply(lowering, variable, dictionary_values(lowering, expr->variable.evidence, 0, site), site);
}

// All calls of a section share its operand, and its operator too if that is a call that could choose.
static CoreExpr *lower_right_section(Lowering *lowering, const Expr *expr) {
    CoreProgram *program = lowering->program;
    CoreBindings shared = {0};
    CoreExpr *function = expression_lower(lowering, expr->section.function);
    if (function->kind == CORE_CALL && function->arguments.count >= function->function->arity)
        function = lowering_share(lowering, function, &shared);
    CoreExpr *right = lowering_share(lowering, expression_lower(lowering, expr->section.operand), &shared);
    CoreVar *left = lowering_fresh(lowering, NULL);
    CoreExpr *body = core_apply(program, function, CORE_EXPRS(program, core_var(program, left), right),
                                lowering_site(lowering, expr->section.function->span));
    return core_let(program, shared, core_lambda(program, CORE_VARS(program, left), body));
}

// Other forms

static CoreExpr *lower_sequence(Lowering *lowering, const Expr *expr) {
    const Expr *then = expr->sequence.then, *to = expr->sequence.to;
    CoreExprs bounds = {0};
    VECTOR_PUSH(lowering->arena, &bounds, expression_lower(lowering, expr->sequence.from));
    if (then) VECTOR_PUSH(lowering->arena, &bounds, expression_lower(lowering, then));
    if (to) VECTOR_PUSH(lowering->arena, &bounds, expression_lower(lowering, to));
    const char *method = arena_format(lowering->arena, "enumFrom%s%s", then ? "Then" : "", to ? "To" : "");
    return dictionary_call(lowering, method, expr->sequence.evidence, bounds, lowering_site(lowering, expr->span));
}

static CoreExpr *lower_let(Lowering *lowering, const Expr *expr) {
    CoreBindings bindings = rule_block(lowering, &expr->let.block);
    return core_let(lowering->program, bindings, expression_lower(lowering, expr->let.body));
}

static CoreExpr *lower_conditional(Lowering *lowering, const Expr *expr) {
    CoreExpr *condition = expression_lower(lowering, expr->conditional.condition);
    CoreExpr *then = expression_lower(lowering, expr->conditional.then);
    CoreExpr *otherwise = expression_lower(lowering, expr->conditional.otherwise);
    return core_if(lowering->program, CORE_RIGID, condition, then, otherwise, lowering_site(lowering, expr->span));
}

static CoreExpr *lower_typed(Lowering *lowering, const Expr *expr) {
    CoreBindings dictionaries = {0};
    for (size_t i = 0; i < expr->typed.dictionaries.count; i++) {
        CoreExpr *value =
            dictionary_value(lowering, expr->typed.evidence.items[i], lowering_site(lowering, expr->span));
        VECTOR_PUSH(lowering->arena, &dictionaries,
                    (CoreBinding){lowering_bind(lowering, expr->typed.dictionaries.items[i]), value});
    }
    return core_let(lowering->program, dictionaries, expression_lower(lowering, expr->typed.expr));
}

// Adds nothing if the constructor lacks one of the fields. `values` has the new value of each field.
static void add_update_alternative(Lowering *lowering, CoreExpr *match, const Entity *constructor,
                                   const Table *values) {
    size_t found = 0;
    for (size_t i = 0; i < constructor->fields.count; i++)
        if (table_has(values, constructor->fields.items[i])) found++;
    if (found < values->count) return;
    CoreVars fields = lowering_fresh_variables(lowering, constructor->arity);
    CoreExprs arguments = lowering_use_variables(lowering, fields);
    for (size_t i = 0; i < arguments.count; i++) {
        const CoreExpr *value = table_get(values, constructor->fields.items[i]);
        if (value) arguments.items[i] = lowering_copy_atom(lowering, value);
    }
    core_add_alternative(lowering->program, match, lowering_constructor(lowering, constructor), fields,
                         lowering_construct(lowering, constructor, arguments));
}

static CoreExpr *lower_update(Lowering *lowering, const Expr *expr) {
    FieldExprList fields = expr->record.fields;
    const TypeEntity *type = fields.items[0].field->owner;
    if (type->kind == TYPE_ENTITY_NEWTYPE) return expression_lower(lowering, fields.items[0].value);
    CoreBindings shared = {0};
    Table values = {0};
    for (size_t i = 0; i < fields.count; i++)
        table_put(lowering->arena, &values, fields.items[i].field,
                  lowering_share(lowering, expression_lower(lowering, fields.items[i].value), &shared));
    CoreExpr *match = core_case(lowering->program, CORE_FLEXIBLE, expression_lower(lowering, expr->record.subject),
                                lowering_site(lowering, expr->span));
    for (size_t i = 0; i < type->constructors.count; i++)
        add_update_alternative(lowering, match, type->constructors.items[i], &values);
    return core_let(lowering->program, shared, match);
}

CoreExpr *expression_lower(Lowering *lowering, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_LITERAL: return expression_literal(lowering, expr->literal.value, expr->literal.evidence, expr->span);
    case EXPR_ANONYMOUS: return core_free(lowering->program);
    case EXPR_LOCAL: return lower_local(lowering, expr);
    case EXPR_GLOBAL:
    case EXPR_APPLY: return lower_application(lowering, expr);
    case EXPR_LEFT_SECTION:
        return apply_expression(lowering, expr->section.function,
                                CORE_EXPRS(lowering->program, expression_lower(lowering, expr->section.operand)));
    case EXPR_RIGHT_SECTION: return lower_right_section(lowering, expr);
    case EXPR_TUPLE: return lowering_tuple(lowering, lower_all(lowering, expr->elements));
    case EXPR_LIST: return tabulate_list(lowering, lower_all(lowering, expr->elements), expr->span);
    case EXPR_SEQUENCE: return lower_sequence(lowering, expr);
    case EXPR_COMPREHENSION: return statement_comprehension(lowering, expr);
    case EXPR_LAMBDA: return rule_lambda(lowering, expr);
    case EXPR_LET: return lower_let(lowering, expr);
    case EXPR_IF: return lower_conditional(lowering, expr);
    case EXPR_CASE: return rule_case(lowering, expr);
    case EXPR_DO: return statement_do(lowering, expr);
    case EXPR_TYPED: return lower_typed(lowering, expr);
    case EXPR_NEGATE: return lower_negation(lowering, expr);
    case EXPR_UPDATE: return lower_update(lowering, expr);
    case EXPR_NAME:
    case EXPR_CHAIN:
    case EXPR_PAREN:
    case EXPR_RECORD:
    case EXPR_INVALID: break;
    }
    UNREACHABLE();
}
