// unparse.h: writes a tree as the parser returns it as Curry, with braces and semicolons in place of layout.
// Parsing the output gives the same tree. It keeps the parentheses of expressions and patterns, so only types need
// theirs put back.
#ifndef TESTS_FUZZ_UNPARSE_H
#define TESTS_FUZZ_UNPARSE_H

#include "parser/print.h"
#include "support/unreachable.h"

// Prints each item of a vector with `print`, which takes the item itself.
#define UNPARSE_ALL(out, list, print, before, separator, after)                                                        \
    do {                                                                                                               \
        text_append(out, before);                                                                                      \
        for (size_t index = 0; index < (list).count; index++) {                                                        \
            if (index > 0) text_append(out, separator);                                                                \
            print(out, (list).items[index]);                                                                           \
        }                                                                                                              \
        text_append(out, after);                                                                                       \
    } while (0)

// The same, with nothing at all for an empty vector.
#define UNPARSE_ANY(out, list, print, before, separator, after)                                                        \
    do {                                                                                                               \
        if ((list).count) UNPARSE_ALL(out, list, print, before, separator, after);                                     \
    } while (0)

static void unparse_expr(Text *out, const Expr *expr);
static void unparse_pattern(Text *out, const Pattern *pattern);
static void unparse_type(Text *out, const TypeExpr *type);
static void unparse_decl(Text *out, const Decl *decl);

// Names

static void unparse_ident(Text *out, Ident ident, const char *before, const char *after) {
    text_append(out, before);
    if (ident.qualifier) text_format(out, "%s.", name_text(ident.qualifier));
    text_format(out, "%s%s", name_text(ident.name), after);
}

static void unparse_prefix_name(Text *out, Ident ident) {
    bool is_operator = name_is_operator(ident.name);
    unparse_ident(out, ident, is_operator ? "(" : "", is_operator ? ")" : "");
}

static void unparse_infix_name(Text *out, Ident ident) {
    const char *quote = name_is_operator(ident.name) ? "" : "`";
    unparse_ident(out, ident, quote, quote);
}

static void unparse_spaced_infix(Text *out, Ident ident) {
    text_append_char(out, ' ');
    unparse_infix_name(out, ident);
    text_append_char(out, ' ');
}

// Types

static void unparse_type_within(Text *out, const TypeExpr *type, bool parentheses) {
    if (parentheses) text_append_char(out, '(');
    unparse_type(out, type);
    if (parentheses) text_append_char(out, ')');
}

static void unparse_type_argument(Text *out, const TypeExpr *type) {
    unparse_type_within(out, type, type->kind == TYPE_EXPR_APPLY || type->kind == TYPE_EXPR_FUNCTION);
}

static void unparse_type_operand(Text *out, const TypeExpr *type) {
    unparse_type_within(out, type, type->kind == TYPE_EXPR_FUNCTION);
}

static void unparse_type(Text *out, const TypeExpr *type) {
    switch (type->kind) {
    case TYPE_EXPR_NAME: unparse_prefix_name(out, type->name); break;
    case TYPE_EXPR_WILDCARD: text_append_char(out, '_'); break;
    case TYPE_EXPR_TUPLE: UNPARSE_ALL(out, type->components, unparse_type, "(", ", ", ")"); break;
    case TYPE_EXPR_APPLY:
        unparse_type_operand(out, type->apply.function);
        text_append_char(out, ' ');
        unparse_type_argument(out, type->apply.argument);
        break;
    case TYPE_EXPR_FUNCTION:
        unparse_type_operand(out, type->function.from);
        text_append(out, " -> ");
        unparse_type(out, type->function.to);
        break;
    case TYPE_EXPR_LIST:
        text_append_char(out, '[');
        unparse_type(out, type->element);
        text_append_char(out, ']');
        break;
    }
}

static void unparse_constraint(Text *out, ConstraintExpr constraint) {
    unparse_prefix_name(out, constraint.type_class);
    UNPARSE_ANY(out, constraint.arguments, unparse_type_argument, " ", " ", "");
}

static void unparse_context(Text *out, ContextExpr context) {
    UNPARSE_ANY(out, context, unparse_constraint, "(", ", ", ") => ");
}

static void unparse_annotation(Text *out, const QualifiedTypeExpr *type) {
    text_append(out, " :: ");
    unparse_context(out, type->context);
    unparse_type(out, type->type);
}

// Patterns

static void unparse_field_pattern(Text *out, FieldPattern field) {
    unparse_prefix_name(out, field.label);
    text_append(out, " = ");
    unparse_pattern(out, field.pattern);
}

static void unparse_pattern_between(Text *out, const char *before, const Pattern *pattern, const char *after) {
    text_append(out, before);
    unparse_pattern(out, pattern);
    text_append(out, after);
}

