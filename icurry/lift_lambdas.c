// lift_lambdas.c: see flatten.h.
#include "icurry/core_walk.h"
#include "icurry/flatten.h"
#include "support/graph.h"

typedef struct {
    CoreProgram *program;
    const CoreFunction *origin;
} Lifter;

// The `scratch` of a local function's variable.
typedef struct {
    CoreFunction *function;
    CoreVars captured;
} Lifted;

typedef VECTOR(CoreVars) VariableSets;

static CoreExpr *lift(Lifter *lifter, CoreExpr *expr);

static CoreFunction *declare(Lifter *lifter, Name name, size_t arity) {
    CoreFunction *function =
        core_derive_function(lifter->program, lifter->origin, name ? name_text(name) : "lambda", CORE_NO_VARS, NULL);
    function->arity = (uint32_t)arity;
    function->is_local = true;
    return function;
}

// Needs a lambda whose body is lifted already.
static void define(Lifter *lifter, CoreFunction *function, CoreVars captured, const CoreExpr *lambda) {
    CoreVars parameters = core_vars(lifter->program, captured.count, captured.items);
    for (size_t i = 0; i < lambda->lambda.parameters.count; i++)
        VECTOR_PUSH(lifter->program->arena, &parameters, lambda->lambda.parameters.items[i]);
    function->body = core_copy_body(lifter->program, parameters, lambda->lambda.body, &function->parameters);
}

static CoreExpr *reference(Lifter *lifter, const Lifted *lifted) {
    return core_call(lifter->program, lifted->function, core_variable_exprs(lifter->program, lifted->captured),
                     lifter->origin->site);
}

static CoreExpr *lift_lambda(Lifter *lifter, CoreExpr *lambda) {
    lambda->lambda.body = lift(lifter, lambda->lambda.body);
    Lifted lifted = {.captured = core_free_variables(lifter->program, lambda)};
    lifted.function = declare(lifter, NULL, lifted.captured.count + lambda->lambda.parameters.count);
    define(lifter, lifted.function, lifted.captured, lambda);
    return reference(lifter, &lifted);
}

static void capture(CoreProgram *program, CoreVars *captured, CoreVars variables, uint32_t mark) {
    for (size_t i = 0; i < variables.count; i++) {
        CoreVar *variable = variables.items[i];
        if (variable->mark == mark) continue;
        variable->mark = mark;
        if (variable->scratch)
            capture(program, captured, ((const Lifted *)variable->scratch)->captured, mark);
        else
            VECTOR_PUSH(program->arena, captured, variable);
    }
}

// The functions of one component capture the same variables, so that they can call each other.
static void lift_functions(Lifter *lifter, CoreBindings bindings, GraphNodes component, VariableSets free_variables) {
    CoreProgram *program = lifter->program;
    GraphNodes functions = {0};
    uint32_t mark = ++program->last_mark;
    for (size_t i = 0; i < component.count; i++) {
        CoreBinding binding = bindings.items[component.items[i]];
        if (binding.value->kind != CORE_LAMBDA) continue;
        binding.variable->mark = mark;
        VECTOR_PUSH(program->arena, &functions, component.items[i]);
    }
    CoreVars captured = {0};
    for (size_t i = 0; i < functions.count; i++)
        capture(program, &captured, free_variables.items[functions.items[i]], mark);
    for (size_t i = 0; i < functions.count; i++) {
        CoreBinding binding = bindings.items[functions.items[i]];
        Lifted *lifted = binding.variable->scratch = ARENA_NEW(program->arena, Lifted);
        *lifted = (Lifted){
            declare(lifter, binding.variable->name, captured.count + binding.value->lambda.parameters.count), captured};
    }
    for (size_t i = 0; i < functions.count; i++) {
        CoreBinding binding = bindings.items[functions.items[i]];
        binding.value->lambda.body = lift(lifter, binding.value->lambda.body);
        define(lifter, ((Lifted *)binding.variable->scratch)->function, captured, binding.value);
    }
}

static GraphComponents order_bindings(CoreProgram *program, CoreBindings bindings, VariableSets *free_variables) {
    Table binding_of = {0};
    for (size_t i = 0; i < bindings.count; i++)
        table_put(program->arena, &binding_of, bindings.items[i].variable, &bindings.items[i]);
    Graph graph = graph_new(program->arena, bindings.count);
    for (size_t i = 0; i < bindings.count; i++) {
        CoreVars used = core_free_variables(program, bindings.items[i].value);
        VECTOR_PUSH(program->arena, free_variables, used);
        for (size_t j = 0; j < used.count; j++) {
            const CoreBinding *other = table_get(&binding_of, used.items[j]);
            if (other) graph_add_edge(&graph, i, (size_t)(other - bindings.items));
        }
    }
    return graph_components(&graph);
}

static CoreExpr *lift_let(Lifter *lifter, CoreExpr *let) {
    CoreBindings bindings = let->let.bindings;
    VariableSets free_variables = {0};
    GraphComponents components = order_bindings(lifter->program, bindings, &free_variables);
    CoreExpr *result = NULL;
    CoreExpr **end = &result;
    for (size_t i = 0; i < components.count; i++) {
        GraphNodes nodes = components.items[i].nodes;
        lift_functions(lifter, bindings, nodes, free_variables);
        CoreBindings values = {0};
        for (size_t j = 0; j < nodes.count; j++) {
            CoreBinding binding = bindings.items[nodes.items[j]];
            if (binding.value->kind != CORE_LAMBDA)
                VECTOR_PUSH(lifter->program->arena, &values,
                            (CoreBinding){binding.variable, lift(lifter, binding.value)});
        }
        if (values.count == 0) continue;
        *end = core_let(lifter->program, values, NULL);
        (*end)->let.is_recursive = components.items[i].cyclic;
        end = &(*end)->let.body;
    }
    *end = lift(lifter, let->let.body);
    return result;
}

// A constructor that lacks arguments is a function like any other.
static CoreExpr *saturate(Lifter *lifter, const CoreExpr *construct) {
    CoreProgram *program = lifter->program;
    CoreVars fields = core_new_variables(program, construct->constructor->arity);
    CoreExpr *whole = core_construct(program, construct->constructor, core_variable_exprs(program, fields));
    return core_apply(program, lift_lambda(lifter, core_lambda(program, fields, whole)), construct->arguments, NULL);
}

static CoreExpr *lift(Lifter *lifter, CoreExpr *expr) {
    if (expr->kind == CORE_VAR && expr->variable->scratch) return reference(lifter, expr->variable->scratch);
    if (expr->kind == CORE_LAMBDA) return lift_lambda(lifter, expr);
    if (expr->kind == CORE_LET && (expr->let.is_recursive || expr->let.bindings.items[0].value->kind == CORE_LAMBDA))
        return lift_let(lifter, expr);
    for (size_t i = 0; i < core_child_count(expr); i++) *core_child(expr, i) = lift(lifter, *core_child(expr, i));
    if (expr->kind == CORE_APPLY) return core_apply(lifter->program, expr->applied, expr->arguments, expr->site);
    return expr->kind == CORE_CONSTRUCT && expr->arguments.count < expr->constructor->arity ? saturate(lifter, expr)
                                                                                            : expr;
}

void lift_lambdas(CoreProgram *program, CoreFunction *function) {
    function->body = lift(&(Lifter){program, function}, function->body);
}
