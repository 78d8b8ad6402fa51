// unrest.c: see unrest.h. All sets only grow, and the program is walked until none does.
#include "icurry/optimize/unrest.h"

#include "support/unreachable.h"

// The variables that the cases around the present place have evaluated to ground normal forms, innermost first.
typedef struct Ground {
    const CoreVar *variable;
    const struct Ground *outer;
} Ground;

typedef struct {
    Optimizer *optimizer;
    bool passes_arguments; // off at first, when parameters have no unrest and so a body has that of its own code
    void (*visit_calm_call)(Optimizer *, CoreExpr *); // only in the last round
    Unrest applied;                                   // of all that any closure is applied to
    Unrest stored;                                    // of all that any IORef is given
    Table numbers;                                    // the variables that are operands of arithmetic
    Table closures;                                   // from the variable of a `let` to its CORE_PARTIAL
    Table joins;                                      // from a label to its CORE_JOIN
    Table constants;                                  // from those of this round to their Unrest
    const Ground *ground;
    bool has_changed;
} Flow;

static void add(Flow *flow, Unrest *set, Unrest added) {
    flow->has_changed |= (added & ~*set) != 0;
    *set |= added;
}

static bool is_calm_call(const CoreFunction *function, Unrest arguments) {
    return !((function->facts->unrest | arguments) & (MAY_CHOOSE | MAY_BE_FREE)) &&
           !(function->facts->unrest & MAY_SEARCH) && function->body && !function->is_dictionary;
}

static Unrest of_expr(Flow *flow, CoreExpr *expr);

static Unrest of_variable(const Flow *flow, const CoreVar *variable) {
    for (const Ground *ground = flow->ground; ground; ground = ground->outer)
        if (ground->variable == variable && !(variable->unrest & MAY_HOLD_CLOSURE)) return 0;
    return variable->unrest;
}

static Unrest of_children(Flow *flow, CoreExpr *expr) {
    Unrest unrest = 0;
    for (size_t i = 0; i < core_child_count(expr); i++) unrest |= of_expr(flow, *core_child(expr, i));
    return unrest;
}

// Gives the unrest of the arguments. Those that a partial application lacks come from some application of a closure.
static Unrest pass(Flow *flow, CoreVars parameters, CoreExprs arguments, bool reaches_parameters) {
    Unrest all = 0;
    for (size_t i = 0; i < parameters.count; i++) {
        Unrest unrest = i < arguments.count ? of_expr(flow, arguments.items[i]) : flow->applied;
        if (reaches_parameters) add(flow, &parameters.items[i]->unrest, unrest);
        if (i < arguments.count) all |= unrest;
    }
    return all;
}

static Unrest of_call(Flow *flow, CoreExpr *call) {
    const CoreFunction *function = call->function;
    if (!function->body) return ANY_UNREST;
    Unrest own = function->facts->unrest;
    Unrest arguments = pass(flow, function->parameters, call->arguments, flow->passes_arguments);
    if (call->kind == CORE_PARTIAL) {
        // Calm code may inline a closure that it is given, so the choices within a capsule count here.
        return own | arguments | MAY_HOLD_CLOSURE | (own & MAY_SEARCH ? MAY_CHOOSE : 0);
    }
    if (flow->visit_calm_call && is_calm_call(function, arguments)) flow->visit_calm_call(flow->optimizer, call);
    return own | arguments;
}

static Unrest of_application(Flow *flow, CoreExpr *apply) {
    Unrest arguments = 0;
    for (size_t i = 0; i < apply->arguments.count; i++) arguments |= of_expr(flow, apply->arguments.items[i]);
    add(flow, &flow->applied, arguments);
    return of_expr(flow, apply->applied) | arguments | MAY_HOLD_CLOSURE;
}

// Without free variables, these are no more than tests that may fail.
static bool is_constraint(CoreBuiltin builtin) {
    return builtin == BUILTIN_UNIFY || builtin == BUILTIN_UNIFY_LAZY || builtin == BUILTIN_CONCURRENT_AND ||
           builtin == BUILTIN_IS_VARIABLE || builtin == BUILTIN_SAME_VARIABLE;
}

// What is read from a reference may be whatever is put into any. Reading runs none of its code.
static Unrest of_reference_use(Flow *flow, CoreBuiltin builtin, Unrest operands) {
    if (builtin == BUILTIN_READ_REFERENCE) return operands | (flow->stored & ~MAY_SEARCH);
    add(flow, &flow->stored, operands);
    return operands;
}

// The partial application that an atom stands for, if that is known; else NULL.
static CoreExpr *closure_of(const Flow *flow, CoreExpr *atom) {
    CoreExpr *closure = atom->kind == CORE_VAR ? table_get(&flow->closures, atom->variable) : atom;
    return closure && closure->kind == CORE_PARTIAL && closure->function->body ? closure : NULL;
}

