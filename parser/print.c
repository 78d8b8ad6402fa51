// print.c: the printer of the syntax tree. The tree keeps the parentheses of expressions and patterns, so only types
// need theirs put back.
#include "parser/print.h"

#include "support/unreachable.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

// Prints each item of a vector with `print`, which takes the item itself.
#define PRINT_ALL(out, list, print, before, separator, after)                                                          \
    do {                                                                                                               \
        text_append(out, before);                                                                                      \
        for (size_t index = 0; index < (list).count; index++) {                                                        \
            if (index > 0) text_append(out, separator);                                                                \
            print(out, (list).items[index]);                                                                           \
        }                                                                                                              \
        text_append(out, after);                                                                                       \
    } while (0)

// The same, with nothing at all for an empty vector.
#define PRINT_ANY(out, list, print, before, separator, after)                                                          \
    do {                                                                                                               \
        if ((list).count) PRINT_ALL(out, list, print, before, separator, after);                                       \
    } while (0)

static void print_expr(Text *out, const Expr *expr);
static void print_pattern(Text *out, const Pattern *pattern);
static void print_type(Text *out, const TypeExpr *type);
static void print_decl(Text *out, const Decl *decl);

// Names and literals

static void print_ident(Text *out, Ident ident, const char *before, const char *after) {
    text_append(out, before);
    if (ident.qualifier) text_format(out, "%s.", name_text(ident.qualifier));
    text_format(out, "%s%s", name_text(ident.name), after);
}

void print_prefix_name(Text *out, Ident ident) {
    bool is_operator = name_is_operator(ident.name);
    print_ident(out, ident, is_operator ? "(" : "", is_operator ? ")" : "");
}

static void print_infix_name(Text *out, Ident ident) {
    const char *quote = name_is_operator(ident.name) ? "" : "`";
    print_ident(out, ident, quote, quote);
}

static void print_spaced_infix(Text *out, Ident ident) {
    text_append_char(out, ' ');
    print_infix_name(out, ident);
    text_append_char(out, ' ');
}

static void print_real(Text *out, double real) {
    if (real > DBL_MAX || real < -DBL_MAX) {
        text_append(out, real > 0 ? "1e999" : "-1e999");
        return;
    }
    size_t start = out->length;
    text_format(out, "%.*g", DBL_DIG, real);
    if (strtod(out->bytes + start, NULL) != real) {
        text_truncate(out, start);
        text_format(out, "%.*g", DBL_DECIMAL_DIG, real);
    }
    if (!strpbrk(out->bytes + start, ".e")) text_append(out, ".0");
}

void print_literal(Text *out, const Literal *literal) {
    switch (literal->kind) {
    case LITERAL_INT: text_append(out, literal->digits); break;
    case LITERAL_FLOAT: print_real(out, literal->real); break;
    case LITERAL_STRING: text_append_quoted(out, literal->string.bytes, literal->string.length); break;
    case LITERAL_CHAR:
        text_append_char(out, '\'');
        text_append_escaped(out, literal->character, '\'');
        text_append_char(out, '\'');
        break;
    }
}

// Types

static void print_type_within(Text *out, const TypeExpr *type, bool parentheses) {
    if (parentheses) text_append_char(out, '(');
    print_type(out, type);
    if (parentheses) text_append_char(out, ')');
}

static void print_type_argument(Text *out, const TypeExpr *type) {
    print_type_within(out, type, type->kind == TYPE_EXPR_APPLY || type->kind == TYPE_EXPR_FUNCTION);
}

static void print_type_operand(Text *out, const TypeExpr *type) {
    print_type_within(out, type, type->kind == TYPE_EXPR_FUNCTION);
}

static void print_type(Text *out, const TypeExpr *type) {
    switch (type->kind) {
    case TYPE_EXPR_NAME: print_prefix_name(out, type->name); break;
    case TYPE_EXPR_WILDCARD: text_append_char(out, '_'); break;
    case TYPE_EXPR_TUPLE: PRINT_ALL(out, type->components, print_type, "(", ", ", ")"); break;
    case TYPE_EXPR_APPLY:
        print_type_operand(out, type->apply.function);
        text_append_char(out, ' ');
        print_type_argument(out, type->apply.argument);
        break;
    case TYPE_EXPR_FUNCTION:
        print_type_operand(out, type->function.from);
        text_append(out, " -> ");
        print_type(out, type->function.to);
        break;
    case TYPE_EXPR_LIST:
        text_append_char(out, '[');
        print_type(out, type->element);
        text_append_char(out, ']');
        break;
    }
}

