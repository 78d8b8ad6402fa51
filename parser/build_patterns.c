// build_patterns.c: turns what was read as an expression into a pattern or the left side of an equation.
#include "parser/build.h"

#include "lexer/code.h"
#include "support/unreachable.h"

#include <string.h>

// Expressions have no kind for `x@p` and `~p`. They travel as an EXPR_INVALID with the name and the pattern in
// `section`, whose operand is cleared once it has become a pattern.
Expr *build_only_pattern(Builder *builder, Span first, Expr *name, Expr *inner) {
    Expr *expr = build_expr(builder, EXPR_INVALID, first);
    expr->section.function = name;
    expr->section.operand = inner;
    VECTOR_PUSH(builder->arena, &builder->only_patterns, expr);
    return expr;
}

void build_check_only_patterns(Builder *builder) {
    for (size_t i = 0; i < builder->only_patterns.count; i++) {
        const Expr *expr = builder->only_patterns.items[i];
        if (!expr->section.operand) continue;
        diag_error(builder->diags, expr->span, "`%s` can be used only in a pattern, and this is an expression",
                   expr->section.function ? "@" : "~");
    }
    builder->only_patterns.count = 0;
}

static Pattern *pattern_at(Builder *builder, PatternKind kind, const Expr *expr) {
    return pattern_new(builder->arena, kind, expr->span);
}

static Pattern *refuse(Builder *builder, const Expr *expr, const char *what, const char *hint) {
    Diagnostic *error = diag_error(builder->diags, expr->span, "expected a pattern, but found %s", what);
    if (hint) diag_hint(error, "%s", hint);
    return pattern_at(builder, PATTERN_WILDCARD, expr);
}

static Pattern *convert_only_pattern(Builder *builder, Expr *expr) {
    Expr *name = expr->section.function, *inner = expr->section.operand;
    if (!inner) return pattern_at(builder, PATTERN_WILDCARD, expr); // its error has been reported
    expr->section.operand = NULL;
    Pattern *pattern = pattern_at(builder, name ? PATTERN_AS : PATTERN_LAZY, expr);
    if (name) {
        pattern->as.name = build_unqualified(builder, name->variable.name);
        pattern->as.pattern = build_pattern(builder, inner);
    } else {
        pattern->inner = build_pattern(builder, inner);
    }
    return pattern;
}

static Pattern *convert_application(Builder *builder, const Expr *expr, const Expr *function, ExprList arguments) {
    if (function->kind != EXPR_NAME) {
        diag_error(builder->diags, function->span, "in a pattern, only a name can have arguments");
        return pattern_at(builder, PATTERN_WILDCARD, expr);
    }
    Pattern *pattern = pattern_at(builder, PATTERN_NAME, expr);
    pattern->apply.name = function->variable.name;
    pattern->apply.arguments = build_patterns(builder, arguments);
    return pattern;
}

static Pattern *convert_link(Builder *builder, const ChainLink *link) {
    Pattern *pattern = build_pattern(builder, link->operand);
    if (!link->is_negated) return pattern;
    pattern->span = span_join(link->minus, pattern->span);
    Literal *literal = pattern->kind == PATTERN_LITERAL ? &pattern->literal.value : NULL;
    if (literal && literal->kind == LITERAL_FLOAT)
        literal->real = -literal->real;
    else if (!literal || literal->kind != LITERAL_INT)
        diag_error(builder->diags, pattern->span, "in a pattern, only a number can have a minus sign");
    else if (strcmp(literal->digits, "0") != 0)
        literal->digits = arena_format(builder->arena, "-%s", literal->digits);
    return pattern;
}

static Pattern *convert_chain(Builder *builder, const Expr *expr) {
    if (expr->chain.count == 1) return convert_link(builder, &expr->chain.items[0]);
    Pattern *pattern = pattern_at(builder, PATTERN_CHAIN, expr);
    for (size_t i = 0; i < expr->chain.count; i++) {
        const ChainLink *link = &expr->chain.items[i];
        if (i > 0) VECTOR_PUSH(builder->arena, &pattern->chain.operators, link->infix);
        VECTOR_PUSH(builder->arena, &pattern->chain.operands, convert_link(builder, link));
    }
    return pattern;
}

static Pattern *convert_record(Builder *builder, const Expr *expr) {
    if (expr->record.subject->kind != EXPR_NAME) return refuse(builder, expr, "a record update", NULL);
    Pattern *pattern = pattern_at(builder, PATTERN_RECORD, expr);
    pattern->record.constructor = expr->record.subject->variable.name;
    for (size_t i = 0; i < expr->record.fields.count; i++) {
        const FieldExpr *field = &expr->record.fields.items[i];
        VECTOR_PUSH(builder->arena, &pattern->record.fields,
                    (FieldPattern){field->label, build_pattern(builder, field->value)});
    }
    return pattern;
}