// For `builtinSetValues(f, \h -> h a)`, where both closures are known. What they have captured stays outside. The
// choices and failures of the function's code leave the set only within a closure, or by way of a free variable.
static Unrest of_set(Flow *flow, CoreExpr *set, CoreExpr *function, CoreExpr *call) {
    CoreVars parameters = call->function->parameters;
    if (flow->passes_arguments) add(flow, &VECTOR_LAST(&parameters)->unrest, of_expr(flow, set->arguments.items[0]));
    Unrest outside = of_children(flow, function) | of_children(flow, call);
    Unrest own = function->function->facts->unrest;
    return outside | MAY_SEARCH | (own & (MAY_BE_FREE | MAY_HOLD_CLOSURE) ? own : 0);
}

// A builtin that is not named here may do anything.
static Unrest of_builtin(Flow *flow, CoreExpr *expr) {
    Unrest operands = of_children(flow, expr);
    CoreBuiltin builtin = expr->builtin;
    if (builtin_has(builtin, IS_ARITHMETIC) || builtin_has(builtin, RAISES) || builtin == BUILTIN_NORMAL_FORM ||
        builtin == BUILTIN_GROUND_NORMAL_FORM || builtin == BUILTIN_ENTER_ACTION)
        return operands;
    if (builtin_has(builtin, USES_REFERENCE)) return of_reference_use(flow, builtin, operands);
    if (builtin_has(builtin, LOOKS_AHEAD)) return operands;
    if (builtin == BUILTIN_SET_VALUES) {
        CoreExpr *function = closure_of(flow, expr->arguments.items[0]);
        CoreExpr *call = closure_of(flow, expr->arguments.items[1]);
        if (function && call && call->function->site->in_library) return of_set(flow, expr, function, call);
    }
    // These capture all choices and failures, and give normal forms.
    if (builtin == BUILTIN_ALL_VALUES || builtin == BUILTIN_ONE_VALUE)
        return operands & (MAY_BE_FREE | MAY_HOLD_CLOSURE) ? operands | MAY_SEARCH : MAY_SEARCH;
    if (is_constraint(builtin)) return operands | MAY_FAIL;
    add(flow, &flow->applied, operands);
    return builtin == BUILTIN_RUN_CATCH ? operands | MAY_HOLD_CLOSURE : ANY_UNREST;
}

// A user's C code may keep any value, and apply it or give it back at any time. The library's does not fail, and
// gives a kept value back only by way of the result of an action that took one unevaluated.
static Unrest of_foreign_call(Flow *flow, CoreExpr *call) {
    const CoreExternal *external = call->external;
    Unrest unrest = of_children(flow, call);
    if (!external->function->site->in_library) {
        add(flow, &flow->applied, ANY_UNREST);
        return ANY_UNREST;
    }
    for (size_t i = 0; i < external->arity && external->is_action; i++)
        if (external->passing[i] == CORE_PASS_LAZY || external->passing[i] == CORE_PASS_NORMAL) return ANY_UNREST;
    return unrest;
}

// A value counts where its variable is used, so that a capsule can take its choices away.
static Unrest of_let(Flow *flow, CoreExpr *let) {
    Unrest values = 0;
    for (size_t i = 0; i < let->let.bindings.count; i++) {
        CoreBinding binding = let->let.bindings.items[i];
        add(flow, &binding.variable->unrest, of_expr(flow, binding.value));
        values |= binding.variable->unrest;
    }
    return of_expr(flow, let->let.body) | (let->let.is_recursive ? values : 0);
}

// The variable that `expr` evaluates to a ground normal form, or NULL.
static const CoreVar *grounded_variable(const CoreExpr *expr) {
    if (expr->kind != CORE_BUILTIN || expr->builtin != BUILTIN_GROUND_NORMAL_FORM) return NULL;
    return expr->arguments.items[0]->kind == CORE_VAR ? expr->arguments.items[0]->variable : NULL;
}

// An evaluated number is calm, whatever it came from, and so is a ground normal form without closures.
static Unrest of_case(Flow *flow, CoreExpr *match) {
    Unrest scrutinee = of_expr(flow, match->match.scrutinee);
    if (match->match.mode == CORE_SEQ || !table_has(&flow->numbers, match->match.binder))
        add(flow, &match->match.binder->unrest, scrutinee);
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        CoreVars fields = match->match.alternatives.items[i].fields;
        for (size_t j = 0; j < fields.count; j++) add(flow, &fields.items[j]->unrest, scrutinee);
    }
    Unrest unrest = scrutinee | (core_case_can_fail(match) ? MAY_FAIL : 0);
    Ground ground = {grounded_variable(match->match.scrutinee), flow->ground};
    if (ground.variable) flow->ground = &ground;
    for (size_t i = 1; i < core_child_count(match); i++) unrest |= of_expr(flow, *core_child(match, i));
    flow->ground = ground.outer;
    return unrest;
}

static Unrest of_jump(Flow *flow, const CoreExpr *jump) {
    const CoreExpr *join = table_get(&flow->joins, jump->variable);
    return pass(flow, join->join.parameters, jump->arguments, true);
}

