// core_print.c: the printed form of core.
#include "icurry/core/core.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_INDENT = 40, LONGEST_CONSTANT = 2000 };

static void print_float(Text *out, double number) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) break;
    }
    text_format(out, "%s%s", digits, strpbrk(digits, ".ein") ? "" : ".0");
}

static void print_literal(Text *out, CoreLiteral literal) {
    switch (literal.kind) {
    case CORE_INT: text_format(out, "%" PRId64, literal.integer); break;
    case CORE_BIG_INT: text_append_bytes(out, literal.text.bytes, literal.text.length); break;
    case CORE_FLOAT: print_float(out, literal.real); break;
    case CORE_CHAR:
        text_append_char(out, '\'');
        text_append_escaped(out, (uint32_t)literal.integer, '\'');
        text_append_char(out, '\'');
        break;
    case CORE_STRING: text_append_quoted(out, literal.text.bytes, literal.text.length); break;
    }
}

void core_print_variable(Text *out, const CoreVar *variable) {
    text_format(out, "%s_%" PRIu32, variable->name ? name_text(variable->name) : "v", variable->id);
}

void core_print_variables(Text *out, CoreVars variables) {
    text_append_char(out, '(');
    for (size_t i = 0; i < variables.count; i++) {
        if (i > 0) text_append(out, ", ");
        if (variables.items[i]->is_evaluated) text_append_char(out, '!');
        core_print_variable(out, variables.items[i]);
    }
    text_append_char(out, ')');
}

