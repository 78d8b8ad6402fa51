// ast.c: makes the nodes of the syntax tree.
#include "parser/ast.h"

Expr *expr_new(Arena *arena, ExprKind kind, Span span) {
    Expr *expr = ARENA_NEW(arena, Expr);
    expr->kind = kind;
    expr->span = span;
    return expr;
}

Pattern *pattern_new(Arena *arena, PatternKind kind, Span span) {
    Pattern *pattern = ARENA_NEW(arena, Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

TypeExpr *type_expr_new(Arena *arena, TypeExprKind kind, Span span) {
    TypeExpr *type = ARENA_NEW(arena, TypeExpr);
    type->kind = kind;
    type->span = span;
    return type;
}

Decl *decl_new(Arena *arena, DeclKind kind, Span span) {
    Decl *decl = ARENA_NEW(arena, Decl);
    decl->kind = kind;
    decl->span = span;
    return decl;
}