static void unparse_pattern(Text *out, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_NAME:
        unparse_prefix_name(out, pattern->apply.name);
        UNPARSE_ANY(out, pattern->apply.arguments, unparse_pattern, " ", " ", "");
        return;
    case PATTERN_CHAIN:
        for (size_t i = 0; i < pattern->chain.operands.count; i++) {
            if (i > 0) unparse_spaced_infix(out, pattern->chain.operators.items[i - 1]);
            unparse_pattern(out, pattern->chain.operands.items[i]);
        }
        return;
    case PATTERN_RECORD:
        unparse_prefix_name(out, pattern->record.constructor);
        UNPARSE_ALL(out, pattern->record.fields, unparse_field_pattern, " { ", ", ", " }");
        return;
    case PATTERN_AS:
        unparse_prefix_name(out, pattern->as.name);
        unparse_pattern_between(out, pattern->as.pattern->kind == PATTERN_LAZY ? "@ " : "@", pattern->as.pattern, "");
        return;
    case PATTERN_LAZY:
        unparse_pattern_between(out, pattern->inner->kind == PATTERN_LAZY ? "~ " : "~", pattern->inner, "");
        return;
    case PATTERN_PAREN: unparse_pattern_between(out, "(", pattern->inner, ")"); return;
    case PATTERN_WILDCARD: text_append_char(out, '_'); return;
    case PATTERN_LITERAL: print_literal(out, &pattern->literal.value); return;
    case PATTERN_TUPLE: UNPARSE_ALL(out, pattern->elements, unparse_pattern, "(", ", ", ")"); return;
    case PATTERN_LIST: UNPARSE_ALL(out, pattern->elements, unparse_pattern, "[", ", ", "]"); return;
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT:
    case PATTERN_CONSTRUCTOR:
    case PATTERN_CALL: break; // made by the checker
    }
    UNREACHABLE();
}

// Expressions

// Prints nothing if `expr` is NULL.
static void unparse_expr_after(Text *out, const char *before, const Expr *expr) {
    if (!expr) return;
    text_append(out, before);
    unparse_expr(out, expr);
}

static void unparse_where(Text *out, DeclList declarations) {
    UNPARSE_ANY(out, declarations, unparse_decl, " where { ", "; ", " }");
}

static void unparse_let(Text *out, const Block *block) {
    UNPARSE_ALL(out, block->declarations, unparse_decl, "let { ", "; ", " }");
}

static void unparse_right_side(Text *out, const RightSide *right, const char *sign) {
    for (size_t i = 0; i < right->bodies.count; i++) {
        unparse_expr_after(out, " | ", right->bodies.items[i].guard);
        unparse_expr_after(out, sign, right->bodies.items[i].body);
    }
    unparse_where(out, right->where.declarations);
}

static void unparse_alternative(Text *out, Alternative alternative) {
    unparse_pattern(out, alternative.pattern);
    unparse_right_side(out, &alternative.right, " -> ");
}

static void unparse_statement(Text *out, Statement statement) {
    switch (statement.kind) {
    case STATEMENT_EXPR: unparse_expr(out, statement.expr); break;
    case STATEMENT_LET: unparse_let(out, &statement.block); break;
    case STATEMENT_BIND:
        unparse_pattern(out, statement.pattern);
        unparse_expr_after(out, " <- ", statement.expr);
        break;
    }
}

static void unparse_link(Text *out, ChainLink link) {
    if (link.infix.name) unparse_spaced_infix(out, link.infix);
    unparse_expr_after(out, link.is_negated ? "- " : "", link.operand);
}

static void unparse_field(Text *out, FieldExpr field) {
    unparse_prefix_name(out, field.label);
    unparse_expr_after(out, " = ", field.value);
}

static void unparse_section(Text *out, const Expr *expr) {
    text_append_char(out, '(');
    if (expr->kind == EXPR_LEFT_SECTION) {
        unparse_expr(out, expr->section.operand);
        text_append_char(out, ' ');
    }
    unparse_infix_name(out, expr->section.function->variable.name);
    if (expr->kind == EXPR_RIGHT_SECTION) unparse_expr_after(out, " ", expr->section.operand);
    text_append_char(out, ')');
}

static void unparse_sequence(Text *out, const Expr *expr) {
    unparse_expr_after(out, "[", expr->sequence.from);
    unparse_expr_after(out, ", ", expr->sequence.then);
    text_append(out, " ..");
    unparse_expr_after(out, " ", expr->sequence.to);
    text_append_char(out, ']');
}

