// unify.c: unification with levels, the occurs check, and a bound on the work.
#include "typecheck/types/unify.h"

static UnifyResult fail(Unifier *unifier, UnifyResult result, Type *left, Type *right) {
    unifier->left = left;
    unifier->right = right;
    return result;
}

static void set_solution(Unifier *unifier, Type *unknown, Type *solution) {
    unknown->variable.solution = solution;
    VECTOR_PUSH(unifier->budget->arena, &unifier->solved, unknown);
}

// The higher rank stays, which keeps chains of solutions short; but the type of a number pattern always stays.
static void join_unknowns(Unifier *unifier, Type *left, Type *right) {
    bool left_stays = left->variable.is_number != right->variable.is_number
                          ? left->variable.is_number
                          : left->variable.rank > right->variable.rank;
    Type *staying = left_stays ? left : right;
    Type *leaving = left_stays ? right : left;
    if (leaving->variable.level < staying->variable.level) staying->variable.level = leaving->variable.level;
    if (leaving->variable.rank >= staying->variable.rank) staying->variable.rank = leaving->variable.rank + 1;
    set_solution(unifier, leaving, staying);
}

static bool collect_variables(Unifier *unifier, Type *type) {
    unifier->variables.count = 0;
    return type_variables(unifier->budget, type, &unifier->variables);
}

static UnifyResult solve_unknown(Unifier *unifier, Type *unknown, Type *solution) {
    if (unknown->variable.is_number && !type_is_prelude(solution, "Int") && !type_is_prelude(solution, "Float"))
        return fail(unifier, UNIFY_CLASH, unknown, solution);
    if (!collect_variables(unifier, solution)) return UNIFY_TOO_LARGE;
    for (size_t i = 0; i < unifier->variables.count; i++) {
        Type *variable = unifier->variables.items[i];
        if (variable == unknown) return fail(unifier, UNIFY_INFINITE, unknown, solution);
        if (variable->kind == TYPE_INVALID || variable->variable.level <= unknown->variable.level) continue;
        if (variable->kind == TYPE_RIGID) return fail(unifier, UNIFY_ESCAPE, unknown, variable);
        variable->variable.level = unknown->variable.level;
    }
    set_solution(unifier, unknown, solution);
    return UNIFY_OK;
}

static void spread_invalid(Unifier *unifier, Type *invalid, Type *type) {
    collect_variables(unifier, type);
    for (size_t i = 0; i < unifier->variables.count; i++) {
        Type *variable = unifier->variables.items[i];
        if (variable->kind == TYPE_UNKNOWN && !variable->variable.solution) set_solution(unifier, variable, invalid);
    }
}

static UnifyResult unify_parts(Unifier *unifier, Type *left, Type *right);

// An unknown is solved by the other type as it was written, so that its synonyms survive.
static UnifyResult unify_resolved(Unifier *unifier, Type *written_left, Type *written_right) {
    Type *left = type_resolve(written_left);
    Type *right = type_resolve(written_right);
    if (left == right) return UNIFY_OK;
    if (unifier->fuel == 0) return UNIFY_TOO_LARGE;
    unifier->fuel--;
    if (left->kind == TYPE_INVALID || right->kind == TYPE_INVALID) {
        bool is_left = left->kind == TYPE_INVALID;
        spread_invalid(unifier, is_left ? left : right, is_left ? right : left);
        return UNIFY_OK;
    }
    if (left->kind == TYPE_UNKNOWN && right->kind == TYPE_UNKNOWN) {
        join_unknowns(unifier, left, right);
        return UNIFY_OK;
    }
    if (left->kind == TYPE_UNKNOWN) return solve_unknown(unifier, left, type_follow(written_right));
    if (right->kind == TYPE_UNKNOWN) return solve_unknown(unifier, right, type_follow(written_left));
    if (left->kind != TYPE_APPLY || right->kind != TYPE_APPLY) return fail(unifier, UNIFY_CLASH, left, right);
    UnifyResult result = unify_parts(unifier, left->apply.function, right->apply.function);
    return result == UNIFY_OK ? unify_parts(unifier, left->apply.argument, right->apply.argument) : result;
}

static UnifyResult unify_parts(Unifier *unifier, Type *left, Type *right) {
    UnifyResult result = unify_resolved(unifier, left, right);
    if (result == UNIFY_OK) return result;
    if (!unifier->left_source && type_follow(left) != left) unifier->left_source = left;
    if (!unifier->right_source && type_follow(right) != right) unifier->right_source = right;
    return result;
}

static void undo(Unifier *unifier) {
    while (unifier->solved.count > 0) VECTOR_POP(&unifier->solved)->variable.solution = NULL;
}

UnifyResult unify_types(Unifier *unifier, Type *left, Type *right) {
    unifier->solved.count = 0;
    unifier->fuel = TYPE_SIZE_LIMIT;
    unifier->left_source = unifier->right_source = NULL;
    UnifyResult result = unify_parts(unifier, left, right);
    budget_spend(unifier->budget, TYPE_SIZE_LIMIT - unifier->fuel);
    if (result != UNIFY_OK) undo(unifier);
    return result;
}

bool unify_would_succeed(Unifier *unifier, Type *left, Type *right) {
    bool succeeds = unify_types(unifier, left, right) == UNIFY_OK;
    undo(unifier);
    return succeeds;
}
