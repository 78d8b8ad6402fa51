// equation.c: carries a requirement from the branches of a case to its scrutinee, and on into that one's branches.
//
// Guards, `if`, `case`, `&&` and `||` are all cases by now, and `$` and annotations are gone.
#include "icurry/lower/equation.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/dictionary.h"

// The only result of an expression that can lead to a value.
typedef enum { ANY_RESULT, ONLY_TRUE, ONLY_FALSE } Requirement;

typedef struct {
    Requirement when_equal; // the result for equal operands
    CoreExpr *dictionary;   // of Eq; NULL for the comparisons of Data
    bool is_scalar;         // of Int, Char or Float
} Comparison;

typedef struct {
    Lowering *lowering;
    Table dead_labels; // of the join points whose targets lead to no value
} Solver;

void equation_note_call(Lowering *lowering, const CoreExpr *call, const Entity *entity, EvidenceList evidence) {
    if (entity->module != lowering->prelude->name) return;
    bool is_of_eq = name_is(entity->name, "==") || name_is(entity->name, "/=");
    if (!is_of_eq && !name_is(entity->name, "===") && !name_is(entity->name, "/==")) return;
    Comparison *comparison = ARENA_NEW(lowering->arena, Comparison);
    comparison->when_equal = name_is(entity->name, "==") || name_is(entity->name, "===") ? ONLY_TRUE : ONLY_FALSE;
    if (is_of_eq) {
        const Evidence *instance = evidence.items[0];
        comparison->dictionary = dictionary_value(lowering, instance, call->site);
        comparison->is_scalar = dictionary_is_for(lowering, instance, "Int") ||
                                dictionary_is_for(lowering, instance, "Char") ||
                                dictionary_is_for(lowering, instance, "Float");
    }
    table_put(lowering->arena, &lowering->comparisons, call->site, comparison);
    if (comparison->is_scalar) return;
    Equality *equality = ARENA_NEW(lowering->arena, Equality);
    equality->is_negated = comparison->when_equal == ONLY_FALSE;
    if (is_of_eq) {
        CoreExprs unused = CORE_EXPRS(lowering->program, lowering_tuple(lowering, CORE_NO_EXPRS));
        equality->is_structural = dictionary_call(lowering, "hasStructuralEq", evidence.items[0], unused, call->site);
    }
    table_put(lowering->arena, &lowering->equalities, call->site, equality);
}

// A copy of a local function has dictionaries of its own, which the remembered test does not know.
const Equality *equation_equality_of(const Lowering *lowering, const CoreExpr *call) {
    if (call->kind != CORE_CALL || call->arguments.count < 2) return NULL;
    const Equality *equality = table_get(&lowering->equalities, call->site);
    if (!equality || !equality->is_structural) return equality;
    CoreVars dictionaries = core_free_variables(lowering->program, equality->is_structural);
    for (size_t i = 0; i < dictionaries.count; i++)
        if (!core_mentions(call, dictionaries.items[i])) return NULL;
    return equality;
}

// Equations

static CoreExpr *unification(Lowering *lowering, const Comparison *comparison, CoreExprs operands,
                             const CoreSite *site) {
    CoreExpr *equation = core_builtin(lowering->program, BUILTIN_UNIFY, operands, site);
    if (comparison->when_equal == ONLY_TRUE) return equation;
    return lowering_call_prelude(lowering, "not", CORE_EXPRS(lowering->program, equation), site);
}

static CoreExpr *solving_call(Lowering *lowering, const Comparison *comparison, CoreExprs operands,
                              const CoreSite *site) {
    CoreExprs arguments = CORE_EXPRS(lowering->program, comparison->dictionary, operands.items[0], operands.items[1]);
    return lowering_call_prelude(lowering, comparison->when_equal == ONLY_TRUE ? "solveEqual" : "solveUnequal",
                                 arguments, site);
}

// Two numbers or characters that are not variables are compared on the spot, as they would be without the equation.
static CoreExpr *scalar_equation(Lowering *lowering, const Comparison *comparison, CoreExprs operands, CoreExpr *call) {
    CoreProgram *program = lowering->program;
    const CoreSite *site = call->site;
    CoreVars heads = lowering_fresh_variables(lowering, 2);
    call->arguments = lowering_use_variables(lowering, heads);
    CoreExpr *test = core_builtin(program, BUILTIN_ARE_EVALUATED, lowering_use_variables(lowering, heads), site);
    CoreExpr *binding = solving_call(lowering, comparison, lowering_use_variables(lowering, heads), site);
    CoreExpr *body = core_if(program, CORE_RIGID, test, call, binding, site);
    CoreBindings shared = {0}; // the alternatives of a choice in the left operand share the right one
    body = core_evaluate(program, CORE_SEQ, lowering_share(lowering, operands.items[1], &shared), heads.items[1], body,
                         site);
    return core_let(program, shared, core_evaluate(program, CORE_SEQ, operands.items[0], heads.items[0], body, site));
}