static void unparse_do(Text *out, const Expr *expr) {
    text_append(out, "do { ");
    UNPARSE_ANY(out, expr->sequential.statements, unparse_statement, "", "; ", "; ");
    unparse_expr(out, expr->sequential.result);
    text_append(out, " }");
}

static void unparse_expr(Text *out, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NAME: unparse_prefix_name(out, expr->variable.name); return;
    case EXPR_CHAIN: UNPARSE_ALL(out, expr->chain, unparse_link, "", "", ""); return;
    case EXPR_LITERAL: print_literal(out, &expr->literal.value); return;
    case EXPR_INVALID:
    case EXPR_ANONYMOUS: text_append_char(out, '_'); return;
    case EXPR_LEFT_SECTION:
    case EXPR_RIGHT_SECTION: unparse_section(out, expr); return;
    case EXPR_TUPLE: UNPARSE_ALL(out, expr->elements, unparse_expr, "(", ", ", ")"); return;
    case EXPR_LIST: UNPARSE_ALL(out, expr->elements, unparse_expr, "[", ", ", "]"); return;
    case EXPR_SEQUENCE: unparse_sequence(out, expr); return;
    case EXPR_DO: unparse_do(out, expr); return;
    case EXPR_PAREN:
        unparse_expr_after(out, "(", expr->inner);
        text_append_char(out, ')');
        return;
    case EXPR_RECORD:
        unparse_expr(out, expr->record.subject);
        UNPARSE_ALL(out, expr->record.fields, unparse_field, " { ", ", ", " }");
        return;
    case EXPR_APPLY:
        unparse_expr(out, expr->apply.function);
        UNPARSE_ALL(out, expr->apply.arguments, unparse_expr, " ", " ", "");
        return;
    case EXPR_COMPREHENSION:
        unparse_expr_after(out, "[", expr->comprehension.element);
        UNPARSE_ALL(out, expr->comprehension.qualifiers, unparse_statement, " | ", ", ", "]");
        return;
    case EXPR_LAMBDA:
        UNPARSE_ALL(out, expr->lambda.parameters, unparse_pattern, "\\ ", " ", "");
        unparse_expr_after(out, " -> ", expr->lambda.body);
        return;
    case EXPR_LET:
        unparse_let(out, &expr->let.block);
        unparse_expr_after(out, " in ", expr->let.body);
        return;
    case EXPR_IF:
        unparse_expr_after(out, "if ", expr->conditional.condition);
        unparse_expr_after(out, " then ", expr->conditional.then);
        unparse_expr_after(out, " else ", expr->conditional.otherwise);
        return;
    case EXPR_CASE:
        unparse_expr_after(out, expr->match.is_flexible ? "fcase " : "case ", expr->match.scrutinee);
        UNPARSE_ALL(out, expr->match.alternatives, unparse_alternative, " of { ", "; ", " }");
        return;
    case EXPR_TYPED:
        unparse_expr(out, expr->typed.expr);
        unparse_annotation(out, &expr->typed.type);
        return;
    case EXPR_LOCAL:
    case EXPR_GLOBAL:
    case EXPR_NEGATE:
    case EXPR_UPDATE: break; // made by the checker
    }
    UNREACHABLE();
}

// Declarations

static void unparse_equation(Text *out, const Decl *decl) {
    bool is_nested = decl->equation.more_arguments.count > 0;
    unparse_pattern_between(out, is_nested ? "(" : "", decl->equation.left, is_nested ? ")" : "");
    UNPARSE_ANY(out, decl->equation.more_arguments, unparse_pattern, " ", " ", "");
    unparse_right_side(out, &decl->equation.right, " = ");
}

static void unparse_fixity(Text *out, const Decl *decl) {
    static const char *const keywords[] = {
        [ASSOCIATIVITY_LEFT] = "infixl", [ASSOCIATIVITY_RIGHT] = "infixr", [ASSOCIATIVITY_NONE] = "infix"};
    text_format(out, "%s %u", keywords[decl->fixity.fixity.associativity], (unsigned)decl->fixity.fixity.precedence);
    UNPARSE_ALL(out, decl->fixity.names, unparse_infix_name, " ", ", ", "");
}

static void unparse_field_decl(Text *out, FieldDecl field) {
    if (!field.label.name) {
        unparse_type_argument(out, field.type);
        return;
    }
    unparse_prefix_name(out, field.label);
    text_append(out, " :: ");
    unparse_type(out, field.type);
}

static void unparse_constructor(Text *out, ConstructorDecl constructor) {
    if (constructor.is_infix) {
        unparse_type_operand(out, constructor.fields.items[0].type);
        unparse_spaced_infix(out, constructor.name);
        unparse_type_operand(out, constructor.fields.items[1].type);
        return;
    }
    unparse_prefix_name(out, constructor.name);
    if (constructor.is_record)
        UNPARSE_ALL(out, constructor.fields, unparse_field_decl, " { ", ", ", " }");
    else
        UNPARSE_ANY(out, constructor.fields, unparse_field_decl, " ", " ", "");
}