static void print_constraint(Text *out, ConstraintExpr constraint) {
    print_prefix_name(out, constraint.type_class);
    PRINT_ANY(out, constraint.arguments, print_type_argument, " ", " ", "");
}

static void print_context(Text *out, ContextExpr context) {
    PRINT_ANY(out, context, print_constraint, "(", ", ", ") => ");
}

static void print_annotation(Text *out, const QualifiedTypeExpr *type) {
    text_append(out, " :: ");
    print_context(out, type->context);
    print_type(out, type->type);
}

// Patterns

static void print_field_pattern(Text *out, FieldPattern field) {
    print_prefix_name(out, field.label);
    text_append(out, " = ");
    print_pattern(out, field.pattern);
}

static void print_pattern_between(Text *out, const char *before, const Pattern *pattern, const char *after) {
    text_append(out, before);
    print_pattern(out, pattern);
    text_append(out, after);
}

static void print_pattern(Text *out, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_NAME:
        print_prefix_name(out, pattern->apply.name);
        PRINT_ANY(out, pattern->apply.arguments, print_pattern, " ", " ", "");
        return;
    case PATTERN_CHAIN:
        for (size_t i = 0; i < pattern->chain.operands.count; i++) {
            if (i > 0) print_spaced_infix(out, pattern->chain.operators.items[i - 1]);
            print_pattern(out, pattern->chain.operands.items[i]);
        }
        return;
    case PATTERN_RECORD:
        print_prefix_name(out, pattern->record.constructor);
        PRINT_ALL(out, pattern->record.fields, print_field_pattern, " { ", ", ", " }");
        return;
    case PATTERN_AS:
        print_prefix_name(out, pattern->as.name);
        print_pattern_between(out, pattern->as.pattern->kind == PATTERN_LAZY ? "@ " : "@", pattern->as.pattern, "");
        return;
    case PATTERN_LAZY:
        print_pattern_between(out, pattern->inner->kind == PATTERN_LAZY ? "~ " : "~", pattern->inner, "");
        return;
    case PATTERN_PAREN: print_pattern_between(out, "(", pattern->inner, ")"); return;
    case PATTERN_WILDCARD: text_append_char(out, '_'); return;
    case PATTERN_LITERAL: print_literal(out, &pattern->literal.value); return;
    case PATTERN_TUPLE: PRINT_ALL(out, pattern->elements, print_pattern, "(", ", ", ")"); return;
    case PATTERN_LIST: PRINT_ALL(out, pattern->elements, print_pattern, "[", ", ", "]"); return;
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT:
    case PATTERN_CONSTRUCTOR:
    case PATTERN_CALL: break; // made by the checker
    }
    UNREACHABLE();
}

// Expressions

// Prints nothing if `expr` is NULL.
static void print_expr_after(Text *out, const char *before, const Expr *expr) {
    if (!expr) return;
    text_append(out, before);
    print_expr(out, expr);
}

static void print_where(Text *out, DeclList declarations) {
    PRINT_ANY(out, declarations, print_decl, " where { ", "; ", " }");
}

static void print_let(Text *out, const Block *block) {
    PRINT_ALL(out, block->declarations, print_decl, "let { ", "; ", " }");
}

static void print_right_side(Text *out, const RightSide *right, const char *sign) {
    for (size_t i = 0; i < right->bodies.count; i++) {
        print_expr_after(out, " | ", right->bodies.items[i].guard);
        print_expr_after(out, sign, right->bodies.items[i].body);
    }
    print_where(out, right->where.declarations);
}

static void print_alternative(Text *out, Alternative alternative) {
    print_pattern(out, alternative.pattern);
    print_right_side(out, &alternative.right, " -> ");
}

static void print_statement(Text *out, Statement statement) {
    switch (statement.kind) {
    case STATEMENT_EXPR: print_expr(out, statement.expr); break;
    case STATEMENT_LET: print_let(out, &statement.block); break;
    case STATEMENT_BIND:
        print_pattern(out, statement.pattern);
        print_expr_after(out, " <- ", statement.expr);
        break;
    }
}

static void print_link(Text *out, ChainLink link) {
    if (link.infix.name) print_spaced_infix(out, link.infix);
    print_expr_after(out, link.is_negated ? "- " : "", link.operand);
}

static void print_field(Text *out, FieldExpr field) {
    print_prefix_name(out, field.label);
    print_expr_after(out, " = ", field.value);
}

static void print_section(Text *out, const Expr *expr) {
    text_append_char(out, '(');
    if (expr->kind == EXPR_LEFT_SECTION) {
        print_expr(out, expr->section.operand);
        text_append_char(out, ' ');
    }
    print_infix_name(out, expr->section.function->variable.name);
    if (expr->kind == EXPR_RIGHT_SECTION) print_expr_after(out, " ", expr->section.operand);
    text_append_char(out, ')');
}

