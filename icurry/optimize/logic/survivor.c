// survivor.c: a chain of join points, which pass on the number of the one alternative that may be alive so far.
//
//     step i alive = if alternative i is dead then step (i + 1) alive
//                    else if alive == NONE then step (i + 1) i else the choice
//     step n alive = alternative `alive` alone
//
// If none is alive, the last one runs and fails. So the variable is bound in any case, and a list search, which must
// not do that, finds out that it is stuck.
#include "icurry/optimize/logic/survivor.h"

#include "icurry/optimize/logic/narrow_natively.h"

enum { NONE = -1 };

// What is known of an alternative before it runs.
typedef struct {
    const CoreExpr *result; // what it gives without evaluating anything; NULL if that tells nothing
    CoreVars locals;        // the variables that exist only within it
} Outlook;

typedef struct {
    CoreProgram *program;
    Equation equation;
    CoreVar *dead, *unknown; // labels
    bool is_first;           // it runs next, so what its equation would evaluate may be evaluated
} Prober;

static CoreExpr *jump_to(CoreProgram *program, CoreVar *label) { return core_jump(program, label, CORE_NO_EXPRS); }

static bool is_available(const Outlook *outlook, const CoreExpr *atom) {
    for (size_t i = 0; i < outlook->locals.count && atom->kind == CORE_VAR; i++)
        if (outlook->locals.items[i] == atom->variable) return false;
    return core_is_atom(atom);
}

static Outlook outlook_of(CoreProgram *program, const CoreExpr *body, CoreVars locals) {
    Outlook outlook = {.locals = locals};
    for (; body->kind == CORE_LET; body = body->let.body)
        for (size_t i = 0; i < body->let.bindings.count; i++)
            VECTOR_PUSH(program->arena, &outlook.locals, body->let.bindings.items[i].variable);
    if (body->kind == CORE_CONSTRUCT || body->kind == CORE_FAIL || is_available(&outlook, body)) outlook.result = body;
    return outlook;
}

static CoreExpr *refute(const Prober *prober, CoreVar *target, const CoreExpr *atom, CoreExpr *if_agree) {
    CoreProgram *program = prober->program;
    return equation_compare(program, equation_with_target(prober->equation, target),
                            prober->is_first ? BUILTIN_TRY_REFUTE : BUILTIN_REFUTE_AT_HAND, atom,
                            jump_to(program, prober->dead), if_agree, jump_to(program, prober->unknown));
}

// Compares the constructors, and then the fields up to the first one that does not exist yet.
static CoreExpr *refute_term(const Prober *prober, const Outlook *outlook) {
    CoreProgram *program = prober->program;
    const CoreExpr *term = outlook->result;
    CoreVars fields = core_new_variables(program, term->arguments.count);
    size_t count = 0;
    while (count < fields.count && is_available(outlook, term->arguments.items[count])) count++;
    CoreExpr *code = jump_to(program, prober->unknown);
    while (count-- > 0) code = refute(prober, fields.items[count], term->arguments.items[count], code);
    CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, prober->equation.target), prober->equation.site);
    core_add_alternative(program, match, term->constructor, fields, code);
    if (core_case_can_fail(match)) match->match.fallback = jump_to(program, prober->dead);
    return equation_test_target(program, prober->equation, prober->is_first ? BUILTIN_TRY_EVALUATE : BUILTIN_IS_AT_HAND,
                                match, jump_to(program, prober->unknown));
}

static CoreExpr *probe(const Prober *prober, const Outlook *outlook) {
    CoreProgram *program = prober->program;
    const CoreExpr *result = outlook->result;
    if (!result) return jump_to(program, prober->unknown);
    if (result->kind == CORE_FAIL) return jump_to(program, prober->dead);
    if (result->kind == CORE_CONSTRUCT && !result->is_constant) return refute_term(prober, outlook);
    return refute(prober, prober->equation.target, result, jump_to(program, prober->unknown));
}

typedef struct {
    CoreProgram *program;
    Equation equation;
    VECTOR(Outlook) outlooks;
    CoreExprs alone; // for each alternative, the code that runs it without a choice
    CoreVar *all;    // the label of the code that makes the choice
} Search;

static CoreExpr *jump_with(CoreProgram *program, CoreVar *label, CoreExpr *argument) {
    return core_jump(program, label, CORE_EXPRS(program, argument));
}

