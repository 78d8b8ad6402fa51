// list_search.c: see list_search.h.
//
// The new code shares variables and subexpressions with the old, and binds a variable once on each path. One copy at
// the end makes it a proper tree.
#include "icurry/optimize/lists/list_search.h"

#include "icurry/flatten/flatten.h"
#include "icurry/optimize/lists/delayed.h"
#include "icurry/optimize/lists/effects.h"
#include "runtime/abi.h"
#include "support/unreachable.h"

enum {
    // The expressions that are walked for one function. Some code is walked once for each way that leads to it.
    LARGEST_SEARCH = 1500,
    // Each step searches the values of all these.
    MOST_DELAYED = 24,
};

typedef struct {
    CoreFunction *function;
    bool is_finished;
    bool is_futile; // a thunk that it makes would choose, or it is too large
} Search;

// Code that is given values: a join point, or what waits for the result of an expression.
typedef struct Target {
    const CoreVar *label; // of a join point
    CoreVars parameters;
    CoreExpr *body;
    const struct Target *result, *joins; // those of the body
    CoreVar *function;                   // if not NULL, it runs the body; else the body is walked again for each use
    bool wants_normal_form;
} Target;

// What holds at a place in the old code.
typedef struct {
    const Target *result;
    const Target *joins; // the innermost; each has the next in its own `joins`
    Delayed delayed;
    CoreVar *more, *steps;
} Place;

typedef struct {
    ListSearches *searches;
    CoreProgram *program;
    const CoreSite *site;
    Search *search;
    size_t size;
} Walker;

static CoreExpr *walk(Walker *walker, CoreExpr *expr, Place place);
static Search *search_for(ListSearches *searches, CoreFunction *function, bool wants_normal_form);

static CoreVar *new_variable(const Walker *walker, const char *name) {
    return core_new_variable(walker->program, name_intern(name));
}

static CoreExpr *stuck(const Walker *walker) {
    return core_call(walker->program, walker->searches->stuck, CORE_NO_EXPRS, walker->site);
}

static CoreExpr *give_up(const Walker *walker) {
    walker->search->is_futile = true;
    return stuck(walker);
}

static CoreExpr *builtin_on(const Walker *walker, CoreBuiltin builtin, CoreExpr *atom) {
    return core_builtin(walker->program, builtin, CORE_EXPRS(walker->program, atom), walker->site);
}

static CoreExpr *or_stuck(const Walker *walker, CoreExpr *condition, CoreExpr *body) {
    return core_if(walker->program, CORE_RIGID, condition, body, stuck(walker), walker->site);
}

static CoreExpr *evaluate(const Walker *walker, CoreExpr *scrutinee, CoreVar *binder, CoreExpr *body) {
    return core_evaluate(walker->program, CORE_RIGID, scrutinee, binder, body, walker->site);
}

static CoreExpr *next_alternative(const Walker *walker, Place place) {
    CoreProgram *program = walker->program;
    return core_apply(program, core_var(program, place.more), CORE_EXPRS(program, core_var(program, place.steps)),
                      walker->site);
}

// Puts the thunks of those bindings that `body` needs in front of it.
static CoreExpr *with_thunks(const Walker *walker, CoreBindings made, CoreExpr *body) {
    for (size_t i = made.count; i-- > 0;) {
        if (!core_mentions(body, made.items[i].variable)) continue;
        if (effects_of(made.items[i].value) & CHOOSES) return give_up(walker);
        body = core_let_one(walker->program, made.items[i].variable, made.items[i].value, body);
    }
    return body;
}

static CoreExpr *walk_target(Walker *walker, const Target *target, Place place) {
    place.result = target->result;
    place.joins = target->joins;
    return walk(walker, target->body, place);
}

