// fold.c: arithmetic at compile time.
#include "icurry/optimize/optimizer.h"

static bool is_literal(const CoreExpr *expr, CoreLiteralKind kind) {
    return expr->kind == CORE_LITERAL && expr->literal.kind == kind;
}

// Small enough that no sum or product leaves a word.
static bool is_modest(const CoreExpr *expr) {
    return (is_literal(expr, CORE_INT) || is_literal(expr, CORE_CHAR)) && expr->literal.integer > INT32_MIN &&
           expr->literal.integer < INT32_MAX;
}

static CoreExpr *truth(CoreProgram *program, bool value) {
    return core_construct(program, core_bool(program, value), CORE_NO_EXPRS);
}
static CoreExpr *real(CoreProgram *program, double value) {
    return core_literal(program, (CoreLiteral){.kind = CORE_FLOAT, .real = value});
}

static CoreExpr *fold_unary(CoreProgram *program, CoreExpr *expr) {
    const CoreExpr *operand = expr->arguments.items[0];
    CoreBuiltin builtin = expr->builtin;
    if (builtin == BUILTIN_CONSTRUCTOR_INDEX && operand->kind == CORE_CONSTRUCT)
        return core_int(program, operand->constructor->index);
    if (builtin == BUILTIN_FLOAT_NEGATE && is_literal(operand, CORE_FLOAT))
        return real(program, -operand->literal.real);
    if (!is_modest(operand)) return expr;
    if (builtin == BUILTIN_ORD) return core_int(program, operand->literal.integer);
    return builtin == BUILTIN_INT_TO_FLOAT ? real(program, (double)operand->literal.integer) : expr;
}

static CoreExpr *fold_binary(CoreProgram *program, CoreExpr *expr, int64_t left, int64_t right) {
    CoreBuiltin builtin = expr->builtin;
    if (builtin == BUILTIN_INT_ADD) return core_int(program, left + right);
    if (builtin == BUILTIN_INT_SUBTRACT) return core_int(program, left - right);
    if (builtin == BUILTIN_INT_MULTIPLY) return core_int(program, left * right);
    if (builtin == BUILTIN_INT_EQUAL || builtin == BUILTIN_CHAR_EQUAL) return truth(program, left == right);
    if (builtin == BUILTIN_INT_LESS || builtin == BUILTIN_CHAR_LESS) return truth(program, left < right);
    if (builtin == BUILTIN_INT_LESS_EQUAL || builtin == BUILTIN_CHAR_LESS_EQUAL) return truth(program, left <= right);
    if (!builtin_has(builtin, DIVIDES) || left < 0 || right <= 0) return expr;
    return core_int(program, builtin == BUILTIN_INT_DIV || builtin == BUILTIN_INT_QUOT ? left / right : left % right);
}

CoreExpr *fold_builtin(CoreProgram *program, CoreExpr *builtin) {
    if (!builtin_has(builtin->builtin, IS_ARITHMETIC)) return builtin;
    if (builtin->arguments.count == 1) return fold_unary(program, builtin);
    const CoreExpr *left = builtin->arguments.items[0];
    const CoreExpr *right = builtin->arguments.items[1];
    return is_modest(left) && is_modest(right)
               ? fold_binary(program, builtin, left->literal.integer, right->literal.integer)
               : builtin;
}