static Unrest by_kind(Flow *flow, CoreExpr *expr) {
    switch (expr->kind) {
    case CORE_VAR: return of_variable(flow, expr->variable);
    case CORE_LITERAL:
    case CORE_CONSTRUCT:
    case CORE_JOIN: return of_children(flow, expr);
    case CORE_CALL:
    case CORE_PARTIAL: return of_call(flow, expr);
    case CORE_APPLY: return of_application(flow, expr);
    case CORE_LET: return of_let(flow, expr);
    case CORE_CASE: return of_case(flow, expr);
    case CORE_JUMP: return of_jump(flow, expr);
    case CORE_CHOICE: return of_children(flow, expr) | MAY_CHOOSE;
    case CORE_FREE: return MAY_BE_FREE;
    case CORE_FAIL: return MAY_FAIL;
    case CORE_BUILTIN: return of_builtin(flow, expr);
    case CORE_FOREIGN: return of_foreign_call(flow, expr);
    case CORE_LAMBDA: break; // removed by lift_lambdas
    }
    UNREACHABLE();
}

// Trees share constants, so each is walked once in a round.
static Unrest of_expr(Flow *flow, CoreExpr *expr) {
    if (!expr->is_constant || expr->arguments.count == 0) return by_kind(flow, expr);
    const Unrest *known = table_get(&flow->constants, expr);
    if (known) return *known;
    Arena *arena = flow->optimizer->program->arena;
    Unrest unrest = by_kind(flow, expr);
    table_put(arena, &flow->constants, expr, arena_copy(arena, &unrest, sizeof unrest));
    return unrest;
}

static void reset(CoreVar **binder, void *unused) {
    (void)unused;
    (*binder)->unrest = 0;
}

static void prepare(Flow *flow, CoreExpr *expr) {
    if (expr->is_constant) return;
    Arena *arena = flow->optimizer->program->arena;
    core_visit_binders(expr, reset, NULL);
    if (expr->kind == CORE_JOIN) table_put(arena, &flow->joins, expr->join.label, expr);
    for (size_t i = 0; expr->kind == CORE_LET && i < expr->let.bindings.count; i++) {
        CoreBinding binding = expr->let.bindings.items[i];
        if (binding.value->kind == CORE_PARTIAL) table_put(arena, &flow->closures, binding.variable, binding.value);
    }
    bool takes_numbers = core_is_builtin_with(expr, TAKES_INTEGERS | TAKES_CHARACTERS | TAKES_FLOATS);
    for (size_t i = 0; i < core_child_count(expr); i++) {
        CoreExpr *child = *core_child(expr, i);
        if (takes_numbers && child->kind == CORE_VAR) table_add(arena, &flow->numbers, child->variable, NULL);
        prepare(flow, child);
    }
}

// What code does flows from callees to callers, and arguments flow the other way.
static void walk_until_settled(Flow *flow, CoreFunctions functions) {
    do {
        flow->has_changed = false;
        flow->constants = (Table){0};
        for (size_t i = 0; i < functions.count; i++) {
            CoreFunction *function = functions.items[flow->passes_arguments ? functions.count - 1 - i : i];
            Unrest unrest = function->body ? of_expr(flow, function->body) : ANY_UNREST;
            if (!flow->passes_arguments) add(flow, &function->facts->unrest, unrest);
        }
    } while (flow->has_changed);
}

// Starts afresh, but for what references are known to hold.
static Flow settled_flow(Optimizer *optimizer, CoreFunctions functions, Unrest stored) {
    Flow flow = {.optimizer = optimizer, .stored = stored};
    for (size_t i = 0; i < functions.count; i++) {
        CoreFunction *function = functions.items[i];
        optimizer_facts(optimizer, function)->unrest = 0;
        for (size_t j = 0; j < function->parameters.count; j++) reset(&function->parameters.items[j], NULL);
        if (function->body) prepare(&flow, function->body);
    }
    walk_until_settled(&flow, functions);
    flow.passes_arguments = true;
    walk_until_settled(&flow, functions);
    // What an argument brings into a reference counts as the own unrest of the code that reads it.
    return flow.stored == stored ? flow : settled_flow(optimizer, functions, flow.stored);
}

void unrest_find(Optimizer *optimizer, CoreFunctions functions, void (*visit_calm_call)(Optimizer *, CoreExpr *call)) {
    Flow flow = settled_flow(optimizer, functions, 0);
    flow.visit_calm_call = visit_calm_call;
    for (size_t i = 0; i < functions.count && visit_calm_call; i++)
        if (functions.items[i]->body) of_expr(&flow, functions.items[i]->body);
}

static Unrest of_parameters(const CoreFunction *function) {
    Unrest unrest = 0;
    for (size_t i = 0; i < function->parameters.count; i++) unrest |= function->parameters.items[i]->unrest;
    return unrest;
}

Unrest unrest_of_all_calls(const CoreFunction *function) { return function->facts->unrest | of_parameters(function); }

bool unrest_is_always_calm(const CoreFunction *function) { return is_calm_call(function, of_parameters(function)); }
