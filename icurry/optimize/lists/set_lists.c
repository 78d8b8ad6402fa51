// set_lists.c: puts a list search in front of each capsule whose code is known.
//
// `builtinSetValues(f, call)` becomes `valuesOr(search, \_ -> builtinSetValues(f, call))`, and likewise the builtins
// that capture. Control.Search.Lists has that function, and starts the capsule if the search gets stuck.
#include "icurry/optimize/lists/effects.h"
#include "icurry/optimize/lists/list_search.h"
#include "icurry/optimize/unrest.h"

// The lets around the present place, innermost first.
typedef struct Scope {
    CoreBinding binding;
    size_t evaluations; // the cases and choices around it
    const struct Scope *outer;
} Scope;

typedef struct {
    ListSearches searches;
    CoreProgram *program;
    CoreFunction *owner; // the function that is being searched
    bool has_changed;
} Finder;

static CoreFunction *library_function(const CoreProgram *program, const char *name) {
    return table_get(&program->functions_by_name, name_format("Control.Search.Lists.%s", name));
}

CoreFunctions set_lists_library(CoreProgram *program) {
    static const char *const names[] = {"valuesOr", "firstValueOr", "stuck"};
    CoreFunctions functions = {0};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        CoreFunction *function = library_function(program, names[i]);
        if (function && function->body) VECTOR_PUSH(program->arena, &functions, function);
    }
    return functions;
}

// The partial application that an atom stands for, or NULL.
static CoreExpr *known_function(CoreExpr *atom, const Scope *scope) {
    for (; scope && atom->kind == CORE_VAR; scope = scope->outer)
        if (scope->binding.variable == atom->variable) atom = scope->binding.value;
    return atom->kind == CORE_PARTIAL ? atom : NULL;
}

// What a set evaluates, or NULL if that is not known.
static CoreExpr *code_of_set(CoreProgram *program, const CoreExpr *set, const Scope *scope) {
    CoreExpr *function = known_function(set->arguments.items[0], scope);
    CoreExpr *call = known_function(set->arguments.items[1], scope);
    if (!function || !call) return NULL;
    CoreVar *argument = core_new_variable(program, NULL);
    CoreExpr *apply = core_expr(program, CORE_APPLY, CORE_EXPRS(program, core_var(program, argument)), set->site);
    apply->applied = call;
    return core_let_one(program, argument, function, apply);
}

static size_t count_uses(CoreExpr *expr, const CoreVar *variable) {
    if (expr->is_constant) return 0;
    size_t count = expr->kind == CORE_VAR && expr->variable == variable;
    for (size_t i = 0; i < core_child_count(expr); i++) count += count_uses(*core_child(expr, i), variable);
    return count;
}

// The operand of a capturing search, with the lets that nothing else uses and that may choose or fail. A let that lies
// in front of an evaluation may be shared by the alternatives of a choice there, so it must be cheap.
static CoreExpr *code_of_capture(CoreProgram *program, const CoreExpr *capture, const Scope *scope,
                                 size_t evaluations) {
    CoreExpr *code = capture->arguments.items[0];
    for (; scope; scope = scope->outer) {
        CoreBinding let = scope->binding;
        if (!(let.variable->unrest & (MAY_CHOOSE | MAY_FAIL)) || let.variable->uses == 0) continue;
        if (count_uses(code, let.variable) != let.variable->uses) continue;
        if (scope->evaluations == evaluations || effects_chooses_at_once(let.value, CORE_NO_VARS))
            code = core_let_one(program, let.variable, let.value, code);
    }
    return code;
}

// A capsule captures the choices and variables that are open when it starts. One that starts only after some values
// have been used might find them decided.
static bool may_start_late(CoreVars variables) {
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i]->unrest & (MAY_CHOOSE | MAY_BE_FREE)) return false;
    return true;
}

static CoreFunction *function_for(const Finder *finder, const char *suffix, CoreVars variables, CoreExpr *code) {
    CoreVars parameters = {0};
    CoreExpr *body = core_copy_body(finder->program, variables, code, &parameters);
    CoreFunction *function = core_derive_function(finder->program, finder->owner, suffix, parameters, body);
    function->is_local = true;
    return function;
}

static void simplify_reached(CoreFunction *function, void *optimizer) { simplify_function(optimizer, function); }

// Whether it may run an action by way of unsafePerformIO, in a program that has that.
static bool may_act(CoreExpr *expr) {
    if (expr->kind == CORE_APPLY || (expr->kind == CORE_BUILTIN && expr->builtin == BUILTIN_ENTER_ACTION)) return true;
    for (size_t i = 0; i < core_child_count(expr) && !expr->is_constant; i++)
        if (may_act(*core_child(expr, i))) return true;
    return false;
}

