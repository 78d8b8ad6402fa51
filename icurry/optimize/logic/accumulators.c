// Only an accumulator that the loop needs in the end is run ahead, so that hardly any work is wasted. That is a guess:
// a wrong one costs time, and never a value.
#include "icurry/optimize/logic/accumulators.h"

// The expressions that one question may look at. Without an answer by then, the accumulator stays lazy.
enum { MOST_STEPS = 2000 };

// The parameters that are being asked about, innermost first. A recursive call is taken to need them.
typedef struct Question {
    const CoreVar *parameter;
    const struct Question *outer;
} Question;

typedef struct {
    CoreProgram *program;
    Table joins;  // from a label to its CORE_JOIN
    Table thunks; // from the variable of a `let` to its value
    int steps_left;
    CoreFunction *loop;
} Pass;

static bool needs(Pass *pass, CoreExpr *expr, const CoreVar *variable, const Question *questions);

static bool is_variable(const CoreExpr *expr, const CoreVar *variable) {
    return expr->kind == CORE_VAR && expr->variable == variable;
}

static bool needs_parameter(Pass *pass, CoreExpr *body, const CoreVar *parameter, const Question *questions) {
    for (const Question *question = questions; question; question = question->outer)
        if (question->parameter == parameter) return true;
    return needs(pass, body, parameter, &(Question){parameter, questions});
}

static bool needs_argument(Pass *pass, const CoreExpr *call, CoreVars parameters, CoreExpr *body,
                           const CoreVar *variable, const Question *questions) {
    for (size_t i = 0; i < parameters.count; i++)
        if (is_variable(call->arguments.items[i], variable) &&
            needs_parameter(pass, body, parameters.items[i], questions))
            return true;
    return false;
}

static bool let_needs(Pass *pass, CoreExpr *let, const CoreVar *variable, const Question *questions) {
    for (size_t i = 0; i < let->let.bindings.count; i++) {
        CoreBinding binding = let->let.bindings.items[i];
        if (core_mentions(binding.value, variable) && needs(pass, binding.value, variable, questions) &&
            needs(pass, let->let.body, binding.variable, questions))
            return true;
    }
    return needs(pass, let->let.body, variable, questions);
}

static bool branches_need(Pass *pass, CoreExpr *expr, size_t first, const CoreVar *variable,
                          const Question *questions) {
    for (size_t i = first; i < core_child_count(expr); i++)
        if (!needs(pass, *core_child(expr, i), variable, questions)) return false;
    return true;
}

// Whether each value of the expression depends on the variable, in whatever order.
static bool needs(Pass *pass, CoreExpr *expr, const CoreVar *variable, const Question *questions) {
    if (pass->steps_left-- <= 0) return false;
    if (is_variable(expr, variable) || core_never_returns(expr)) return true;
    if (expr->kind == CORE_LET) return let_needs(pass, expr, variable, questions);
    if (expr->kind == CORE_CHOICE) return branches_need(pass, expr, 0, variable, questions);
    if (expr->kind == CORE_CASE)
        return needs(pass, expr->match.scrutinee, variable, questions) ||
               branches_need(pass, expr, 1, variable, questions);
    if (expr->kind == CORE_JOIN) {
        table_put(pass->program->arena, &pass->joins, expr->join.label, expr);
        return needs(pass, expr->join.body, variable, questions);
    }
    if (expr->kind == CORE_JUMP) {
        const CoreExpr *join = table_get(&pass->joins, expr->variable);
        return needs_argument(pass, expr, join->join.parameters, join->join.target, variable, questions) ||
               needs(pass, join->join.target, variable, questions);
    }
    if (expr->kind != CORE_CALL || !expr->function->body) return false;
    return needs_argument(pass, expr, expr->function->parameters, expr->function->body, variable, questions);
}

// A loop that searches drops most of its accumulators. Also notes the thunks that the loop makes.
static bool is_plain_loop(Pass *pass, CoreExpr *expr) {
    if (expr->kind == CORE_CHOICE || expr->kind == CORE_FAIL) return false;
    if (expr->kind == CORE_LET) {
        for (size_t i = 0; i < expr->let.bindings.count; i++) {
            CoreBinding binding = expr->let.bindings.items[i];
            table_put(pass->program->arena, &pass->thunks, binding.variable, binding.value);
        }
        return is_plain_loop(pass, expr->let.body);
    }
    if (expr->kind == CORE_CASE && core_case_can_fail(expr)) return false;
    if (expr->kind != CORE_CASE && expr->kind != CORE_JOIN) return true;
    for (size_t i = 0; i < core_child_count(expr); i++)
        if (!is_plain_loop(pass, *core_child(expr, i))) return false;
    return true;
}

static bool accumulates(Pass *pass, const CoreVar *parameter, const CoreExpr *argument) {
    const CoreExpr *thunk = argument->kind == CORE_VAR ? table_get(&pass->thunks, argument->variable) : NULL;
    if (!thunk || core_is_value(thunk) || !core_mentions(thunk, parameter)) return false;
    pass->steps_left = MOST_STEPS;
    return needs_parameter(pass, pass->loop->body, parameter, NULL);
}

static void run_ahead_of_call(CoreExpr **place, void *context) {
    Pass *pass = context;
    CoreProgram *program = pass->program;
    const CoreExpr *call = *place;
    if (call->kind != CORE_CALL || call->function != pass->loop) return;
    for (size_t i = 0; i < call->arguments.count; i++) {
        const CoreExpr *argument = call->arguments.items[i];
        if (!accumulates(pass, pass->loop->parameters.items[i], argument)) continue;
        CoreExprs operands = CORE_EXPRS(program, core_var(program, argument->variable));
        CoreExpr *attempt = core_builtin(program, BUILTIN_RUN_AHEAD, operands, call->site);
        *place = core_evaluate(program, CORE_RIGID, attempt, core_new_variable(program, NULL), *place, call->site);
    }
}

void accumulators_run_ahead(Optimizer *optimizer, CoreFunctions functions) {
    if (optimizer->program->has_hidden_effects) return;
    Pass pass = {.program = optimizer->program};
    for (size_t i = 0; i < functions.count; i++) {
        pass.loop = functions.items[i];
        if (pass.loop->body && is_plain_loop(&pass, pass.loop->body))
            core_visit_results(&pass.loop->body, run_ahead_of_call, &pass);
    }
}