// Gives the target a function, and the binding for that.
static CoreBinding make_function(Walker *walker, Target *target, Delayed delayed) {
    CoreProgram *program = walker->program;
    Place place = {.delayed = delayed, .more = new_variable(walker, "more"), .steps = new_variable(walker, "steps")};
    CoreVars parameters = core_vars(program, target->parameters.count, target->parameters.items);
    VECTOR_PUSH(program->arena, &parameters, place.more);
    VECTOR_PUSH(program->arena, &parameters, place.steps);
    CoreExpr *lambda = core_lambda(program, parameters, walk_target(walker, target, place));
    target->function = new_variable(walker, "found");
    return (CoreBinding){target->function, lambda};
}

static CoreExprs with_more_and_steps(const Walker *walker, CoreExprs arguments, Place place) {
    CoreProgram *program = walker->program;
    arguments = core_exprs(program, arguments.count, arguments.items);
    VECTOR_PUSH(program->arena, &arguments, core_var(program, place.more));
    VECTOR_PUSH(program->arena, &arguments, core_var(program, place.steps));
    return arguments;
}

// None of the atoms is delayed.
static CoreExpr *give(Walker *walker, const Target *target, CoreExprs atoms, Place place) {
    CoreProgram *program = walker->program;
    if (target->function)
        return core_apply(program, core_var(program, target->function), with_more_and_steps(walker, atoms, place),
                          walker->site);
    CoreExpr *body = walk_target(walker, target, place);
    for (size_t i = 0; i < atoms.count; i++)
        body = core_let_one(program, target->parameters.items[i], atoms.items[i], body);
    return body;
}

// Walks `expr`, which leads to `target` as `place` says. One function serves all the ways there, unless they may differ
// in what is still delayed.
static CoreExpr *walk_towards(Walker *walker, CoreExpr *expr, Target *target, Place place) {
    if (delayed_is_mentioned(place.delayed, expr)) return walk(walker, expr, place);
    CoreBindings made = {0};
    if (effects_of(expr) & CHOOSES) delayed_take_shared(walker->program, &place.delayed, expr, &made);
    CoreBinding function = make_function(walker, target, place.delayed);
    if (!target->label) place.delayed = (Delayed){0};
    CoreExpr *body = core_let_one(walker->program, function.variable, function.value, walk(walker, expr, place));
    return with_thunks(walker, made, body);
}

// For each result of `value`, goes on with `body`, in which `variable` stands for it.
static CoreExpr *for_each(Walker *walker, CoreExpr *value, bool wants_normal_form, CoreVar *variable, CoreExpr *body,
                          Place place) {
    Target target = {.parameters = CORE_VARS(walker->program, variable),
                     .body = body,
                     .result = place.result,
                     .joins = place.joins,
                     .wants_normal_form = wants_normal_form};
    place.result = &target;
    place.joins = NULL;
    return walk_towards(walker, value, &target, place);
}

// Runs the code of a delayed variable, and then `body`. The lets that use the variable move behind that code.
static CoreExpr *run_delayed(Walker *walker, CoreVar *variable, bool wants_normal_form, CoreExpr *body, Place place) {
    if (delayed_has_costly_user(walker->program, place.delayed, variable)) return give_up(walker);
    CoreBindings users = {0};
    delayed_take_users(walker->program, &place.delayed, variable, &users);
    for (size_t i = users.count; i-- > 1;)
        body = core_let_one(walker->program, users.items[i].variable, users.items[i].value, body);
    return for_each(walker, users.items[0].value, wants_normal_form, variable, body, place);
}

static CoreExpr *walk_atom(Walker *walker, CoreExpr *atom, Place place) {
    CoreProgram *program = walker->program;
    bool wants_normal_form = place.result->wants_normal_form;
    if (delayed_value(place.delayed, atom)) {
        Target result = *place.result;
        result.wants_normal_form = false; // it is one by then
        place.result = &result;
        return run_delayed(walker, atom->variable, wants_normal_form, atom, place);
    }
    CoreVar *value = core_new_variable(program, NULL);
    CoreExpr *given = give(walker, place.result, CORE_EXPRS(program, core_var(program, value)), place);
    return or_stuck(walker, builtin_on(walker, wants_normal_form ? BUILTIN_TRY_NORMALISE : BUILTIN_LIST_EVALUATE, atom),
                    evaluate(walker, atom, value, given));
}

