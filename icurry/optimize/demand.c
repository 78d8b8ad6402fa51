// demand.c: finds the arguments that a function evaluates before anything else can be observed.
//
// A call may evaluate those first, in the same order, and then needs no thunks for them. Where it may reorder,
// evaluating some other part of the data in between does not count as observable; a failure, an error or an unknown
// call does.
#include "icurry/optimize/unrest.h"

enum {
    // Demands are copied by value at every step, so they have a fixed size. Further ones are merely not made use of.
    MOST_DEMANDED = 12,
    // Rounds over the program, after which a function whose demands still change is said to have none. With an order
    // among them they need not shrink steadily, so they might never settle.
    MOST_ITERATIONS = 12,
};

// The variables that evaluating an expression is sure to evaluate first, in that order.
typedef struct Demands {
    CoreVar *variables[MOST_DEMANDED];
    bool is_rigid[MOST_DEMANDED]; // it waits for a free variable, and neither binds it nor takes it as a value
    size_t count;
    bool is_complete; // nothing else happens, so what follows may add its demands
    bool never_ends;  // the optimistic start for a recursive call: it agrees with any other branch
} Demands;

// The join points around the present place, innermost first, with what their targets demand.
typedef struct Label {
    const CoreExpr *join;
    Demands demands;
    const struct Label *outer;
} Label;

typedef struct {
    Optimizer *optimizer;
    bool reorders; // the order of evaluations cannot be observed, so only the set of variables matters
    bool meets_variables;
    bool rewrites; // the demands of all functions are known, and this last round changes the calls
    const Label *labels;
} Analysis;

static const Demands nothing = {.is_complete = true};
static const Demands unknown = {0};

// Notes what evaluating the variable demands: `&nothing` if it is evaluated, and NULL if its value is not known, so
// that it can only demand itself.
static void set_demands(const Analysis *analysis, CoreVar *variable, const Demands *demands) {
    if (demands && demands != &nothing)
        demands = arena_copy(analysis->optimizer->program->arena, demands, sizeof *demands);
    variable->demands = demands;
}

static size_t place_of(const Demands *demands, const CoreVar *variable) {
    size_t index = 0;
    while (index < demands->count && demands->variables[index] != variable) index++;
    return index;
}

static void add(Demands *demands, CoreVar *variable, bool is_rigid) {
    if (place_of(demands, variable) < demands->count) return;
    if (demands->count == MOST_DEMANDED) {
        demands->is_complete = false;
        return;
    }
    demands->variables[demands->count] = variable;
    demands->is_rigid[demands->count++] = is_rigid;
}

static Demands in_sequence(Demands first, Demands second) {
    if (!first.is_complete || first.never_ends) return first;
    for (size_t i = 0; i < second.count; i++) add(&first, second.variables[i], second.is_rigid[i]);
    first.never_ends = first.is_complete && second.never_ends;
    first.is_complete &= second.is_complete;
    return first;
}

// A branch that never ends has no behaviour to preserve after its own demands, so it may be given those of the other.
static Demands completed_by(Demands demands, Demands other) {
    if (!demands.never_ends) return demands;
    demands.never_ends = false;
    return in_sequence(demands, other);
}

// What a case is sure to demand, whichever of two branches it takes: their common start, or all that they have in
// common if the order does not matter.
static Demands either(const Analysis *analysis, Demands left, Demands right) {
    left = completed_by(left, right);
    right = completed_by(right, left);
    Demands both = {.is_complete = left.is_complete && right.is_complete,
                    .never_ends = left.never_ends && right.never_ends};
    for (size_t i = 0; i < left.count; i++) {
        size_t other = place_of(&right, left.variables[i]);
        if (other < right.count && (other == i || analysis->reorders))
            add(&both, left.variables[i], left.is_rigid[i] && right.is_rigid[other]);
        else if (!analysis->reorders)
            break;
    }
    if (!analysis->reorders && (both.count < left.count || both.count < right.count))
        both.is_complete = both.never_ends = false;
    return both;
}

// Takes out a variable whose scope ends. Evaluating it may do anything, so if the order matters, the demands after it
// are lost too.
static void forget(const Analysis *analysis, Demands *demands, const CoreVar *variable) {
    size_t index = place_of(demands, variable);
    if (index == demands->count) return;
    if (!analysis->reorders) {
        demands->count = index;
        demands->is_complete = demands->never_ends = false;
        return;
    }
    for (demands->count--; index < demands->count; index++) {
        demands->variables[index] = demands->variables[index + 1];
        demands->is_rigid[index] = demands->is_rigid[index + 1];
    }
}

