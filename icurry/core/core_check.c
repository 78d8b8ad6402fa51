// core_check.c: checks the invariants of core, so that a faulty pass is caught where it ran.
#include "icurry/core/core_walk.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Arena arena;
    const CoreFunction *function;
    const char *after;
    Table bound; // each variable seen so far, with a value that is not NULL while it is in scope
} Checker;

// The join points that the present position may jump to.
typedef struct Labels {
    const CoreExpr *join;
    const struct Labels *outer;
} Labels;

static void require(Checker *checker, bool holds, const char *fault, const CoreVar *variable) {
    if (holds) return;
    Text text = text_new(&checker->arena);
    if (variable) core_print_variable(&text, variable);
    text_append(&text, "\n");
    core_print_function(&text, checker->function);
    fprintf(stderr, "ccurry: internal error after %s: %s %s", checker->after, fault, text_string(&text));
    abort();
}

static void bind(Checker *checker, CoreVar *variable) {
    require(checker, table_add(&checker->arena, &checker->bound, variable, variable), "bound twice:", variable);
}

static void unbind(Checker *checker, CoreVar *variable) { table_put(&checker->arena, &checker->bound, variable, NULL); }

static void check(Checker *checker, CoreExpr *expr, const Labels *labels);

static void check_under(Checker *checker, CoreVars variables, CoreExpr *expr, const Labels *labels) {
    for (size_t i = 0; i < variables.count; i++) bind(checker, variables.items[i]);
    check(checker, expr, labels);
    for (size_t i = 0; i < variables.count; i++) unbind(checker, variables.items[i]);
}

static void check_let(Checker *checker, CoreExpr *expr, const Labels *labels) {
    CoreBindings bindings = expr->let.bindings;
    bool is_recursive = expr->let.is_recursive;
    for (size_t i = 0; i < bindings.count && is_recursive; i++) bind(checker, bindings.items[i].variable);
    for (size_t i = 0; i < bindings.count; i++) check(checker, bindings.items[i].value, NULL);
    for (size_t i = 0; i < bindings.count && !is_recursive; i++) bind(checker, bindings.items[i].variable);
    check(checker, expr->let.body, labels);
    for (size_t i = 0; i < bindings.count; i++) unbind(checker, bindings.items[i].variable);
}

static void check_case(Checker *checker, CoreExpr *expr, const Labels *labels) {
    check(checker, expr->match.scrutinee, NULL);
    if (expr->match.binder) bind(checker, expr->match.binder);
    for (size_t i = 0; i < expr->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &expr->match.alternatives.items[i];
        size_t arity = alternative->constructor ? alternative->constructor->arity : 0;
        require(checker, alternative->fields.count == arity, "a pattern has the wrong number of fields", NULL);
        check_under(checker, alternative->fields, alternative->body, labels);
    }
    if (expr->match.fallback) check(checker, expr->match.fallback, labels);
    if (expr->match.binder) unbind(checker, expr->match.binder);
}

static void check_jump(Checker *checker, const CoreExpr *jump, const Labels *labels) {
    while (labels && labels->join->join.label != jump->variable) labels = labels->outer;
    bool fits = labels && labels->join->join.parameters.count == jump->arguments.count;
    require(checker, fits, "a jump is misplaced or has the wrong arguments:", jump->variable);
}

static bool has_right_argument_count(const CoreExpr *expr) {
    size_t count = expr->arguments.count;
    if (expr->kind == CORE_CONSTRUCT) return count <= expr->constructor->arity;
    if (expr->kind == CORE_PARTIAL) return count < expr->function->arity;
    if (expr->kind == CORE_BUILTIN) return count == builtin_arity(expr->builtin);
    return expr->kind != CORE_CHOICE || count >= 2;
}

static void check(Checker *checker, CoreExpr *expr, const Labels *labels) {
    require(checker, has_right_argument_count(expr), "a wrong number of arguments", NULL);
    if (expr->kind == CORE_VAR) {
        require(checker, table_get(&checker->bound, expr->variable), "out of scope:", expr->variable);
    } else if (expr->kind == CORE_LAMBDA) {
        check_under(checker, expr->lambda.parameters, expr->lambda.body, NULL);
    } else if (expr->kind == CORE_LET) {
        check_let(checker, expr, labels);
    } else if (expr->kind == CORE_CASE) {
        check_case(checker, expr, labels);
    } else if (expr->kind == CORE_JOIN) {
        check_under(checker, expr->join.parameters, expr->join.target, labels);
        check(checker, expr->join.body, &(Labels){expr, labels});
    } else if (!expr->is_constant) {
        if (expr->kind == CORE_JUMP) check_jump(checker, expr, labels);
        for (size_t i = 0; i < core_child_count(expr); i++)
            check(checker, *core_child(expr, i), expr->kind == CORE_CHOICE ? labels : NULL);
    }
}

void core_check_functions(CoreFunctions functions, const char *after) {
    Checker checker = {.after = after};
    for (size_t i = 0; i < functions.count; i++) {
        const CoreFunction *function = functions.items[i];
        if (!function->body) continue;
        checker.function = function;
        require(&checker, function->parameters.count == function->arity, "the arity is wrong", NULL);
        check_under(&checker, function->parameters, function->body, NULL);
    }
    arena_free(&checker.arena);
}

void core_check(CoreProgram *program, const char *after) { core_check_functions(program->functions, after); }