// For a builtin that never freezes. A step of an equation must stop at a free variable, which may be an argument's.
static CoreExpr *immediate(const Walker *walker, CoreExpr *expr) {
    CoreBuiltin builtin = expr->builtin;
    if (builtin != BUILTIN_TRY_UNIFY && builtin != BUILTIN_TRY_REFUTE && builtin != BUILTIN_REFUTE_AT_HAND) return expr;
    return core_builtin(walker->program, BUILTIN_LIST_COMPARE, expr->arguments, expr->site);
}

// For code that the search does not look into.
static CoreExpr *walk_opaque(Walker *walker, CoreExpr *expr, Place place) {
    CoreProgram *program = walker->program;
    CoreBindings made = {0};
    delayed_take_used(program, &place.delayed, expr, &made);
    CoreVar *result = core_new_variable(program, NULL);
    CoreExpr *body = walk_atom(walker, core_var(program, result), place);
    if (effects_is_immediate(expr))
        return with_thunks(walker, made, evaluate(walker, immediate(walker, expr), result, body));
    VECTOR_PUSH(program->arena, &made, (CoreBinding){result, expr});
    return with_thunks(walker, made, body);
}

// A normal form is computed from left to right, so the code of each delayed field can run in its turn.
static CoreExpr *walk_constructor(Walker *walker, CoreExpr *construct, Place place) {
    if (!place.result->wants_normal_form || !delayed_is_mentioned(place.delayed, construct))
        return walk_opaque(walker, construct, place);
    CoreExpr *body = construct;
    for (size_t i = construct->arguments.count; i-- > 0;)
        body = evaluate(walker, builtin_on(walker, BUILTIN_NORMAL_FORM, construct->arguments.items[i]), NULL, body);
    Target result = *place.result;
    result.wants_normal_form = false;
    place.result = &result;
    return walk(walker, body, place);
}

static CoreExpr *call_search(Walker *walker, const Search *callee, const CoreExpr *call, CoreVar *found, Place place) {
    CoreProgram *program = walker->program;
    CoreExprs arguments = core_exprs(program, call->arguments.count, call->arguments.items);
    VECTOR_PUSH(program->arena, &arguments, core_var(program, found));
    if (callee->is_finished)
        return core_call(program, callee->function, with_more_and_steps(walker, arguments, place), call->site);
    CoreVar *steps = new_variable(walker, "steps");
    CoreExpr *before = core_var(program, place.steps);
    place.steps = new_variable(walker, "steps");
    CoreExpr *body = core_call(program, callee->function, with_more_and_steps(walker, arguments, place), call->site);
    CoreExprs operands = CORE_EXPRS(program, core_var(program, steps), core_int(program, 1));
    body = evaluate(walker, core_builtin(program, BUILTIN_INT_SUBTRACT, operands, walker->site), place.steps, body);
    operands = CORE_EXPRS(program, core_int(program, 0), core_var(program, steps));
    body = or_stuck(walker, core_builtin(program, BUILTIN_INT_LESS, operands, walker->site), body);
    return evaluate(walker, before, steps, body);
}

static CoreExpr *walk_call(Walker *walker, CoreExpr *call, Place place) {
    CoreProgram *program = walker->program;
    Effects effects = effects_of(call);
    if (!effects || call->function->is_dictionary) return walk_opaque(walker, call, place);
    const Search *callee = search_for(walker->searches, call->function, place.result->wants_normal_form);
    if (callee->is_futile) return walk_opaque(walker, call, place);
    CoreBindings made = {0};
    delayed_take_used(program, &place.delayed, call, &made);
    if (effects & CHOOSES) delayed_take_shared(program, &place.delayed, call, &made);
    Target result = *place.result;
    if (result.function) return with_thunks(walker, made, call_search(walker, callee, call, result.function, place));
    CoreBinding found = make_function(walker, &result, place.delayed);
    CoreExpr *body = call_search(walker, callee, call, found.variable, place);
    return with_thunks(walker, made, core_let_one(program, found.variable, found.value, body));
}