// Only a rigid demand is complete. Any other may bind a free variable or go on with it unbound, and evaluating a later
// argument before that happens could give other values.
static Demands of_atom(const Analysis *analysis, const CoreExpr *atom, bool is_rigid) {
    if (atom->kind != CORE_VAR) return nothing;
    is_rigid |= !analysis->meets_variables;
    Demands demands = nothing;
    if (atom->variable->demands == &nothing) return demands;
    if (atom->variable->demands)
        demands = *atom->variable->demands;
    else
        add(&demands, atom->variable, is_rigid);
    demands.is_complete &= is_rigid;
    return demands;
}

static size_t parameter_index(CoreVars parameters, const CoreVar *variable) {
    size_t index = 0;
    while (parameters.items[index] != variable) index++;
    return index;
}

static bool is_among(CoreVars variables, const CoreVar *variable) {
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i] == variable) return true;
    return false;
}

// The call gets the value instead of the variable. If that was its only use, the simplifier then needs no thunk.
static CoreExpr *evaluate_before(CoreProgram *program, CoreExpr *call, CoreVar *variable, bool is_rigid,
                                 CoreExpr *rest) {
    CoreVar *value = core_new_variable(program, NULL);
    call->arguments = core_exprs(program, call->arguments.count, call->arguments.items);
    for (size_t i = 0; i < call->arguments.count; i++) {
        CoreExpr **argument = &call->arguments.items[i];
        if ((*argument)->kind == CORE_VAR && (*argument)->variable == variable) *argument = core_var(program, value);
    }
    return core_evaluate(program, is_rigid ? CORE_RIGID : CORE_SEQ, core_var(program, variable), value, rest,
                         call->site);
}

// What a call or jump demands, given what its target demands of `parameters`. `wrapper` is around the call.
static Demands of_call(const Analysis *analysis, CoreExpr *call, CoreVars parameters, const Demands *callee,
                       CoreExpr **wrapper) {
    CoreProgram *program = analysis->optimizer->program;
    Demands demands = nothing;
    CoreExpr *operands[MOST_DEMANDED];
    size_t worth_evaluating = 0; // up to the last argument that is a thunk made here; the rest would save nothing
    for (size_t i = 0; i < callee->count; i++) {
        CoreVar *variable = callee->variables[i];
        operands[i] = is_among(parameters, variable) ? call->arguments.items[parameter_index(parameters, variable)]
                                                     : core_var(program, variable);
        const Demands *bound = operands[i]->kind == CORE_VAR ? operands[i]->variable->demands : NULL;
        if (bound && bound != &nothing && is_among(parameters, variable)) worth_evaluating = i + 1;
        demands = in_sequence(demands, of_atom(analysis, operands[i], callee->is_rigid[i]));
    }
    for (size_t i = worth_evaluating; i-- > 0 && analysis->rewrites;)
        if (operands[i]->kind == CORE_VAR)
            *wrapper = evaluate_before(program, call, operands[i]->variable, callee->is_rigid[i], *wrapper);
    return in_sequence(demands, (Demands){.is_complete = callee->is_complete, .never_ends = callee->never_ends});
}

static Demands analyse(const Analysis *analysis, CoreExpr **place);

static Demands of_operation(const Analysis *analysis, CoreExpr *expr, CoreExpr **wrapper, bool is_rigid) {
    if (core_is_atom(expr)) return of_atom(analysis, expr, is_rigid);
    if (expr->kind == CORE_CONSTRUCT || expr->kind == CORE_PARTIAL || core_is_total_arithmetic(expr)) return nothing;
    if (expr->kind == CORE_APPLY) return in_sequence(of_operation(analysis, expr->applied, wrapper, true), unknown);
    if (expr->kind != CORE_CALL || !expr->function->body) return unknown;
    const CoreFacts *callee = expr->function->facts;
    Demands demands = of_call(analysis, expr, expr->function->parameters, callee->demands, wrapper);
    // A callee that reorders leaves out its other evaluations, which nothing here may overtake.
    if (callee->reorders && !analysis->reorders) demands.is_complete = demands.never_ends = false;
    return demands;
}

static Demands of_case(const Analysis *analysis, CoreExpr **place) {
    CoreExpr *match = *place;
    set_demands(analysis, match->match.binder, match->match.mode == CORE_SEQ ? &unknown : &nothing);
    Demands branches = {.is_complete = true, .never_ends = true};
    for (size_t i = 1; i < core_child_count(match); i++) {
        CoreVars fields =
            i <= match->match.alternatives.count ? match->match.alternatives.items[i - 1].fields : CORE_NO_VARS;
        for (size_t j = 0; j < fields.count; j++) set_demands(analysis, fields.items[j], NULL);
        Demands branch = analyse(analysis, core_child(match, i));
        for (size_t j = 0; j < fields.count; j++) forget(analysis, &branch, fields.items[j]);
        branches = either(analysis, branches, branch);
    }
    Demands first = of_operation(analysis, match->match.scrutinee, place, match->match.mode == CORE_RIGID);
    return in_sequence(first, core_case_can_fail(match) ? unknown : branches);
}

