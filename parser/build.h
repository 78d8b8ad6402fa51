// build.h: what the actions of grammar.y call to make the tree.
//
// To stay free of conflicts, the grammar reads a pattern as an expression, and a context or the head of a declaration
// as a type. These functions convert them, and report what does not fit. They always return a well-formed node.
#ifndef PARSER_BUILD_H
#define PARSER_BUILD_H

#include "lexer/token.h"
#include "parser/ast.h"
#include "support/diagnostics.h"

typedef struct {
    Arena *arena;
    Diagnostics *diags;
    Module *module;
    Goal *goal;
    uint32_t end;           // of the last token that the grammar has taken, which is the end of the rule being reduced
    ExprList only_patterns; // the `x@p` and `~p` of the current top-level declaration
} Builder;

// From the start of `first` to the end of the rule being reduced.
static inline Span build_span(const Builder *builder, Span first) {
    return (Span){first.source, first.start, builder->end};
}

// build_expressions.c

// Reports a tuple, constructor or class with more parts than the limit. `parts` names them.
void build_check_width(Builder *builder, Span place, size_t count, const char *parts);
Ident build_ident(Token token);
// The name of a tuple constructor, such as `(,,)`.
Ident build_tuple_name(Builder *builder, Span first, size_t commas);
Ident build_unqualified(Builder *builder, Ident ident);

Expr *build_expr(Builder *builder, ExprKind kind, Span first);
Expr *build_name(Builder *builder, Ident name);
Expr *build_literal(Builder *builder, Token token);
Expr *build_application(Builder *builder, Expr *function, Expr *argument);
ChainLinkList build_link(Builder *builder, ChainLinkList chain, Ident infix, ChainLink link);
Expr *build_chain(Builder *builder, ChainLinkList chain);
Expr *build_section(Builder *builder, ExprKind kind, Span first, Ident infix, Expr *operand);
Expr *build_parentheses(Builder *builder, Span first, ExprList elements);
Expr *build_sequence(Builder *builder, Span first, ExprList starts, Expr *to);
Expr *build_case(Builder *builder, Token keyword, Expr *scrutinee, AlternativeList alternatives);
Expr *build_do(Builder *builder, Span keyword, StatementList statements);
Statement build_bind(Builder *builder, Expr *pattern, Expr *expr);
RightSide build_unguarded(Builder *builder, Expr *body, Block where);

// build_patterns.c

// `name@inner`, or `~inner` if `name` is NULL. It is an error unless build_pattern gets to see it.
Expr *build_only_pattern(Builder *builder, Span first, Expr *name, Expr *inner);
// Reports the results of build_only_pattern that have stayed in expressions.
void build_check_only_patterns(Builder *builder);
Pattern *build_pattern(Builder *builder, Expr *expr);
PatternList build_patterns(Builder *builder, ExprList exprs);
// Warns if the operator that a declaration defines is a `!` spaced as in `f !x` or `T !Int`.
void build_check_strictness_mark(Builder *builder, Ident infix);
Decl *build_equation(Builder *builder, Expr *left, RightSide right);

// build_declarations.c

TypeExpr *build_type(Builder *builder, TypeExprKind kind, Span first);
TypeExpr *build_type_name(Builder *builder, Ident name);
TypeExpr *build_type_parentheses(Builder *builder, Span first, TypeExprList components);
// `context` may be NULL.
QualifiedTypeExpr build_qualified_type(Builder *builder, TypeExpr *context, TypeExpr *type);

Decl *build_decl(Builder *builder, DeclKind kind, Span first);
// A signature without its type, or a declaration of free variables or external functions.
Decl *build_names_decl(Builder *builder, DeclKind kind, ExprList names);
Decl *build_fixity(Builder *builder, Token keyword, Token precedence, IdentList names);
Decl *build_type_decl(Builder *builder, DeclKind kind, Span first, QualifiedTypeExpr head);
Decl *build_data(Builder *builder, Token keyword, QualifiedTypeExpr head, ConstructorDeclList constructors,
                 IdentList deriving);
ConstructorDecl build_constructor(Builder *builder, Ident name, TypeExprList arguments);
ConstructorDecl build_record_constructor(Builder *builder, Ident name, FieldDeclList fields);
ConstructorDecl build_prefix_constructor(Builder *builder, TypeExpr *application);
ConstructorDecl build_infix_constructor(Builder *builder, TypeExpr *left, Ident name, TypeExpr *right);
FieldDeclList build_fields(Builder *builder, FieldDeclList fields, IdentList labels, TypeExpr *type);
Decl *build_class(Builder *builder, Span first, QualifiedTypeExpr head, DependencyDeclList dependencies, Block body);
Decl *build_instance(Builder *builder, Span first, QualifiedTypeExpr head, Block body);

Ident build_module_name(Token token);
void build_add_import(Builder *builder, Import import);
void build_add_declaration(Builder *builder, Decl *decl);

#endif