static void unparse_type_decl(Text *out, const char *keyword, const Decl *decl) {
    text_format(out, "%s %s", keyword, name_text(decl->type.name.name));
    UNPARSE_ANY(out, decl->type.parameters, unparse_prefix_name, " ", " ", "");
    UNPARSE_ANY(out, decl->type.constructors, unparse_constructor, " = ", " | ", "");
    UNPARSE_ANY(out, decl->type.deriving, unparse_prefix_name, " deriving (", ", ", ")");
    if (!decl->type.expansion) return;
    text_append(out, " = ");
    unparse_type(out, decl->type.expansion);
}

static void unparse_dependency(Text *out, DependencyDecl dependency) {
    UNPARSE_ANY(out, dependency.from, unparse_prefix_name, "", " ", " ");
    UNPARSE_ALL(out, dependency.to, unparse_prefix_name, "-> ", " ", "");
}

static void unparse_class(Text *out, const Decl *decl) {
    text_append(out, "class ");
    unparse_context(out, decl->type_class.context);
    unparse_prefix_name(out, decl->type_class.name);
    UNPARSE_ANY(out, decl->type_class.parameters, unparse_prefix_name, " ", " ", "");
    UNPARSE_ANY(out, decl->type_class.dependencies, unparse_dependency, " | ", ", ", "");
    unparse_where(out, decl->type_class.body);
}

static void unparse_instance(Text *out, const Decl *decl) {
    text_append(out, "instance ");
    unparse_context(out, decl->instance.context);
    unparse_constraint(out, decl->instance.head);
    unparse_where(out, decl->instance.body);
}

static void unparse_decl(Text *out, const Decl *decl) {
    switch (decl->kind) {
    case DECL_EQUATION: unparse_equation(out, decl); break;
    case DECL_FIXITY: unparse_fixity(out, decl); break;
    case DECL_FREE: UNPARSE_ALL(out, decl->names, unparse_prefix_name, "", ", ", " free"); break;
    case DECL_EXTERNAL: UNPARSE_ALL(out, decl->names, unparse_prefix_name, "", ", ", " external"); break;
    case DECL_DATA: unparse_type_decl(out, "data", decl); break;
    case DECL_NEWTYPE: unparse_type_decl(out, "newtype", decl); break;
    case DECL_EXTERNAL_DATA: unparse_type_decl(out, "external data", decl); break;
    case DECL_SYNONYM: unparse_type_decl(out, "type", decl); break;
    case DECL_CLASS: unparse_class(out, decl); break;
    case DECL_INSTANCE: unparse_instance(out, decl); break;
    case DECL_DEFAULT: UNPARSE_ALL(out, decl->defaults, unparse_type, "default (", ", ", ")"); break;
    case DECL_SIGNATURE:
        UNPARSE_ALL(out, decl->signature.names, unparse_prefix_name, "", ", ", "");
        unparse_annotation(out, &decl->signature.type);
        break;
    }
}

// Modules

static void unparse_item(Text *out, Item item) {
    if (item.kind == ITEM_MODULE) text_append(out, "module ");
    unparse_prefix_name(out, item.name);
    if (item.kind == ITEM_ALL) text_append(out, " (..)");
    if (item.kind == ITEM_SOME) UNPARSE_ALL(out, item.members, unparse_prefix_name, " (", ", ", ")");
}

static void unparse_import(Text *out, Import import) {
    text_format(out, "import %s%s", import.is_qualified ? "qualified " : "", name_text(import.module.name));
    if (import.alias) text_format(out, " as %s", name_text(import.alias));
    if (import.kind == IMPORT_HIDING) text_append(out, " hiding");
    if (import.kind != IMPORT_EVERYTHING) UNPARSE_ALL(out, import.items, unparse_item, " (", ", ", ")");
}

static inline void unparse_module(Text *out, const Module *module) {
    if (module->has_header) {
        text_format(out, "module %s", name_text(module->name.name));
        if (module->has_export_list) UNPARSE_ALL(out, module->exports, unparse_item, " (", ", ", ")");
        text_append(out, " where\n");
    }
    UNPARSE_ANY(out, module->imports, unparse_import, "", "\n", "\n");
    UNPARSE_ANY(out, module->declarations, unparse_decl, "", "\n", "\n");
}

static inline void unparse_goal(Text *out, const Goal *goal) {
    unparse_expr(out, goal->expr);
    unparse_where(out, goal->where.declarations);
}

#endif