void core_print_line_break(Text *out, size_t depth) {
    text_append_char(out, '\n');
    text_repeat(out, ' ', 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
}

void core_print_pattern(Text *out, const CoreConstructor *constructor, CoreLiteral literal) {
    if (constructor)
        text_append(out, name_text(constructor->name));
    else
        print_literal(out, literal);
}

static void print_call(Text *out, const char *name, CoreExprs arguments, size_t depth) {
    text_format(out, "%s(", name);
    for (size_t i = 0; i < arguments.count; i++) {
        if (i > 0) text_append(out, ", ");
        core_print_expr(out, arguments.items[i], depth + 1);
    }
    text_append_char(out, ')');
}

// Constants share their parts, so written out one could be exponential. It is cut short once `out` is `end` bytes long.
static void print_constant(Text *out, const CoreExpr *constant, size_t end) {
    if (constant->kind == CORE_LITERAL) {
        print_literal(out, constant->literal);
        return;
    }
    bool is_data = constant->kind == CORE_CONSTRUCT;
    text_format(out, "%s%s", constant->kind == CORE_PARTIAL ? "partial " : "",
                name_text(is_data ? constant->constructor->name : constant->function->name));
    if (is_data && constant->arguments.count == 0) return;
    text_append_char(out, '(');
    for (size_t i = 0; i < constant->arguments.count; i++) {
        if (i > 0) text_append(out, ", ");
        if (out->length >= end) {
            text_append(out, "...");
            break;
        }
        print_constant(out, constant->arguments.items[i], end);
    }
    text_append_char(out, ')');
}

static void print_body(Text *out, const CoreExpr *body, size_t depth) {
    if (body->kind == CORE_LET || body->kind == CORE_CASE || body->kind == CORE_JOIN)
        core_print_line_break(out, depth);
    else
        text_append_char(out, ' ');
    core_print_expr(out, body, depth);
}

static void print_case(Text *out, const CoreExpr *expr, size_t depth) {
    static const char *const keywords[] = {[CORE_RIGID] = "case", [CORE_FLEXIBLE] = "fcase", [CORE_SEQ] = "seq"};
    text_format(out, "%s ", keywords[expr->match.mode]);
    core_print_expr(out, expr->match.scrutinee, depth + 2);
    text_append(out, " of ");
    if (expr->match.binder) core_print_variable(out, expr->match.binder);
    for (size_t i = 0; i < expr->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &expr->match.alternatives.items[i];
        core_print_line_break(out, depth + 1);
        core_print_pattern(out, alternative->constructor, alternative->literal);
        if (alternative->fields.count > 0) core_print_variables(out, alternative->fields);
        text_append(out, " ->");
        print_body(out, alternative->body, depth + 2);
    }
    if (!expr->match.fallback) return;
    if (expr->match.alternatives.count == 0) {
        core_print_line_break(out, depth);
        core_print_expr(out, expr->match.fallback, depth);
        return;
    }
    core_print_line_break(out, depth + 1);
    text_append(out, "_ ->");
    print_body(out, expr->match.fallback, depth + 2);
}

static void print_let(Text *out, const CoreExpr *expr, size_t depth) {
    for (size_t i = 0; i < expr->let.bindings.count; i++) {
        text_append(out, i > 0 ? "and " : expr->let.is_recursive ? "letrec " : "let ");
        core_print_variable(out, expr->let.bindings.items[i].variable);
        text_append(out, " =");
        print_body(out, expr->let.bindings.items[i].value, depth + 2);
        core_print_line_break(out, depth);
    }
    core_print_expr(out, expr->let.body, depth);
}

static void print_join(Text *out, const CoreExpr *expr, size_t depth) {
    text_append(out, "join ");
    core_print_variable(out, expr->join.label);
    core_print_variables(out, expr->join.parameters);
    text_append(out, " =");
    print_body(out, expr->join.target, depth + 2);
    core_print_line_break(out, depth);
    core_print_expr(out, expr->join.body, depth);
}

void core_print_expr(Text *out, const CoreExpr *expr, size_t depth) {
    if (expr->is_constant) {
        print_constant(out, expr, out->length + LONGEST_CONSTANT);
        return;
    }
    switch (expr->kind) {
    case CORE_VAR: core_print_variable(out, expr->variable); break;
    case CORE_LITERAL: print_literal(out, expr->literal); break;
    case CORE_PARTIAL: text_append(out, "partial "); // fall through
    case CORE_CALL: print_call(out, name_text(expr->function->name), expr->arguments, depth); break;
    case CORE_CONSTRUCT:
        if (expr->arguments.count == 0)
            text_append(out, name_text(expr->constructor->name));
        else
            print_call(out, name_text(expr->constructor->name), expr->arguments, depth);
        break;
    case CORE_APPLY:
        text_append(out, "apply [");
        core_print_expr(out, expr->applied, depth + 1);
        print_call(out, "]", expr->arguments, depth);
        break;
    case CORE_LAMBDA:
        text_append_char(out, '\\');
        core_print_variables(out, expr->lambda.parameters);
        text_append(out, " ->");
        print_body(out, expr->lambda.body, depth + 1);
        break;
    case CORE_LET: print_let(out, expr, depth); break;
    case CORE_CASE: print_case(out, expr, depth); break;
    case CORE_JOIN: print_join(out, expr, depth); break;
    case CORE_JUMP:
        text_append(out, "jump ");
        core_print_variable(out, expr->variable);
        print_call(out, "", expr->arguments, depth);
        break;
    case CORE_CHOICE:
        text_append(out, "choice");
        for (size_t i = 0; i < expr->arguments.count; i++) {
            core_print_line_break(out, depth + 1);
            text_append_char(out, '?');
            print_body(out, expr->arguments.items[i], depth + 2);
        }
        break;
    case CORE_FREE: text_append(out, "free"); break;
    case CORE_FAIL: text_append(out, "fail"); break;
    case CORE_BUILTIN: print_call(out, builtin_name(expr->builtin), expr->arguments, depth); break;
    case CORE_FOREIGN:
        text_append(out, "foreign ");
        print_call(out, name_text(expr->external->symbol), expr->arguments, depth);
        break;
    }
}

void core_print_function(Text *out, const CoreFunction *function) {
    text_append(out, name_text(function->name));
    core_print_variables(out, function->parameters);
    text_append(out, " =");
    if (function->body)
        print_body(out, function->body, 1);
    else
        text_append(out, " external");
    text_append(out, "\n\n");
}

void core_print(Text *out, const CoreProgram *program, Name module) {
    for (size_t i = 0; i < program->functions.count; i++) {
        const CoreFunction *function = program->functions.items[i];
        if ((function->body || function->external) && (!module || function->module == module))
            core_print_function(out, function);
    }
}