static void print_sequence(Text *out, const Expr *expr) {
    print_expr_after(out, "[", expr->sequence.from);
    print_expr_after(out, ", ", expr->sequence.then);
    text_append(out, " ..");
    print_expr_after(out, " ", expr->sequence.to);
    text_append_char(out, ']');
}

static void print_do(Text *out, const Expr *expr) {
    text_append(out, "do { ");
    PRINT_ANY(out, expr->sequential.statements, print_statement, "", "; ", "; ");
    print_expr(out, expr->sequential.result);
    text_append(out, " }");
}

static void print_expr(Text *out, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NAME: print_prefix_name(out, expr->variable.name); return;
    case EXPR_CHAIN: PRINT_ALL(out, expr->chain, print_link, "", "", ""); return;
    case EXPR_LITERAL: print_literal(out, &expr->literal.value); return;
    case EXPR_INVALID:
    case EXPR_ANONYMOUS: text_append_char(out, '_'); return;
    case EXPR_LEFT_SECTION:
    case EXPR_RIGHT_SECTION: print_section(out, expr); return;
    case EXPR_TUPLE: PRINT_ALL(out, expr->elements, print_expr, "(", ", ", ")"); return;
    case EXPR_LIST: PRINT_ALL(out, expr->elements, print_expr, "[", ", ", "]"); return;
    case EXPR_SEQUENCE: print_sequence(out, expr); return;
    case EXPR_DO: print_do(out, expr); return;
    case EXPR_PAREN:
        print_expr_after(out, "(", expr->inner);
        text_append_char(out, ')');
        return;
    case EXPR_RECORD:
        print_expr(out, expr->record.subject);
        PRINT_ALL(out, expr->record.fields, print_field, " { ", ", ", " }");
        return;
    case EXPR_APPLY:
        print_expr(out, expr->apply.function);
        PRINT_ALL(out, expr->apply.arguments, print_expr, " ", " ", "");
        return;
    case EXPR_COMPREHENSION:
        print_expr_after(out, "[", expr->comprehension.element);
        PRINT_ALL(out, expr->comprehension.qualifiers, print_statement, " | ", ", ", "]");
        return;
    case EXPR_LAMBDA:
        PRINT_ALL(out, expr->lambda.parameters, print_pattern, "\\ ", " ", "");
        print_expr_after(out, " -> ", expr->lambda.body);
        return;
    case EXPR_LET:
        print_let(out, &expr->let.block);
        print_expr_after(out, " in ", expr->let.body);
        return;
    case EXPR_IF:
        print_expr_after(out, "if ", expr->conditional.condition);
        print_expr_after(out, " then ", expr->conditional.then);
        print_expr_after(out, " else ", expr->conditional.otherwise);
        return;
    case EXPR_CASE:
        print_expr_after(out, expr->match.is_flexible ? "fcase " : "case ", expr->match.scrutinee);
        PRINT_ALL(out, expr->match.alternatives, print_alternative, " of { ", "; ", " }");
        return;
    case EXPR_TYPED:
        print_expr(out, expr->typed.expr);
        print_annotation(out, &expr->typed.type);
        return;
    case EXPR_LOCAL:
    case EXPR_GLOBAL:
    case EXPR_NEGATE:
    case EXPR_UPDATE: break; // made by the checker
    }
    UNREACHABLE();
}

// Declarations

static void print_equation(Text *out, const Decl *decl) {
    bool is_nested = decl->equation.more_arguments.count > 0;
    print_pattern_between(out, is_nested ? "(" : "", decl->equation.left, is_nested ? ")" : "");
    PRINT_ANY(out, decl->equation.more_arguments, print_pattern, " ", " ", "");
    print_right_side(out, &decl->equation.right, " = ");
}

static void print_fixity(Text *out, const Decl *decl) {
    static const char *const keywords[] = {
        [ASSOCIATIVITY_LEFT] = "infixl", [ASSOCIATIVITY_RIGHT] = "infixr", [ASSOCIATIVITY_NONE] = "infix"};
    text_format(out, "%s %u", keywords[decl->fixity.fixity.associativity], (unsigned)decl->fixity.fixity.precedence);
    PRINT_ALL(out, decl->fixity.names, print_infix_name, " ", ", ", "");
}

static void print_field_decl(Text *out, FieldDecl field) {
    if (!field.label.name) {
        print_type_argument(out, field.type);
        return;
    }
    print_prefix_name(out, field.label);
    text_append(out, " :: ");
    print_type(out, field.type);
}

