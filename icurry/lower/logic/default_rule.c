// default_rule.c: a probe of the rules goes before the general code, which is the choice between the rules and a
// default rule that searches them. The probe has made no choice when it gives up, so the general code can start afresh.
#include "icurry/lower/logic/default_rule.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/logic/probe.h"

#include <assert.h>

// Whether there is more than one way to match the rules.
static bool has_overlap(const Lowering *lowering, CoreExpr *rules) {
    if (rules->kind == CORE_LET)
        return !lowering_has_role(lowering, rules, ROLE_RULE_BODY) && has_overlap(lowering, rules->let.body);
    if (rules->kind != CORE_CASE) return rules->kind == CORE_CHOICE || rules->kind == CORE_JOIN;
    for (size_t i = 1; i < core_child_count(rules); i++)
        if (has_overlap(lowering, *core_child(rules, i))) return true;
    return false;
}

// The default rule has one clause, so its patterns lead straight to the search.
static CoreExpr *without_search(CoreExpr *rule) {
    if (rule->kind == CORE_LET) {
        rule->let.body = without_search(rule->let.body);
        return rule;
    }
    assert(rule->kind == CORE_CASE && core_branch_count(rule) == 1);
    if (rule->match.scrutinee->kind == CORE_BUILTIN) return lowering_then_branch(rule);
    *core_child(rule, 1) = without_search(*core_child(rule, 1));
    return rule;
}

static CoreExpr *compile_choice(Lowering *lowering, CoreExpr *choice) {
    CoreProgram *program = lowering->program;
    const CoreSite *site = lowering_site_with_role(lowering, choice->site, ROLE_NONE);
    CoreExpr *rules = choice->arguments.items[0], *searching = choice->arguments.items[1];
    CoreVar *rules_label = lowering_fresh(lowering, "rules"), *general = lowering_fresh(lowering, "general");
    Probe probe = {.kind = PROBE_RULES,
                   .if_dead = without_search(core_copy(program, searching)),
                   .if_unknown = core_jump(program, general, CORE_NO_EXPRS),
                   .site = site};
    // One rule that applies settles that the default rule does not, but the others must still give their values.
    if (has_overlap(lowering, rules)) probe.if_applies = core_jump(program, rules_label, CORE_NO_EXPRS);
    CoreExpr *code = probe_if_allowed(program, probe_build(lowering, probe, rules, NULL),
                                      core_jump(program, general, CORE_NO_EXPRS), site);
    CoreExprs both = CORE_EXPRS(program, core_jump(program, rules_label, CORE_NO_EXPRS), searching);
    code = core_join(program, general, CORE_NO_VARS, core_choice(program, both, site), code);
    return core_join(program, rules_label, CORE_NO_VARS, rules, code);
}

void default_rule_compile_within(Lowering *lowering, CoreExpr **place) {
    CoreExpr *expr = *place;
    for (size_t i = 0; i < core_child_count(expr); i++) default_rule_compile_within(lowering, core_child(expr, i));
    if (expr->kind == CORE_CHOICE && lowering_has_role(lowering, expr, ROLE_DEFAULT))
        *place = compile_choice(lowering, expr);
}