static CoreExpr *true_value(const Walker *walker) {
    return core_construct(walker->program, core_bool(walker->program, true), CORE_NO_EXPRS);
}

static CoreExpr *walk_equation(Walker *walker, CoreExpr *equation, Place place) {
    CoreProgram *program = walker->program;
    if (delayed_is_mentioned(place.delayed, equation)) {
        CoreExpr **sides = equation->arguments.items;
        return walk(walker, evaluate(walker, sides[0], NULL, evaluate(walker, sides[1], NULL, equation)), place);
    }
    CoreExpr *comparison = core_builtin(program, BUILTIN_LIST_COMPARE, equation->arguments, walker->site);
    CoreExpr *match = evaluate(walker, comparison, NULL, stuck(walker));
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_DIFFER)->literal,
                                 next_alternative(walker, place));
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_AGREE)->literal,
                                 walk(walker, true_value(walker), place));
    return match;
}

static CoreExpr *walk_builtin(Walker *walker, CoreExpr *builtin, Place place) {
    if (effects_is_equation(builtin)) return walk_equation(walker, builtin, place);
    if (builtin->builtin != BUILTIN_CONCURRENT_AND) return walk_opaque(walker, builtin, place);
    // Nothing waits in a list search, so the two sides run one after the other.
    CoreExpr *body = true_value(walker);
    for (size_t i = builtin->arguments.count; i-- > 0;)
        body = core_if(walker->program, CORE_RIGID, builtin->arguments.items[i], body, NULL, walker->site);
    return walk(walker, body, place);
}

// The case itself, for a scrutinee that cannot freeze.
static CoreExpr *walk_branches(Walker *walker, CoreExpr *match, Place place) {
    CoreExpr *copy = core_copy_node(walker->program, match);
    copy->match.mode = CORE_RIGID;
    for (size_t i = 1; i < core_child_count(copy); i++)
        *core_child(copy, i) = walk(walker, *core_child(copy, i), place);
    if (core_case_can_fail(match)) copy->match.fallback = next_alternative(walker, place);
    return copy;
}

static bool is_builtin(const CoreExpr *expr, CoreBuiltin builtin) {
    return expr->kind == CORE_BUILTIN && expr->builtin == builtin;
}

// The plain choice, if the case asks whether probes may run in its place; else NULL. A dead alternative costs a list
// search no more than its probe would.
static CoreExpr *choice_behind_probes(const CoreExpr *match) {
    if (!is_builtin(match->match.scrutinee, BUILTIN_MAY_LOOK_AHEAD)) return NULL;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &match->match.alternatives.items[i];
        if (name_is(alternative->constructor->name, "False") && alternative->body->kind == CORE_CHOICE)
            return alternative->body;
    }
    return NULL;
}

// Whether it is `case normalForm(x) of _ -> body`.
static bool only_normalises(const CoreExpr *match) {
    const CoreExpr *scrutinee = match->match.scrutinee;
    return (is_builtin(scrutinee, BUILTIN_NORMAL_FORM) || is_builtin(scrutinee, BUILTIN_GROUND_NORMAL_FORM)) &&
           match->match.alternatives.count == 0 && match->match.fallback &&
           (!match->match.binder || match->match.binder->uses == 0);
}