static Demands of_let(const Analysis *analysis, CoreExpr *let) {
    CoreBindings bindings = let->let.bindings;
    for (size_t i = 0; i < bindings.count; i++) set_demands(analysis, bindings.items[i].variable, NULL);
    for (size_t i = 0; i < bindings.count; i++) {
        CoreExprKind kind = bindings.items[i].value->kind;
        Demands demands = analyse(analysis, &bindings.items[i].value);
        if (kind == CORE_CONSTRUCT || kind == CORE_PARTIAL)
            set_demands(analysis, bindings.items[i].variable, &nothing);
        else if (!let->let.is_recursive)
            set_demands(analysis, bindings.items[i].variable, &demands);
    }
    Demands demands = analyse(analysis, &let->let.body);
    for (size_t i = 0; i < bindings.count; i++) forget(analysis, &demands, bindings.items[i].variable);
    return demands;
}

static Demands of_join(const Analysis *analysis, CoreExpr *join) {
    for (size_t i = 0; i < join->join.parameters.count; i++)
        set_demands(analysis, join->join.parameters.items[i], NULL);
    Label label = {join, analyse(analysis, &join->join.target), analysis->labels};
    Analysis inside = *analysis;
    inside.labels = &label;
    return analyse(&inside, &join->join.body);
}

static Demands analyse(const Analysis *analysis, CoreExpr **place) {
    CoreExpr *expr = *place;
    if (expr->kind == CORE_CASE) return of_case(analysis, place);
    if (expr->kind == CORE_LET) return of_let(analysis, expr);
    if (expr->kind == CORE_JOIN) return of_join(analysis, expr);
    if (expr->kind == CORE_JUMP) {
        const Label *label = analysis->labels;
        while (label->join->join.label != expr->variable) label = label->outer;
        return of_call(analysis, expr, label->join->join.parameters, &label->demands, place);
    }
    if (expr->kind != CORE_CHOICE) return of_operation(analysis, expr, place, false);
    for (size_t i = 0; i < expr->arguments.count; i++) analyse(analysis, &expr->arguments.items[i]);
    return unknown;
}

static bool are_equal(const Demands *left, const Demands *right) {
    if (left->count != right->count || left->is_complete != right->is_complete || left->never_ends != right->never_ends)
        return false;
    for (size_t i = 0; i < left->count; i++)
        if (left->variables[i] != right->variables[i] || left->is_rigid[i] != right->is_rigid[i]) return false;
    return true;
}

// Gives whether the function's demands have changed.
static bool analyse_function(Analysis *analysis, CoreFunction *function) {
    if (!function->body || function->facts->demands == &unknown) return false;
    analysis->reorders = function->facts->reorders;
    analysis->meets_variables = optimizer_meets_variables(analysis->optimizer, function);
    for (size_t i = 0; i < function->arity; i++) set_demands(analysis, function->parameters.items[i], NULL);
    Demands demands = analyse(analysis, &function->body);
    if (analysis->rewrites || are_equal(&demands, function->facts->demands)) return false;
    function->facts->demands = arena_copy(analysis->optimizer->program->arena, &demands, sizeof demands);
    return true;
}

// Beside a choice, a failure is no fault: it ends one alternative. So an error or a loop must not overtake it.
static bool may_reorder(const Optimizer *optimizer, const CoreFunction *function) {
    if (optimizer->program->has_hidden_effects) return false;
    return optimizer->is_calm || (function->is_calm && !(unrest_of_all_calls(function) & MAY_FAIL));
}

void demand_evaluate_arguments(Optimizer *optimizer, CoreFunctions functions) {
    static const Demands optimistic = {.is_complete = true, .never_ends = true};
    Analysis analysis = {.optimizer = optimizer};
    if (optimizer->is_whole_program && !optimizer->is_calm) unrest_find(optimizer, functions, NULL);
    for (size_t i = 0; i < functions.count; i++) {
        CoreFacts *facts = functions.items[i]->facts;
        facts->demands = facts->is_fenced ? &unknown : &optimistic;
        facts->reorders = may_reorder(optimizer, functions.items[i]);
    }
    bool has_changed = true;
    for (int iteration = 0; has_changed; iteration++) {
        has_changed = false;
        for (size_t i = 0; i < functions.count; i++) {
            if (!analyse_function(&analysis, functions.items[i])) continue;
            has_changed = true;
            // A function that does not settle is given up.
            if (iteration > MOST_ITERATIONS) functions.items[i]->facts->demands = &unknown;
        }
    }
    analysis.rewrites = true;
    for (size_t i = 0; i < functions.count; i++) analyse_function(&analysis, functions.items[i]);
}
