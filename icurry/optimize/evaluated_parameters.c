// evaluated_parameters.c: finds the parameters that every call or jump gives an evaluated value.
//
// Their function then needs no test, no frame and no point to resume at for them. The pass first assumes that all
// parameters are evaluated, and then withdraws that wherever an argument is not, until nothing changes.
#include "icurry/optimize/optimizer.h"

static void assume_all(CoreVars variables, bool is_evaluated) {
    for (size_t i = 0; i < variables.count; i++) variables.items[i]->is_evaluated = is_evaluated;
}

static bool is_evaluated(const CoreExpr *atom) {
    return atom->kind == CORE_VAR ? atom->variable->is_evaluated : core_is_evaluated(atom);
}

static void assume(CoreExpr *expr) {
    if (expr->is_constant) return;
    if (expr->kind == CORE_CASE) expr->match.binder->is_evaluated = expr->match.mode != CORE_SEQ;
    if (expr->kind == CORE_JOIN) assume_all(expr->join.parameters, true);
    for (size_t i = 0; expr->kind == CORE_LET && i < expr->let.bindings.count; i++) {
        CoreBinding binding = expr->let.bindings.items[i];
        bool is_node = binding.value->kind == CORE_CONSTRUCT || binding.value->kind == CORE_PARTIAL;
        binding.variable->is_evaluated = is_node && !core_is_constant(binding.value);
    }
    for (size_t i = 0; i < core_child_count(expr); i++) assume(*core_child(expr, i));
}

// Gives whether an assumption was wrong. Nothing is known of the arguments that a partial application still lacks.
static bool pass(CoreVars parameters, CoreExprs arguments) {
    bool has_changed = false;
    for (size_t i = 0; i < parameters.count; i++) {
        if (!parameters.items[i]->is_evaluated || (i < arguments.count && is_evaluated(arguments.items[i]))) continue;
        parameters.items[i]->is_evaluated = false;
        has_changed = true;
    }
    return has_changed;
}

typedef struct {
    CoreProgram *program;
    Table seen_constants;
    Table joins; // from a label to its CORE_JOIN
} Verifier;

// Gives whether an assumption was wrong.
static bool verify(Verifier *verifier, CoreExpr *expr) {
    if (core_is_seen_constant(verifier->program, &verifier->seen_constants, expr)) return false;
    if (expr->kind == CORE_JOIN) table_put(verifier->program->arena, &verifier->joins, expr->join.label, expr);
    bool has_changed = false;
    if (expr->kind == CORE_CALL || expr->kind == CORE_PARTIAL)
        has_changed = pass(expr->function->parameters, expr->arguments);
    if (expr->kind == CORE_JUMP) {
        const CoreExpr *join = table_get(&verifier->joins, expr->variable);
        has_changed = pass(join->join.parameters, expr->arguments);
    }
    for (size_t i = 0; i < core_child_count(expr); i++) has_changed |= verify(verifier, *core_child(expr, i));
    return has_changed;
}

void evaluated_parameters_find(Optimizer *optimizer, CoreFunctions functions, CoreFunctions roots) {
    for (size_t i = 0; i < functions.count; i++) {
        assume_all(functions.items[i]->parameters, true);
        if (functions.items[i]->body) assume(functions.items[i]->body);
    }
    for (size_t i = 0; i < roots.count; i++) assume_all(roots.items[i]->parameters, false);
    Verifier verifier = {.program = optimizer->program};
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        // Callers come last, and what they pass flows to their callees.
        for (size_t i = functions.count; i-- > 0;)
            if (functions.items[i]->body) has_changed |= verify(&verifier, functions.items[i]->body);
    }
}