static CoreExpr *walk_case(Walker *walker, CoreExpr *match, Place place) {
    CoreProgram *program = walker->program;
    CoreExpr *scrutinee = match->match.scrutinee;
    CoreExpr *choice = choice_behind_probes(match);
    if (choice) return walk(walker, choice, place);
    if (only_normalises(match)) {
        CoreExpr *atom = scrutinee->arguments.items[0];
        if (delayed_value(place.delayed, atom))
            return run_delayed(walker, atom->variable, true, match->match.fallback, place);
        return or_stuck(walker, builtin_on(walker, BUILTIN_TRY_NORMALISE, atom),
                        walk(walker, match->match.fallback, place));
    }
    if (delayed_value(place.delayed, scrutinee)) return run_delayed(walker, scrutinee->variable, false, match, place);
    if (core_is_atom(scrutinee))
        return or_stuck(walker, builtin_on(walker, BUILTIN_LIST_EVALUATE, scrutinee),
                        walk_branches(walker, match, place));
    if (effects_is_immediate(scrutinee)) {
        CoreBindings made = {0};
        delayed_take_used(program, &place.delayed, scrutinee, &made);
        CoreExpr *copy = walk_branches(walker, match, place);
        copy->match.scrutinee = immediate(walker, scrutinee);
        return with_thunks(walker, made, copy);
    }
    CoreVar *value = core_new_variable(program, NULL);
    CoreExpr *rest = core_copy_node(program, match);
    rest->match.scrutinee = core_var(program, value);
    return for_each(walker, scrutinee, false, value, rest, place);
}

static CoreExpr *walk_recursive_let(Walker *walker, const CoreExpr *let, Place place) {
    CoreBindings made = {0};
    for (size_t i = 0; i < let->let.bindings.count; i++) {
        CoreExpr *value = let->let.bindings.items[i].value;
        if (effects_of(value) & CHOOSES) return give_up(walker);
        delayed_take_used(walker->program, &place.delayed, value, &made);
    }
    CoreExpr *copy = core_copy_node(walker->program, let);
    copy->let.body = walk(walker, let->let.body, place);
    return with_thunks(walker, made, copy);
}

static CoreExpr *walk_let(Walker *walker, const CoreExpr *let, Place place) {
    CoreProgram *program = walker->program;
    if (let->let.is_recursive) return walk_recursive_let(walker, let, place);
    CoreBinding binding = let->let.bindings.items[0];
    if (!effects_of(binding.value) && !delayed_is_mentioned(place.delayed, binding.value))
        return core_let_one(program, binding.variable, binding.value, walk(walker, let->let.body, place));
    // The value's own lets go first, so that those which are not delayed stay shared.
    if (binding.value->kind == CORE_LET) {
        CoreExpr *outer = core_copy_node(program, binding.value);
        outer->let.body = core_let_one(program, binding.variable, binding.value->let.body, let->let.body);
        return walk(walker, outer, place);
    }
    if (place.delayed.count == MOST_DELAYED) return give_up(walker);
    place.delayed = delayed_with(program, place.delayed, binding);
    return walk(walker, let->let.body, place);
}

static CoreExpr *walk_join(Walker *walker, const CoreExpr *join, Place place) {
    Target target = {.label = join->join.label,
                     .parameters = join->join.parameters,
                     .body = join->join.target,
                     .result = place.result,
                     .joins = place.joins};
    place.joins = &target;
    return walk_towards(walker, join->join.body, &target, place);
}

static CoreExpr *walk_jump(Walker *walker, const CoreExpr *jump, Place place) {
    const Target *target = place.joins;
    while (target->label != jump->variable) target = target->joins;
    CoreBindings made = {0};
    delayed_take_used(walker->program, &place.delayed, jump, &made);
    return with_thunks(walker, made, give(walker, target, jump->arguments, place));
}

// The alternatives from `first` on.
static CoreExpr *walk_alternatives(Walker *walker, CoreExprs alternatives, size_t first, Place place) {
    CoreProgram *program = walker->program;
    if (first + 1 == alternatives.count || walker->search->is_futile)
        return walk(walker, alternatives.items[first], place);
    Place later = place;
    later.steps = new_variable(walker, "steps");
    place.more = new_variable(walker, "more");
    CoreExpr *body = walk(walker, alternatives.items[first], place);
    CoreExpr *others = walk_alternatives(walker, alternatives, first + 1, later);
    return core_let_one(program, place.more, core_lambda(program, CORE_VARS(program, later.steps), others), body);
}

