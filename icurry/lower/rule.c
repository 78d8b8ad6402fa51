// rule.c: makes clauses of rules and alternatives, and has them matched.
#include "icurry/lower/rule.h"

#include "icurry/lower/equation.h"
#include "icurry/lower/expression.h"
#include "icurry/lower/pattern.h"
#include "support/unreachable.h"

typedef enum {
    GIVE_BODY,
    GIVE_MARKED_BODY, // with ROLE_RULE_BODY
    GIVE_UNIT,        // to find out whether the rule applies
} Outcome;

static bool always_holds(const Lowering *lowering, const Expr *guard) {
    if (!guard) return true;
    return guard->kind == EXPR_GLOBAL && (lowering_is_prelude(lowering, guard->variable.entity, "otherwise") ||
                                          lowering_is_prelude(lowering, guard->variable.entity, "True"));
}

// The place of the first guard that always holds, or the number of guards.
static size_t count_tests(const Lowering *lowering, const RightSide *right) {
    size_t count = 0;
    while (count < right->bodies.count && !always_holds(lowering, right->bodies.items[count].guard)) count++;
    return count;
}

static CoreExpr *lower_body(Lowering *lowering, const Expr *body, Outcome outcome) {
    if (outcome == GIVE_BODY) return expression_lower(lowering, body);
    CoreExpr *unit = lowering_tuple(lowering, CORE_NO_EXPRS);
    if (outcome == GIVE_UNIT) return unit;
    CoreExpr *marked =
        core_let_one(lowering->program, lowering_fresh(lowering, "applies"), unit, expression_lower(lowering, body));
    marked->site = lowering_site_with_role(lowering, lowering_site(lowering, body->span), ROLE_RULE_BODY);
    return marked;
}

// For `match_every`, which gives its site to the choices that it makes.
static const CoreSite *overlap_site(Lowering *lowering, const CoreSite *site) {
    return lowering_site_with_role(lowering, site, ROLE_OVERLAP);
}

// If no guard holds it jumps to `fall_through`, or fails if that is NULL.
static CoreExpr *lower_right_side(Lowering *lowering, const RightSide *right, CoreVar *fall_through, Outcome outcome) {
    CoreProgram *program = lowering->program;
    CoreBindings where = rule_block(lowering, &right->where);
    size_t tests = count_tests(lowering, right);
    CoreExpr *result = NULL;
    if (tests < right->bodies.count) {
        result = lower_body(lowering, right->bodies.items[tests].body, outcome);
    } else if (fall_through) {
        result = core_jump(program, fall_through, CORE_NO_EXPRS);
    }
    for (size_t i = tests; i > 0; i--) {
        GuardedExpr guarded = right->bodies.items[i - 1];
        CoreExpr *guard = expression_lower(lowering, guarded.guard);
        CoreExpr *body = lower_body(lowering, guarded.body, outcome);
        result = core_if(program, CORE_RIGID, guard, body, result, lowering_site(lowering, guarded.guard->span));
    }
    return core_let(program, where, result);
}

static Clauses lower_rules(Lowering *lowering, RuleList rules, Outcome outcome) {
    Clauses clauses = {0};
    for (size_t i = 0; i < rules.count; i++) {
        const LeftSide *left = pattern_start(lowering, rules.items[i].parameters);
        CoreExpr *body = lower_right_side(lowering, rules.items[i].right, NULL, outcome);
        VECTOR_PUSH(lowering->arena, &clauses, pattern_finish(left, body));
    }
    return clauses;
}

// One variable for each shape of the clause: its own name for the value, where it has one.
static CoreVars take_parameters(Lowering *lowering, const Clause *clause) {
    CoreVars parameters = {0};
    for (size_t i = 0; i < clause->shapes.count; i++) {
        CoreVars *names = &clause->shapes.items[i]->names;
        VECTOR_PUSH(lowering->arena, &parameters,
                    names->count > 0 ? VECTOR_POP(names) : lowering_fresh(lowering, NULL));
    }
    return parameters;
}

// The default rule applies if no other rule does, which is decided for each choice of the arguments separately.
static CoreExpr *lower_default_rule(Lowering *lowering, const Binding *binding, CoreVars arguments) {
    CoreProgram *program = lowering->program;
    const CoreSite *site = lowering_site(lowering, binding->default_rules.items[0].span);
    CoreExpr *applies =
        match_every(program, arguments, lower_rules(lowering, binding->rules, GIVE_UNIT), overlap_site(lowering, site));
    CoreExprs search = CORE_EXPRS(program, core_lambda(program, lowering_fresh_variables(lowering, 1), applies));
    CoreExpr *none_applies = core_builtin(program, BUILTIN_SET_IS_EMPTY, search, site);
    Clauses clauses = lower_rules(lowering, binding->default_rules, GIVE_BODY);
    clauses.items[0].body = core_if(program, CORE_RIGID, none_applies, clauses.items[0].body, NULL, site);
    return match_every(program, arguments, clauses, site);
}