static CoreExpr *as_equation(Lowering *lowering, const Comparison *comparison, CoreExpr *call) {
    CoreExprs operands = core_exprs(lowering->program, 2, call->arguments.items + call->arguments.count - 2);
    if (!comparison->dictionary) return unification(lowering, comparison, operands, call->site);
    if (comparison->is_scalar) return scalar_equation(lowering, comparison, operands, call);
    return solving_call(lowering, comparison, operands, call->site);
}

// Requirements

static Requirement opposite(Requirement requirement) {
    if (requirement == ANY_RESULT) return ANY_RESULT;
    return requirement == ONLY_TRUE ? ONLY_FALSE : ONLY_TRUE;
}

// What a call requires of one of its arguments.
static Requirement required_of_argument(const Lowering *lowering, const CoreExpr *call, size_t index,
                                        Requirement requirement) {
    Name name = call->function->name;
    if (call->function->module != lowering->prelude->name) return ANY_RESULT;
    if (name_is(name, "Prelude.not")) return opposite(requirement);
    if (name_is(name, "Prelude.&") || name_is(name, "Prelude.solve") || name_is(name, "Prelude.doSolve"))
        return ONLY_TRUE;
    if (!name_is(name, "Prelude.&>") && !name_is(name, "Prelude.cond")) return ANY_RESULT;
    if (index == 0) return ONLY_TRUE;
    return call->arguments.count == 2 ? requirement : ANY_RESULT;
}

// Whether a branch is sure to lead to no value, and to do nothing else. One that evaluates anything may raise errors.
static bool is_dead(const Solver *solver, const CoreExpr *branch, Requirement requirement) {
    while (branch->kind == CORE_LET) branch = branch->let.body;
    if (branch->kind == CORE_JUMP) return table_has(&solver->dead_labels, branch->variable);
    if (branch->kind == CORE_CONSTRUCT && requirement != ANY_RESULT)
        return branch->constructor == core_bool(solver->lowering->program, requirement == ONLY_FALSE);
    return branch->kind == CORE_FAIL;
}

static bool has_live_branch(const Solver *solver, const CoreExpr *match, bool scrutinee, Requirement requirement) {
    const CoreExpr *branch = match->match.fallback;
    for (size_t i = 0; i < match->match.alternatives.count; i++)
        if (match->match.alternatives.items[i].constructor == core_bool(solver->lowering->program, scrutinee))
            branch = match->match.alternatives.items[i].body;
    return branch && !is_dead(solver, branch, requirement);
}

static Requirement required_of_scrutinee(const Solver *solver, const CoreExpr *match, Requirement requirement) {
    if (match->match.type != core_bool(solver->lowering->program, true)->type) return ANY_RESULT;
    if (!has_live_branch(solver, match, false, requirement)) return ONLY_TRUE;
    return has_live_branch(solver, match, true, requirement) ? ANY_RESULT : ONLY_FALSE;
}

// What `expr` requires of the subexpression that core_child has at `index`.
static Requirement required_of_child(const Solver *solver, const CoreExpr *expr, size_t index,
                                     Requirement requirement) {
    if (expr->kind == CORE_CALL) return required_of_argument(solver->lowering, expr, index, requirement);
    if (expr->kind == CORE_CASE) return index == 0 ? required_of_scrutinee(solver, expr, requirement) : requirement;
    if (expr->kind == CORE_LET) return index == expr->let.bindings.count ? requirement : ANY_RESULT;
    return expr->kind == CORE_JOIN || expr->kind == CORE_CHOICE ? requirement : ANY_RESULT;
}

static void solve(Solver *solver, CoreExpr **place, Requirement requirement) {
    Lowering *lowering = solver->lowering;
    CoreExpr *expr = *place;
    if (expr->kind == CORE_JOIN && is_dead(solver, expr->join.target, requirement))
        table_put(lowering->arena, &solver->dead_labels, expr->join.label, NULL);
    for (size_t i = 0; i < core_child_count(expr); i++)
        solve(solver, core_child(expr, i), required_of_child(solver, expr, i, requirement));
    if (expr->kind != CORE_CALL || requirement == ANY_RESULT) return;
    const Comparison *comparison = table_get(&lowering->comparisons, expr->site);
    if (comparison && comparison->when_equal == requirement) *place = as_equation(lowering, comparison, expr);
}

void equation_solve_within(Lowering *lowering, CoreExpr **body) {
    if (lowering->comparisons.count == 0) return;
    solve(&(Solver){.lowering = lowering}, body, ANY_RESULT);
    lowering->comparisons = (Table){0};
}
