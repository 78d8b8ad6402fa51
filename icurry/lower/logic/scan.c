// scan.c: two local functions, in which `dead` is a probe of the continuation.
//
//     suffixes rest length = if dead rest then suffixes (tail rest) (length + 1)
//                            else if all_dead (tail rest) then (rest, length)
//                            else (rest, length) ? suffixes (tail rest) (length + 1)
//     all_dead rest = dead rest && (null rest || all_dead (tail rest))
#include "icurry/lower/logic/scan.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/logic/probe.h"

// A list may be cyclic, and the caller may want only the first match.
enum { MOST_CELLS_AHEAD = 1024 };

typedef struct {
    Lowering *lowering;
    CoreProgram *program;
    Scan scan;
    const CoreSite *site;
    CoreVar *suffixes, *all_dead;
} Builder;

static CoreExpr *call_local(CoreProgram *program, CoreVar *function, CoreExprs arguments, const CoreSite *site) {
    return core_apply(program, core_var(program, function), arguments, site);
}

Scan scan_start(Lowering *lowering, CoreVar *list, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    CoreVar *suffixes = lowering_fresh(lowering, "suffixes");
    Scan scan = {.rest = lowering_fresh(lowering, "rest"), .length = lowering_fresh(lowering, "length")};
    CoreExprs arguments = CORE_EXPRS(program, core_var(program, list), core_int(program, 0));
    CoreExpr *match = core_case(program, CORE_RIGID, call_local(program, suffixes, arguments, site), site);
    core_add_alternative(program, match, core_tuple(program, 2), CORE_VARS(program, scan.rest, scan.length), NULL);
    scan.let = core_let_one(program, suffixes, NULL, match);
    return scan;
}

CoreExpr **scan_continuation(Scan scan) { return core_child(scan.let->let.body, 1); }

static CoreExpr *jump_to(const Builder *builder, CoreVar *label) {
    return core_jump(builder->program, label, CORE_NO_EXPRS);
}

static CoreExpr *truth(const Builder *builder, bool value) {
    return lowering_nullary(builder->lowering, core_bool(builder->program, value));
}

// `position` is a suffix and its length.
static CoreExpr *probe_at(const Builder *builder, ProbeKind kind, CoreVars position, CoreExpr *if_dead,
                          CoreExpr *if_unknown) {
    Probe probe = {.kind = kind,
                   .if_dead = if_dead,
                   .if_unknown = if_unknown,
                   .replaced = CORE_VARS(builder->program, builder->scan.rest, builder->scan.length),
                   .replacements = position,
                   .site = builder->site};
    return probe_build(builder->lowering, probe, *scan_continuation(builder->scan), NULL);
}

static CoreExpr *after_adding(const Builder *builder, CoreVar *number, int64_t step, CoreVar *sum, CoreExpr *body) {
    CoreProgram *program = builder->program;
    CoreExprs operands = CORE_EXPRS(program, core_var(program, number), core_int(program, step));
    return core_evaluate(program, CORE_RIGID, core_builtin(program, BUILTIN_INT_ADD, operands, builder->site), sum,
                         body, builder->site);
}

// Goes on with `body` at the position `next`. At the end of the list it goes on with `at_end`, or fails if that is
// NULL.
static CoreExpr *advance(const Builder *builder, CoreVars position, CoreVars next, CoreExpr *body, CoreExpr *at_end) {
    CoreProgram *program = builder->program;
    CoreExpr *match = core_case(program, CORE_FLEXIBLE, core_var(program, position.items[0]), builder->site);
    if (at_end) core_add_alternative(program, match, core_nil(program), CORE_NO_VARS, at_end);
    CoreVars cell = CORE_VARS(program, lowering_fresh(builder->lowering, NULL), next.items[0]);
    core_add_alternative(program, match, core_cons(program), cell,
                         after_adding(builder, position.items[1], 1, next.items[1], body));
    return match;
}

static CoreVars new_position(const Builder *builder) { return lowering_fresh_variables(builder->lowering, 2); }