static void print_constructor(Text *out, ConstructorDecl constructor) {
    if (constructor.is_infix) {
        print_type_operand(out, constructor.fields.items[0].type);
        print_spaced_infix(out, constructor.name);
        print_type_operand(out, constructor.fields.items[1].type);
        return;
    }
    print_prefix_name(out, constructor.name);
    if (constructor.is_record)
        PRINT_ALL(out, constructor.fields, print_field_decl, " { ", ", ", " }");
    else
        PRINT_ANY(out, constructor.fields, print_field_decl, " ", " ", "");
}

static void print_type_decl(Text *out, const char *keyword, const Decl *decl) {
    text_format(out, "%s %s", keyword, name_text(decl->type.name.name));
    PRINT_ANY(out, decl->type.parameters, print_prefix_name, " ", " ", "");
    PRINT_ANY(out, decl->type.constructors, print_constructor, " = ", " | ", "");
    PRINT_ANY(out, decl->type.deriving, print_prefix_name, " deriving (", ", ", ")");
    if (!decl->type.expansion) return;
    text_append(out, " = ");
    print_type(out, decl->type.expansion);
}

static void print_dependency(Text *out, DependencyDecl dependency) {
    PRINT_ANY(out, dependency.from, print_prefix_name, "", " ", " ");
    PRINT_ALL(out, dependency.to, print_prefix_name, "-> ", " ", "");
}

static void print_class(Text *out, const Decl *decl) {
    text_append(out, "class ");
    print_context(out, decl->type_class.context);
    print_prefix_name(out, decl->type_class.name);
    PRINT_ANY(out, decl->type_class.parameters, print_prefix_name, " ", " ", "");
    PRINT_ANY(out, decl->type_class.dependencies, print_dependency, " | ", ", ", "");
    print_where(out, decl->type_class.body);
}

static void print_instance(Text *out, const Decl *decl) {
    text_append(out, "instance ");
    print_context(out, decl->instance.context);
    print_constraint(out, decl->instance.head);
    print_where(out, decl->instance.body);
}

static void print_decl(Text *out, const Decl *decl) {
    switch (decl->kind) {
    case DECL_EQUATION: print_equation(out, decl); break;
    case DECL_FIXITY: print_fixity(out, decl); break;
    case DECL_FREE: PRINT_ALL(out, decl->names, print_prefix_name, "", ", ", " free"); break;
    case DECL_EXTERNAL: PRINT_ALL(out, decl->names, print_prefix_name, "", ", ", " external"); break;
    case DECL_DATA: print_type_decl(out, "data", decl); break;
    case DECL_NEWTYPE: print_type_decl(out, "newtype", decl); break;
    case DECL_EXTERNAL_DATA: print_type_decl(out, "external data", decl); break;
    case DECL_SYNONYM: print_type_decl(out, "type", decl); break;
    case DECL_CLASS: print_class(out, decl); break;
    case DECL_INSTANCE: print_instance(out, decl); break;
    case DECL_DEFAULT: PRINT_ALL(out, decl->defaults, print_type, "default (", ", ", ")"); break;
    case DECL_SIGNATURE:
        PRINT_ALL(out, decl->signature.names, print_prefix_name, "", ", ", "");
        print_annotation(out, &decl->signature.type);
        break;
    }
}

// Modules

static void print_item(Text *out, Item item) {
    if (item.kind == ITEM_MODULE) text_append(out, "module ");
    print_prefix_name(out, item.name);
    if (item.kind == ITEM_ALL) text_append(out, " (..)");
    if (item.kind == ITEM_SOME) PRINT_ALL(out, item.members, print_prefix_name, " (", ", ", ")");
}

static void print_import(Text *out, Import import) {
    text_format(out, "import %s%s", import.is_qualified ? "qualified " : "", name_text(import.module.name));
    if (import.alias) text_format(out, " as %s", name_text(import.alias));
    if (import.kind == IMPORT_HIDING) text_append(out, " hiding");
    if (import.kind != IMPORT_EVERYTHING) PRINT_ALL(out, import.items, print_item, " (", ", ", ")");
}

void print_module(Text *out, const Module *module) {
    if (module->has_header) {
        text_format(out, "module %s", name_text(module->name.name));
        if (module->has_export_list) PRINT_ALL(out, module->exports, print_item, " (", ", ", ")");
        text_append(out, " where\n");
    }
    PRINT_ANY(out, module->imports, print_import, "", "\n", "\n");
    PRINT_ANY(out, module->declarations, print_decl, "", "\n", "\n");
}

void print_goal(Text *out, const Goal *goal) {
    print_expr(out, goal->expr);
    print_where(out, goal->where.declarations);
}
