// invert.c: pattern.c has left `let variables free in if term =:<= value then if … then body`. The new code takes the
// same steps in the same order. A variable's first occurrence only names a part of a value, and any other is a strict
// equation. The cases are flexible, so they bind a free variable of the argument as `=:<=` does.
//
// Each function writes its code to `*place`, and gives the place for what follows, or NULL if it cannot match the term.
// The old code stays as it is until all of the new code is there.
#include "icurry/lower/logic/invert.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/logic/front.h"
#include "icurry/lower/logic/scan.h"
#include "icurry/lower/logic/unfold.h"

// Nested calls that choose can double the code at each level.
enum { MOST_STEPS = 1024 };

typedef struct {
    Lowering *lowering;
    CoreBindings variables; // those of the pattern
    CoreVars values;        // for each of them the part that it names, or NULL if it has not occurred yet
    VECTOR(Scan) scans;
    const CoreSite *site;
    size_t steps_left;
} Inverter;

static CoreExpr **match(Inverter *inverter, const CoreExpr *term, CoreVar *value, CoreExpr **place);

// NULL if it is no variable of the pattern.
static CoreVar **value_of(const Inverter *inverter, const CoreVar *variable) {
    for (size_t i = 0; i < inverter->variables.count; i++)
        if (inverter->variables.items[i].variable == variable) return &inverter->values.items[i];
    return NULL;
}

static CoreExpr **match_by(const Inverter *inverter, CoreBuiltin unification, CoreExpr *left, CoreVar *value,
                           CoreExpr **place) {
    CoreProgram *program = inverter->lowering->program;
    CoreExprs operands = CORE_EXPRS(program, left, core_var(program, value));
    *place =
        core_case(program, CORE_RIGID, core_builtin(program, unification, operands, inverter->site), inverter->site);
    core_add_alternative(program, *place, core_bool(program, true), CORE_NO_VARS, NULL);
    return core_child(*place, 1);
}

static CoreExpr **match_variable(const Inverter *inverter, const CoreVar *variable, CoreVar *value, CoreExpr **place) {
    CoreVar **known = value_of(inverter, variable);
    if (!known) return NULL;
    if (*known) return match_by(inverter, BUILTIN_UNIFY, core_var(inverter->lowering->program, *known), value, place);
    *known = value;
    return place;
}

static CoreExpr **match_constructor(Inverter *inverter, const CoreExpr *term, CoreVar *value, CoreExpr **place) {
    CoreProgram *program = inverter->lowering->program;
    CoreVars fields = lowering_fresh_variables(inverter->lowering, term->arguments.count);
    *place = core_case(program, CORE_FLEXIBLE, core_var(program, value), inverter->site);
    core_add_alternative(program, *place, term->constructor, fields, NULL);
    place = core_child(*place, 1);
    for (size_t i = 0; i < fields.count && place; i++)
        place = match(inverter, term->arguments.items[i], fields.items[i], place);
    return place;
}

// Adds the parts that `after` has for variables that were not named `before`. Gives whether `joined` names the same.
static bool collect_new_parts(CoreProgram *program, CoreVars before, CoreVars after, CoreVars joined,
                              CoreExprs *parts) {
    for (size_t i = 0; i < before.count; i++) {
        if (!after.items[i] != !joined.items[i]) return false;
        if (after.items[i] && !before.items[i]) VECTOR_PUSH(program->arena, parts, core_var(program, after.items[i]));
    }
    return true;
}

// Gives the join point a parameter for each variable that has been named since `before`. The result has these in the
// place of the new parts.
static CoreVars add_parameters(const Inverter *inverter, CoreExpr *join, CoreVars before) {
    CoreProgram *program = inverter->lowering->program;
    CoreVars joined = core_vars(program, before.count, before.items);
    for (size_t i = 0; i < before.count; i++) {
        if (before.items[i] || !inverter->values.items[i]) continue;
        joined.items[i] = core_new_variable(program, inverter->variables.items[i].variable->name);
        VECTOR_PUSH(program->arena, &join->join.parameters, joined.items[i]);
    }
    return joined;
}

// The alternatives meet again at a join point, so all must name the same variables.
static CoreExpr **match_choice(Inverter *inverter, const CoreExpr *term, CoreVar *value, CoreExpr **place) {
    Lowering *lowering = inverter->lowering;
    CoreProgram *program = lowering->program;
    CoreExpr *choice = core_copy_node(program, term);
    choice->site = lowering_site_with_role(lowering, term->site, ROLE_OVERLAP);
    CoreExpr *join = *place = core_join(program, lowering_fresh(lowering, "matched"), CORE_NO_VARS, NULL, choice);
    lowering_note_join(lowering, join);
    CoreVars before = inverter->values, joined = {0};
    for (size_t i = 0; i < term->arguments.count; i++) {
        inverter->values = core_vars(program, before.count, before.items);
        CoreExpr **end = match(inverter, term->arguments.items[i], value, &choice->arguments.items[i]);
        if (i == 0) joined = add_parameters(inverter, join, before);
        CoreExprs parts = {0};
        if (!end || !collect_new_parts(program, before, inverter->values, joined, &parts)) return NULL;
        *end = core_jump(program, join->join.label, parts);
    }
    inverter->values = joined;
    return &join->join.target;
}