// Adds the binding's dictionaries and arguments to `parameters`.
static CoreExpr *lower_function(Lowering *lowering, const Binding *binding, CoreVars *parameters,
                                const CoreSite *site) {
    CoreProgram *program = lowering->program;
    lowering_bind_all(lowering, binding->dictionaries, parameters);
    bool has_default = binding->default_rules.count > 0;
    Clauses clauses = lower_rules(lowering, binding->rules, has_default ? GIVE_MARKED_BODY : GIVE_BODY);
    CoreVars arguments = take_parameters(lowering, &clauses.items[0]);
    for (size_t i = 0; i < arguments.count; i++) VECTOR_PUSH(lowering->arena, parameters, arguments.items[i]);
    CoreExpr *body = match_every(program, arguments, clauses, overlap_site(lowering, site));
    if (!has_default) return body;
    return core_choice(program, CORE_EXPRS(program, body, lower_default_rule(lowering, binding, arguments)),
                       lowering_site_with_role(lowering, site, ROLE_DEFAULT));
}

void rule_define(Lowering *lowering, CoreFunction *function, CoreVars leading, const Binding *binding) {
    const CoreSite *site = lowering_site(lowering, binding->rules.items[0].span);
    CoreExpr *body = lower_function(lowering, binding, &leading, site);
    equation_solve_within(lowering, &body);
    core_define(function, leading, body, site);
}

CoreExpr *rule_lambda(Lowering *lowering, const Expr *lambda) {
    const LeftSide *left = pattern_start(lowering, lambda->lambda.parameters);
    Clause clause = pattern_finish(left, expression_lower(lowering, lambda->lambda.body));
    CoreVars parameters = take_parameters(lowering, &clause);
    const CoreSite *site = lowering_site(lowering, lambda->span);
    return core_lambda(lowering->program, parameters,
                       match_every(lowering->program, parameters, (Clauses){&clause, 1, 1}, site));
}

CoreExpr *rule_case(Lowering *lowering, const Expr *match) {
    CoreExpr *subject = expression_lower(lowering, match->match.scrutinee);
    AlternativeList alternatives = match->match.alternatives;
    Clauses clauses = {0};
    for (size_t i = 0; i < alternatives.count; i++) {
        const RightSide *right = &alternatives.items[i].right;
        bool falls_through = !match->match.is_flexible && i + 1 < alternatives.count &&
                             count_tests(lowering, right) == right->bodies.count;
        CoreVar *label = falls_through ? lowering_fresh(lowering, "next") : NULL;
        const LeftSide *left = pattern_start_one(lowering, alternatives.items[i].pattern);
        Clause clause = pattern_finish(left, lower_right_side(lowering, right, label, GIVE_BODY));
        clause.fall_through = label;
        VECTOR_PUSH(lowering->arena, &clauses, clause);
    }
    const CoreSite *site = lowering_site(lowering, match->span);
    if (match->match.is_flexible)
        return match_every_of(lowering->program, subject, clauses, overlap_site(lowering, site));
    return match_first(lowering->program, subject, clauses, site);
}

static CoreExpr *lower_local(Lowering *lowering, const Binding *binding) {
    switch (binding->kind) {
    case BINDING_FUNCTION: {
        const CoreSite *site = lowering_site(lowering, binding->rules.items[0].span);
        CoreVars parameters = {0};
        CoreExpr *body = lower_function(lowering, binding, &parameters, site);
        CoreExpr *lambda = core_lambda(lowering->program, parameters, body);
        lambda->site = site;
        return lambda;
    }
    case BINDING_PATTERN: return lower_right_side(lowering, binding->right, NULL, GIVE_BODY);
    case BINDING_FREE: return core_free(lowering->program);
    case BINDING_EXTERNAL: break;
    }
    UNREACHABLE();
}

CoreBindings rule_block(Lowering *lowering, const Block *block) {
    CoreBindings bindings = {0};
    CoreVars variables = {0};
    for (size_t i = 0; i < block->bindings.count; i++) {
        const Binding *binding = block->bindings.items[i];
        VECTOR_PUSH(lowering->arena, &variables,
                    binding->kind == BINDING_PATTERN ? pattern_bind_lazily(lowering, binding->pattern, &bindings)
                                                     : lowering_bind(lowering, binding->local));
    }
    for (size_t i = 0; i < variables.count; i++)
        VECTOR_PUSH(lowering->arena, &bindings,
                    (CoreBinding){variables.items[i], lower_local(lowering, block->bindings.items[i])});
    return bindings;
}