static CoreExpr *walk_choice(Walker *walker, const CoreExpr *choice, Place place) {
    CoreBindings made = {0};
    delayed_take_shared(walker->program, &place.delayed, choice, &made);
    return with_thunks(walker, made, walk_alternatives(walker, choice->arguments, 0, place));
}

static CoreExpr *walk(Walker *walker, CoreExpr *expr, Place place) {
    if (walker->search->is_futile || ++walker->size > LARGEST_SEARCH) return give_up(walker);
    if (core_is_atom(expr)) return walk_atom(walker, expr, place);
    switch (expr->kind) {
    case CORE_CONSTRUCT: return walk_constructor(walker, expr, place);
    case CORE_CALL: return walk_call(walker, expr, place);
    case CORE_BUILTIN: return walk_builtin(walker, expr, place);
    case CORE_PARTIAL:
    case CORE_APPLY:
    case CORE_FOREIGN: return walk_opaque(walker, expr, place);
    case CORE_CASE: return walk_case(walker, expr, place);
    case CORE_LET: return walk_let(walker, expr, place);
    case CORE_JOIN: return walk_join(walker, expr, place);
    case CORE_JUMP: return walk_jump(walker, expr, place);
    case CORE_CHOICE: return walk_choice(walker, expr, place);
    case CORE_FAIL: return next_alternative(walker, place);
    case CORE_FREE: return give_up(walker);
    case CORE_VAR:
    case CORE_LITERAL:       // atoms
    case CORE_LAMBDA: break; // removed by lift_lambdas
    }
    UNREACHABLE();
}

// Flattens a function whose builtins are expanded already.
static void flatten(CoreProgram *program, CoreFunction *function) {
    size_t first_lifted = program->functions.count;
    lift_lambdas(program, function);
    name_arguments(program, function);
    for (size_t i = first_lifted; i < program->functions.count; i++)
        name_arguments(program, program->functions.items[i]);
}

static Search *search_for(ListSearches *searches, CoreFunction *function, bool wants_normal_form) {
    Optimizer *optimizer = searches->optimizer;
    CoreProgram *program = optimizer->program;
    Search *search = table_get(&searches->searches[wants_normal_form], function);
    if (search) return search;
    search = ARENA_NEW(program->arena, Search);
    table_put(program->arena, &searches->searches[wants_normal_form], function, search);
    Walker walker = {.searches = searches, .program = program, .site = function->site, .search = search};
    Target result = {.function = new_variable(&walker, "found"), .wants_normal_form = wants_normal_form};
    Place place = {.result = &result, .more = new_variable(&walker, "more"), .steps = new_variable(&walker, "steps")};
    CoreVars parameters = core_vars(program, function->parameters.count, function->parameters.items);
    VECTOR_PUSH(program->arena, &parameters, result.function);
    VECTOR_PUSH(program->arena, &parameters, place.more);
    VECTOR_PUSH(program->arena, &parameters, place.steps);
    search->function = core_derive_function(program, function, "search", parameters, NULL);

    CoreExpr *body = optimizer->budget > 0 ? walk(&walker, function->body, place) : give_up(&walker);
    optimizer->budget -= walker.size < optimizer->budget ? walker.size : optimizer->budget;
    // The searches that were made meanwhile may call this one, so even a futile one needs a body.
    search->function->parameters = CORE_NO_VARS;
    search->function->body =
        core_copy_body(program, parameters, search->is_futile ? stuck(&walker) : body, &search->function->parameters);
    flatten(program, search->function);
    search->is_finished = true;
    return search;
}

CoreFunction *list_search_for(ListSearches *searches, CoreFunction *function) {
    const Search *search = search_for(searches, function, true);
    return search->is_futile ? NULL : search->function;
}