// The front is built only if it is needed, from cells that the scan has evaluated.
static CoreExpr **match_append(Inverter *inverter, const CoreExpr *term, CoreVar *value, CoreExpr **place) {
    Lowering *lowering = inverter->lowering;
    CoreProgram *program = lowering->program;
    const CoreExpr *front = term->arguments.items[0];
    Scan scan = scan_start(lowering, value, inverter->site);
    VECTOR_PUSH(lowering->arena, &inverter->scans, scan);
    *place = scan.let;
    place = scan_continuation(scan);
    if (front->kind == CORE_VAR) {
        CoreVar **known = value_of(inverter, front->variable);
        if (!known || *known) return NULL;
        *known = core_new_variable(program, front->variable->name);
        *place = core_let_one(program, *known, front_of(lowering, scan.length, value, inverter->site), NULL);
        place = &(*place)->let.body;
    }
    return match(inverter, term->arguments.items[1], scan.rest, place);
}

static CoreExpr **match(Inverter *inverter, const CoreExpr *term, CoreVar *value, CoreExpr **place) {
    if (inverter->steps_left == 0) return NULL;
    inverter->steps_left--;
    if (term->kind == CORE_FREE) return place;
    if (term->kind == CORE_VAR) return match_variable(inverter, term->variable, value, place);
    if (term->kind == CORE_CONSTRUCT) return match_constructor(inverter, term, value, place);
    if (term->kind == CORE_CHOICE) return match_choice(inverter, term, value, place);
    if (term->kind == CORE_CALL) return match_append(inverter, term, value, place);
    // Unlike a flexible case, `=:<=` in a set never narrows a free number of the caller.
    return match_by(inverter, BUILTIN_UNIFY_LAZY, core_literal(inverter->lowering->program, term->literal), value,
                    place);
}

// Left sides

static bool is_condition(const CoreExpr *expr) {
    return expr->kind == CORE_CASE && expr->match.scrutinee->kind == CORE_BUILTIN &&
           expr->match.scrutinee->builtin == BUILTIN_UNIFY_LAZY;
}

static bool declares_variables(const CoreExpr *expr) {
    if (expr->kind != CORE_LET || !is_condition(expr->let.body)) return false;
    for (size_t i = 0; i < expr->let.bindings.count; i++)
        if (expr->let.bindings.items[i].value->kind != CORE_FREE) return false;
    return true;
}

static CoreExpr **match_condition(Inverter *inverter, Name module, const CoreExpr *condition, CoreExpr **place) {
    CoreExprs operands = condition->match.scrutinee->arguments;
    const CoreExpr *term = unfold_pattern(inverter->lowering, module, operands.items[0]);
    CoreVar *value = operands.items[1]->variable;
    CoreVar **named = value_of(inverter, value); // by an as-pattern within a call
    if (!term || (named && !*named)) return NULL;
    inverter->site = condition->site;
    return match(inverter, term, named ? *named : value, place);
}

// NULL if the left side must stay as it is. `body` is what follows the conditions.
static CoreExpr *invert(Lowering *lowering, Name module, CoreBindings variables, const CoreExpr *conditions,
                        CoreExpr *body) {
    Inverter inverter = {.lowering = lowering, .variables = variables, .steps_left = MOST_STEPS};
    while (inverter.values.count < variables.count) VECTOR_PUSH(lowering->arena, &inverter.values, NULL);
    CoreExpr *code = NULL;
    CoreExpr **place = &code;
    for (; place && conditions != body; conditions = lowering_then_branch(conditions))
        place = match_condition(&inverter, module, conditions, place);
    if (!place) return NULL;
    CoreBindings names = {0};
    for (size_t i = 0; i < variables.count; i++) {
        if (!inverter.values.items[i]) return NULL; // a function of the pattern ignores it, so it stays free
        CoreExpr *part = core_var(lowering->program, inverter.values.items[i]);
        VECTOR_PUSH(lowering->arena, &names, (CoreBinding){variables.items[i].variable, part});
    }
    *place = core_let(lowering->program, names, body);
    // A scan probes its continuation, which the later scans are a part of.
    for (size_t i = inverter.scans.count; i > 0; i--) scan_finish(lowering, inverter.scans.items[i - 1]);
    return code;
}

void invert_patterns_within(Lowering *lowering, Name module, CoreExpr **place) {
    CoreExpr *expr = *place;
    bool has_variables = declares_variables(expr);
    if (!has_variables && !is_condition(expr)) {
        for (size_t i = 0; i < core_child_count(expr); i++)
            invert_patterns_within(lowering, module, core_child(expr, i));
        return;
    }
    CoreExpr **conditions = has_variables ? &expr->let.body : place;
    CoreExpr **body = conditions;
    while (is_condition(*body)) body = core_child(*body, 1);
    invert_patterns_within(lowering, module, body);
    CoreExpr *code =
        invert(lowering, module, has_variables ? expr->let.bindings : (CoreBindings){0}, *conditions, *body);
    if (code) *place = code;
}