static CoreExpr *step(const Search *search, size_t index, CoreVar *alive, CoreVar *next) {
    CoreProgram *program = search->program;
    Prober prober = {.program = program,
                     .equation = search->equation,
                     .dead = core_new_variable(program, name_intern("dead")),
                     .unknown = core_new_variable(program, name_intern("unknown")),
                     .is_first = index == 0};
    CoreExpr *count = core_case(program, CORE_RIGID, core_var(program, alive), search->equation.site);
    core_add_literal_alternative(program, count, core_int(program, NONE)->literal,
                                 jump_with(program, next, core_int(program, (int64_t)index)));
    count->match.fallback = jump_to(program, search->all);
    CoreExpr *code =
        core_join(program, prober.unknown, CORE_NO_VARS, count, probe(&prober, &search->outlooks.items[index]));
    return core_join(program, prober.dead, CORE_NO_VARS, jump_with(program, next, core_var(program, alive)), code);
}

static CoreExpr *steps_from(const Search *search, size_t index, CoreVar *alive) {
    CoreProgram *program = search->program;
    if (index == search->alone.count) {
        CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, alive), search->equation.site);
        for (size_t i = 0; i + 1 < index; i++)
            core_add_literal_alternative(program, match, core_int(program, (int64_t)i)->literal,
                                         search->alone.items[i]);
        match->match.fallback = VECTOR_LAST(&search->alone);
        return match;
    }
    CoreVar *next = core_new_variable(program, name_intern("step"));
    CoreVar *still_alive = core_new_variable(program, name_intern("alive"));
    return core_join(program, next, CORE_VARS(program, still_alive), steps_from(search, index + 1, still_alive),
                     step(search, index, alive, next));
}

static CoreExpr *all_steps(const Search *search) {
    CoreVar *alive = core_new_variable(search->program, name_intern("alive"));
    return core_let_one(search->program, alive, core_int(search->program, NONE), steps_from(search, 0, alive));
}

static bool can_succeed(const Search *search) {
    size_t opaque = 0;
    for (size_t i = 0; i < search->outlooks.count; i++) opaque += !search->outlooks.items[i].result;
    return search->outlooks.count > 1 && opaque <= 1;
}

// The case itself runs the survivor, once the variable is bound.
static CoreExpr *before_case(Search *search, CoreExpr *match) {
    CoreProgram *program = search->program;
    if (match->match.mode != CORE_FLEXIBLE || match->match.scrutinee->kind != CORE_VAR || match->match.fallback)
        return match;
    CoreVar *variable = match->match.scrutinee->variable;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &match->match.alternatives.items[i];
        CoreVars locals = core_vars(program, alternative->fields.count, alternative->fields.items);
        VECTOR_PUSH(program->arena, &locals, match->match.binder);
        VECTOR_PUSH(program->arena, &search->outlooks, outlook_of(program, alternative->body, locals));
        VECTOR_PUSH(program->arena, &search->alone,
                    core_evaluate(program, CORE_SEQ, narrow_to(program, variable, alternative, match->site), NULL,
                                  jump_to(program, search->all), match->site));
    }
    if (!can_succeed(search)) return match;
    CoreExpr *test =
        core_builtin(program, BUILTIN_MAY_NARROW, CORE_EXPRS(program, core_var(program, variable)), match->site);
    return core_join(program, search->all, CORE_NO_VARS, match,
                     core_if(program, CORE_RIGID, test, all_steps(search), jump_to(program, search->all), match->site));
}

static CoreExpr *before_choice(Search *search, CoreExpr *choice, Places *branches) {
    CoreProgram *program = search->program;
    CoreExprs alternatives = choice->arguments;
    CoreVars labels = core_new_variables(program, alternatives.count);
    for (size_t i = 0; i < alternatives.count; i++) {
        VECTOR_PUSH(program->arena, &search->outlooks, outlook_of(program, alternatives.items[i], CORE_NO_VARS));
        VECTOR_PUSH(program->arena, &search->alone, jump_to(program, labels.items[i]));
    }
    if (!can_succeed(search)) return choice;
    CoreExpr *code = core_join(program, search->all, CORE_NO_VARS, choice, all_steps(search));
    for (size_t i = 0; i < alternatives.count; i++) {
        code = core_join(program, labels.items[i], CORE_NO_VARS, alternatives.items[i], code);
        branches->items[i] = &code->join.target;
        alternatives.items[i] = jump_to(program, labels.items[i]);
    }
    return code;
}

CoreExpr *survivor_search_before(CoreProgram *program, CoreExpr *expr, Equation equation, Places *branches) {
    Search search = {.program = program, .equation = equation, .all = core_new_variable(program, name_intern("all"))};
    *branches = (Places){0};
    for (size_t i = expr->kind == CORE_CASE ? 1 : 0; i < core_child_count(expr); i++)
        VECTOR_PUSH(program->arena, branches, core_child(expr, i));
    return expr->kind == CORE_CASE ? before_case(&search, expr) : before_choice(&search, expr, branches);
}
