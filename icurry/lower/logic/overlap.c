// overlap.c: each alternative becomes a join point, and two chains of probes lead to them.
//
//     from i        if alternative i is dead: from (i + 1), else beside i (i + 1)
//     beside f i    if alternative i is dead: beside f (i + 1), else the choice between alternative f and from i
//
// `from` the last alternative just runs it, and `beside f` past the last one runs f. As f is a number at run time, the
// code is linear in the number of alternatives.
#include "icurry/lower/logic/overlap.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/logic/entry_test.h"
#include "icurry/lower/logic/probe.h"

// The probes make each alternative about three times as large. With more, they would dominate the time to compile.
enum { MOST_ALTERNATIVES = 100 };

typedef struct {
    Lowering *lowering;
    const CoreExpr *choice;
    CoreVars alternatives, from, beside; // labels
    bool can_refute;
} Chains;

static CoreExpr *jump_to(CoreProgram *program, CoreVar *label) { return core_jump(program, label, CORE_NO_EXPRS); }

static CoreExpr *jump_beside(const Chains *chains, CoreExpr *first, size_t index) {
    CoreProgram *program = chains->lowering->program;
    return core_jump(program, chains->beside.items[index], CORE_EXPRS(program, first));
}

static CoreExpr *probe_from(Chains *chains, size_t index) {
    CoreProgram *program = chains->lowering->program;
    if (index + 1 == chains->alternatives.count) return jump_to(program, chains->alternatives.items[index]);
    Probe probe = {.kind = PROBE_FIRST,
                   .if_dead = jump_to(program, chains->from.items[index + 1]),
                   .if_unknown = jump_beside(chains, core_int(program, (int64_t)index), index + 1),
                   .site = chains->choice->site};
    return probe_build(chains->lowering, probe, chains->choice->arguments.items[index], &chains->can_refute);
}

// Runs the alternative with that number, which is not the last one.
static CoreExpr *run_numbered(const Chains *chains, CoreVar *number) {
    CoreProgram *program = chains->lowering->program;
    CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, number), chains->choice->site);
    for (size_t i = 1; i + 1 < chains->alternatives.count; i++)
        core_add_literal_alternative(program, match, core_int(program, (int64_t)i)->literal,
                                     jump_to(program, chains->alternatives.items[i]));
    match->match.fallback = jump_to(program, chains->alternatives.items[0]);
    return match->match.alternatives.count > 0 ? match : match->match.fallback;
}

static CoreExpr *probe_beside(Chains *chains, CoreVar *first, size_t index) {
    CoreProgram *program = chains->lowering->program;
    size_t count = chains->alternatives.count;
    if (index == count) return run_numbered(chains, first);
    CoreExprs both = CORE_EXPRS(program, jump_beside(chains, core_var(program, first), count),
                                jump_to(program, chains->from.items[index]));
    Probe probe = {.kind = PROBE_LATER,
                   .if_dead = jump_beside(chains, core_var(program, first), index + 1),
                   .if_unknown = core_choice(program, both, chains->choice->site),
                   .site = chains->choice->site};
    return probe_build(chains->lowering, probe, chains->choice->arguments.items[index], &chains->can_refute);
}

// Code that ends in jumps to the alternatives.
static CoreExpr *build_chains(Chains *chains) {
    CoreProgram *program = chains->lowering->program;
    const CoreSite *site = chains->choice->site;
    size_t count = chains->alternatives.count;
    CoreExprs all = {0};
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(program->arena, &all, jump_to(program, chains->alternatives.items[i]));
    CoreExpr *code = probe_if_allowed(program, probe_from(chains, 0), core_choice(program, all, site), site);
    for (size_t i = 1; i <= count; i++) {
        CoreVar *first = lowering_fresh(chains->lowering, "first");
        code = core_join(program, chains->beside.items[i], CORE_VARS(program, first), probe_beside(chains, first, i),
                         code);
        if (i < count) code = core_join(program, chains->from.items[i], CORE_NO_VARS, probe_from(chains, i), code);
    }
    return code;
}

// The probes are made first, from alternatives that have no probes in them yet.
static void compile_choice(Lowering *lowering, CoreExpr **place) {
    CoreExpr *choice = *place;
    size_t count = choice->arguments.count;
    Chains chains = {.lowering = lowering,
                     .choice = choice,
                     .alternatives = lowering_fresh_variables(lowering, count),
                     .from = lowering_fresh_variables(lowering, count),
                     .beside = lowering_fresh_variables(lowering, count + 1)};
    CoreExpr *code = build_chains(&chains);
    for (size_t i = 0; i < count; i++) {
        overlap_compile_within(lowering, &choice->arguments.items[i]);
        code =
            core_join(lowering->program, chains.alternatives.items[i], CORE_NO_VARS, choice->arguments.items[i], code);
    }
    if (chains.can_refute) *place = code;
}

// For `a ? b`, where `b` starts with a call. That spares a walk along a list the choice at its last cell.
static void test_last_alternative(Lowering *lowering, CoreExpr **place) {
    CoreProgram *program = lowering->program;
    CoreExpr *choice = *place;
    const CoreSite *site = choice->site;
    const CoreExpr *last = VECTOR_LAST(&choice->arguments);
    EntryTest test = entry_test_of(lowering, last->kind == CORE_CASE ? last->match.scrutinee : last);
    if (!test.argument || choice->arguments.count != 2) return;
    CoreVar *first = lowering_fresh(lowering, "first"), *both = lowering_fresh(lowering, "both");
    CoreVar *argument = test.argument->variable;
    CoreExpr *code = entry_test_build(lowering, test, argument, jump_to(program, first), jump_to(program, both), site);
    code = probe_if_ready(program, PROBE_LATER, argument, code, jump_to(program, both), site);
    code =
        core_join(program, both, CORE_NO_VARS, choice, probe_if_allowed(program, code, jump_to(program, both), site));
    *place = core_join(program, first, CORE_NO_VARS, choice->arguments.items[0], code);
    choice->arguments.items[0] = jump_to(program, first);
}

void overlap_compile_within(Lowering *lowering, CoreExpr **place) {
    CoreExpr *expr = *place;
    if (expr->kind == CORE_CHOICE && lowering_has_role(lowering, expr, ROLE_OVERLAP) &&
        expr->arguments.count <= MOST_ALTERNATIVES) {
        compile_choice(lowering, place);
        return;
    }
    if (expr->kind == CORE_JOIN) lowering_note_join(lowering, expr);
    for (size_t i = 0; i < core_child_count(expr); i++) overlap_compile_within(lowering, core_child(expr, i));
    if (expr->kind == CORE_CHOICE) test_last_alternative(lowering, place);
}