// The capsule repeats what the search has done, which an effect would show. And in a recursion through the capsule,
// each level would search all those below it before it gets stuck.
static bool may_run_twice(const Finder *finder, const CoreFunction *function) {
    if (function == finder->owner) return false;
    return !finder->program->has_hidden_effects || !function->body || !may_act(function->body);
}

// Gives NULL if there is none.
static CoreFunction *search_for_code(Finder *finder, CoreVars variables, CoreExpr *code) {
    Optimizer *optimizer = finder->searches.optimizer;
    CoreFunction *function = function_for(finder, "values", variables, code);
    CoreFunctions reached =
        core_reachable(finder->program, (CoreFunctions){&function, 1, 1}, simplify_reached, optimizer);
    for (size_t i = 0; i < reached.count; i++)
        if (!may_run_twice(finder, reached.items[i])) return NULL;
    effects_find(optimizer, reached);
    return list_search_for(&finder->searches, function);
}

// `let closure = partial function(variables) in body`, with the closure as the next argument of `call`.
static CoreExpr *pass_closure(CoreProgram *program, CoreFunction *function, CoreVars variables, CoreExpr *call,
                              CoreExpr *body) {
    CoreVar *closure = core_new_variable(program, NULL);
    VECTOR_PUSH(program->arena, &call->arguments, core_var(program, closure));
    CoreExpr *partial = core_partial(program, function, core_variable_exprs(program, variables));
    return core_let_one(program, closure, core_mark_if_constant(partial), body);
}

// Gives `capsule` itself if it stays alone.
static CoreExpr *with_list_search(Finder *finder, CoreExpr *capsule, const Scope *scope, size_t evaluations) {
    CoreProgram *program = finder->program;
    bool is_set = capsule->builtin == BUILTIN_SET_VALUES;
    CoreExpr *code =
        is_set ? code_of_set(program, capsule, scope) : code_of_capture(program, capsule, scope, evaluations);
    if (!code || core_is_atom(code)) return capsule;
    CoreVars variables = core_free_variables(program, code);
    if (capsule->builtin == BUILTIN_ALL_VALUES && !may_start_late(variables)) return capsule;
    CoreFunction *search = search_for_code(finder, variables, code);
    if (!search) return capsule;

    CoreVars operands = core_free_variables(program, capsule);
    CoreVars parameters = core_vars(program, operands.count, operands.items);
    VECTOR_PUSH(program->arena, &parameters, core_new_variable(program, NULL));
    CoreFunction *general = function_for(finder, "capsule", parameters, capsule);
    const char *name = capsule->builtin == BUILTIN_ONE_VALUE ? "firstValueOr" : "valuesOr";
    CoreExpr *call = core_call(program, library_function(program, name), CORE_NO_EXPRS, capsule->site);
    CoreExpr *body = pass_closure(program, search, variables, call, call);
    return pass_closure(program, general, operands, call, body);
}

static void find_capsules(Finder *finder, CoreExpr **place, const Scope *scope, size_t evaluations) {
    CoreExpr *expr = *place;
    if (expr->is_constant || finder->searches.optimizer->budget == 0) return;
    if (core_is_builtin_with(expr, SEARCHES) && expr->builtin != BUILTIN_SEARCH_TREE) {
        *place = with_list_search(finder, expr, scope, evaluations);
        finder->has_changed |= *place != expr;
    } else if (expr->kind == CORE_LET && !expr->let.is_recursive) {
        find_capsules(finder, core_child(expr, 0), scope, evaluations);
        find_capsules(finder, &expr->let.body, &(Scope){expr->let.bindings.items[0], evaluations, scope}, evaluations);
    } else {
        for (size_t i = 0; i < core_child_count(expr); i++) {
            bool is_first_step = expr->kind == CORE_CASE && i == 0;
            find_capsules(finder, core_child(expr, i), scope, is_first_step ? evaluations : evaluations + 1);
        }
    }
}

bool set_lists_add(Optimizer *optimizer, CoreFunctions functions) {
    CoreProgram *program = optimizer->program;
    if (optimizer->is_calm || set_lists_library(program).count == 0) return false;
    if (optimizer->protects_variables) return false; // look-ahead knows nothing of that
    unrest_find(optimizer, functions, NULL);
    Finder finder = {.searches = {.optimizer = optimizer, .stuck = library_function(program, "stuck")},
                     .program = program};
    bool has_any = false;
    // Callees come first, so the code of a search has list searches in the place of its own capsules.
    for (size_t i = 0; i < functions.count; i++) {
        finder.owner = functions.items[i];
        finder.has_changed = false;
        if (finder.owner->body && !finder.owner->is_calm) find_capsules(&finder, &finder.owner->body, NULL, 0);
        if (!finder.has_changed) continue;
        has_any = true;
        finder.owner->facts->progress = UNTOUCHED;
        simplify_function(optimizer, finder.owner);
    }
    return has_any;
}