static CoreExpr *ask_all_dead(const Builder *builder, CoreVars position, CoreExpr *cells_left) {
    CoreExprs arguments = lowering_use_variables(builder->lowering, position);
    VECTOR_PUSH(builder->program->arena, &arguments, cells_left);
    return call_local(builder->program, builder->all_dead, arguments, builder->site);
}

static CoreExpr *define_all_dead(const Builder *builder) {
    CoreProgram *program = builder->program;
    CoreVars position = new_position(builder), next = new_position(builder);
    CoreVar *cells_left = lowering_fresh(builder->lowering, "cells"), *fewer = lowering_fresh(builder->lowering, NULL);
    CoreExpr *count = core_case(program, CORE_RIGID, core_var(program, cells_left), builder->site);
    core_add_literal_alternative(program, count, core_int(program, 0)->literal, truth(builder, false));
    count->match.fallback =
        after_adding(builder, cells_left, -1, fewer, ask_all_dead(builder, next, core_var(program, fewer)));
    CoreExpr *others = probe_if_ready(program, PROBE_LATER, position.items[0],
                                      advance(builder, position, next, count, truth(builder, true)),
                                      truth(builder, false), builder->site);
    return core_lambda(program, CORE_VARS(program, position.items[0], position.items[1], cells_left),
                       probe_at(builder, PROBE_LATER, position, others, truth(builder, false)));
}

// The values for the suffixes after this one.
static CoreExpr *go_on(const Builder *builder, CoreVars position, CoreExpr *at_end) {
    CoreVars next = new_position(builder);
    CoreExprs arguments = lowering_use_variables(builder->lowering, next);
    return advance(builder, position, next, call_local(builder->program, builder->suffixes, arguments, builder->site),
                   at_end);
}

static CoreExpr *define_suffixes(const Builder *builder) {
    Lowering *lowering = builder->lowering;
    CoreProgram *program = builder->program;
    const CoreSite *site = builder->site;
    CoreVars position = new_position(builder), next = new_position(builder);
    CoreVar *rest = position.items[0];
    CoreVar *here = lowering_fresh(lowering, "here"), *onward = lowering_fresh(lowering, "onward");
    CoreVar *both = lowering_fresh(lowering, "both");

    CoreExpr *skip = probe_if_ready(program, PROBE_FIRST, rest, go_on(builder, position, jump_to(builder, here)),
                                    jump_to(builder, onward), site);
    CoreExpr *is_last = core_if(program, CORE_RIGID, ask_all_dead(builder, next, core_int(program, MOST_CELLS_AHEAD)),
                                jump_to(builder, here), jump_to(builder, both), site);
    CoreExpr *stop =
        probe_if_ready(program, PROBE_LATER, rest, advance(builder, position, next, is_last, jump_to(builder, here)),
                       jump_to(builder, both), site);
    CoreExpr *code =
        probe_if_allowed(program, probe_at(builder, PROBE_FIRST, position, skip, stop), jump_to(builder, both), site);

    CoreExpr *choice =
        core_choice(program, CORE_EXPRS(program, jump_to(builder, here), jump_to(builder, onward)), site);
    code = core_join(program, both, CORE_NO_VARS, choice, code);
    code = core_join(program, onward, CORE_NO_VARS, go_on(builder, position, NULL), code);
    code = core_join(program, here, CORE_NO_VARS, lowering_tuple(lowering, lowering_use_variables(lowering, position)),
                     code);
    return core_lambda(program, position, code);
}

void scan_finish(Lowering *lowering, Scan scan) {
    CoreBindings *bindings = &scan.let->let.bindings;
    Builder builder = {.lowering = lowering,
                       .program = lowering->program,
                       .scan = scan,
                       .site = scan.let->let.body->site,
                       .suffixes = bindings->items[0].variable,
                       .all_dead = lowering_fresh(lowering, "allDead")};
    bindings->items[0].value = define_suffixes(&builder);
    VECTOR_PUSH(lowering->arena, bindings, (CoreBinding){builder.all_dead, define_all_dead(&builder)});
    scan.let->let.is_recursive = true;
    scan.let->site = lowering_site_with_role(lowering, builder.site, ROLE_SCAN);
    scan.let->let.body->match.scrutinee->site = scan.let->site;
}