static Pattern *convert_literal(Builder *builder, const Expr *expr) {
    Pattern *pattern = pattern_at(builder, PATTERN_LITERAL, expr);
    pattern->literal.value = expr->literal.value;
    return pattern;
}

static Pattern *convert_parentheses(Builder *builder, const Expr *expr) {
    Pattern *pattern = pattern_at(builder, PATTERN_PAREN, expr);
    pattern->inner = build_pattern(builder, expr->inner);
    return pattern;
}

static Pattern *convert_elements(Builder *builder, PatternKind kind, const Expr *expr) {
    Pattern *pattern = pattern_at(builder, kind, expr);
    pattern->elements = build_patterns(builder, expr->elements);
    return pattern;
}

static Pattern *refuse_section(Builder *builder, const Expr *expr) {
    bool is_bang = name_is(expr->section.function->variable.name.name, "!");
    return refuse(builder, expr, "an operator section",
                  is_bang ? "Curry has no bang patterns; use `seq` or `$!`" : NULL);
}

Pattern *build_pattern(Builder *builder, Expr *expr) {
    switch (expr->kind) {
    case EXPR_NAME: return convert_application(builder, expr, expr, (ExprList){0});
    case EXPR_APPLY: return convert_application(builder, expr, expr->apply.function, expr->apply.arguments);
    case EXPR_CHAIN: return convert_chain(builder, expr);
    case EXPR_PAREN: return convert_parentheses(builder, expr);
    case EXPR_RECORD: return convert_record(builder, expr);
    case EXPR_INVALID: return convert_only_pattern(builder, expr);
    case EXPR_LITERAL: return convert_literal(builder, expr);
    case EXPR_ANONYMOUS: return pattern_at(builder, PATTERN_WILDCARD, expr);
    case EXPR_TUPLE: return convert_elements(builder, PATTERN_TUPLE, expr);
    case EXPR_LIST: return convert_elements(builder, PATTERN_LIST, expr);
    case EXPR_LEFT_SECTION:
    case EXPR_RIGHT_SECTION: return refuse_section(builder, expr);
    case EXPR_SEQUENCE: return refuse(builder, expr, "a sequence", "match a variable, and test it in a guard");
    case EXPR_COMPREHENSION:
        return refuse(builder, expr, "a list comprehension", "a list's head and tail are matched by `(x : xs)`");
    case EXPR_LAMBDA: return refuse(builder, expr, "a lambda", NULL);
    case EXPR_LET: return refuse(builder, expr, "a `let` expression", NULL);
    case EXPR_IF: return refuse(builder, expr, "an `if` expression", NULL);
    case EXPR_CASE: return refuse(builder, expr, "a `case` expression", NULL);
    case EXPR_DO: return refuse(builder, expr, "a `do` block", NULL);
    case EXPR_TYPED:
        return refuse(builder, expr, "a type annotation",
                      "annotate a use of the variable, or give the function a signature");
    case EXPR_LOCAL:
    case EXPR_GLOBAL:
    case EXPR_NEGATE:
    case EXPR_UPDATE: break; // made by the checker
    }
    UNREACHABLE();
}

PatternList build_patterns(Builder *builder, ExprList exprs) {
    PatternList patterns = {0};
    for (size_t i = 0; i < exprs.count; i++)
        VECTOR_PUSH(builder->arena, &patterns, build_pattern(builder, exprs.items[i]));
    return patterns;
}

// Splits `((f . g) x) y` into the innermost left side and the further arguments.
static void convert_left_side(Builder *builder, Decl *decl, Expr *left) {
    if (left->kind != EXPR_APPLY || left->apply.function->kind != EXPR_PAREN) {
        decl->equation.left = build_pattern(builder, left);
        return;
    }
    convert_left_side(builder, decl, left->apply.function->inner);
    for (size_t i = 0; i < left->apply.arguments.count; i++)
        VECTOR_PUSH(builder->arena, &decl->equation.more_arguments,
                    build_pattern(builder, left->apply.arguments.items[i]));
}

void build_check_strictness_mark(Builder *builder, Ident infix) {
    const char *text = infix.span.source->text;
    if (!name_is(infix.name, "!") || text[infix.span.start - 1] != ' ' || code_is_blank(text[infix.span.end])) return;
    Diagnostic *warning = diag_warning(builder->diags, WARNING_STRICTNESS_MARKS, infix.span,
                                       "this defines an operator `!`: Curry has no strictness marks or bang patterns");
    diag_hint(warning,
              "leave it out, and use `seq` or `$!` to evaluate early; if the operator is meant, put a space after it");
}

Decl *build_equation(Builder *builder, Expr *left, RightSide right) {
    if (left->kind == EXPR_CHAIN && left->chain.count > 1)
        build_check_strictness_mark(builder, left->chain.items[1].infix);
    Decl *decl = build_decl(builder, DECL_EQUATION, left->span);
    convert_left_side(builder, decl, left);
    decl->equation.right = right;
    return decl;
}
