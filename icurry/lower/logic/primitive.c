// primitive.c: knows the Prelude's functions by their names, as their bodies are not part of every program.
#include "icurry/lower/logic/primitive.h"

#include <string.h>

#define COMPARISONS(type)                                                                                              \
    "Eq#" type "#==", "Eq#" type "#/=", "Ord#" type "#<", "Ord#" type "#<=", "Ord#" type "#>", "Ord#" type "#>="
#define RING(type) "Num#" type "#+", "Num#" type "#-", "Num#" type "#*"

static const char *const total_operations[] = {
    COMPARISONS("Int"), COMPARISONS("Char"), COMPARISONS("Float"), RING("Int"), RING("Float"), "ord", NULL};
static const char *const divisions[] = {"Integral#Int#div", "Integral#Int#mod", "Integral#Int#quot", "Integral#Int#rem",
                                        NULL};

static bool is_among(const char *name, const char *const *names) {
    for (; *names; names++)
        if (strcmp(name, *names) == 0) return true;
    return false;
}

static bool is_safe_divisor(const CoreExpr *expr) {
    return expr->kind == CORE_LITERAL && expr->literal.kind == CORE_INT && expr->literal.integer != 0;
}

static CoreExpr *truth(Lowering *lowering, bool value) {
    return lowering_nullary(lowering, core_bool(lowering->program, value));
}

static Primitive conditional(CoreExpr *expansion) {
    return (Primitive){.kind = PRIMITIVE_CONDITIONAL, .expansion = expansion};
}

static Primitive conjunction(Lowering *lowering, const CoreExpr *expr) {
    CoreExpr *right =
        core_if(lowering->program, CORE_RIGID, expr->arguments.items[1], truth(lowering, true), NULL, NULL);
    return conditional(core_if(lowering->program, CORE_RIGID, expr->arguments.items[0], right, NULL, NULL));
}

// What comes before them are dictionaries.
static CoreExprs last_two(Lowering *lowering, const CoreExpr *expr) {
    return core_exprs(lowering->program, 2, expr->arguments.items + expr->arguments.count - 2);
}

static Primitive equation(Lowering *lowering, const CoreExpr *expr) {
    return (Primitive){.kind = PRIMITIVE_EQUATION, .operands = last_two(lowering, expr)};
}

static Primitive classify_builtin(Lowering *lowering, const CoreExpr *expr) {
    if (expr->builtin == BUILTIN_CONCURRENT_AND) return conjunction(lowering, expr);
    // A number or a character has no parts that `=:<=` could leave unevaluated.
    bool matches_scalar = expr->builtin == BUILTIN_UNIFY_LAZY && expr->arguments.items[0]->kind == CORE_LITERAL &&
                          expr->arguments.items[0]->literal.kind != CORE_STRING;
    return expr->builtin == BUILTIN_UNIFY || matches_scalar ? equation(lowering, expr) : (Primitive){0};
}

static Primitive classify_call(Lowering *lowering, const CoreExpr *call) {
    CoreExprs operands = call->arguments;
    if (call->function->module != lowering->prelude->name || operands.count != call->function->arity)
        return (Primitive){0};
    const char *name = name_text(call->function->name) + strlen("Prelude.");
    if (strcmp(name, "otherwise") == 0) return conditional(truth(lowering, true));
    if (operands.count == 0) return (Primitive){0};
    if (strcmp(name, "not") == 0)
        return conditional(core_if(lowering->program, CORE_RIGID, operands.items[0], truth(lowering, false),
                                   truth(lowering, true), NULL));
    if (strcmp(name, "&>") == 0 || strcmp(name, "cond") == 0)
        return conditional(core_if(lowering->program, CORE_RIGID, operands.items[0], operands.items[1], NULL, NULL));
    if (strcmp(name, "&") == 0) return conjunction(lowering, call);
    if (strcmp(name, "=:=") == 0) return equation(lowering, call);
    if (is_among(name, total_operations) || (is_among(name, divisions) && is_safe_divisor(VECTOR_LAST(&operands))))
        return (Primitive){.kind = PRIMITIVE_ARITHMETIC};
    return (Primitive){0};
}

Primitive primitive_classify(Lowering *lowering, const CoreExpr *expr) {
    if (expr->kind == CORE_BUILTIN) return classify_builtin(lowering, expr);
    const Equality *equality = equation_equality_of(lowering, expr);
    if (equality)
        return (Primitive){.kind = PRIMITIVE_EQUALITY, .operands = last_two(lowering, expr), .equality = equality};
    return expr->kind == CORE_CALL ? classify_call(lowering, expr) : (Primitive){0};
}
