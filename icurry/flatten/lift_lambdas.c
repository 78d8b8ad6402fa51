// lift_lambdas.c: see flatten.h.
//
// If each of n nested lambdas captured the variables of all those around it, as in a `do` block whose last statement
// uses every result, the code would be quadratic. So a lambda that needs very many captures a few *bundles* instead:
// tuples of variables or of other bundles, each built as far outside as its members allow.
#include "icurry/core/core_walk.h"
#include "icurry/flatten/flatten.h"
#include "support/compare.h"

#include <stdlib.h>

// Bundles cost an allocation and a case each, so they start well above what a lambda written by hand captures.
enum { MOST_CAPTURED = 32, BUNDLE_SIZE = 8 };

// The *depth* of a place is the number of lambdas around it, and that of a variable is the depth of its binder.
typedef struct {
    CoreProgram *program;
    const CoreFunction *origin;
    // By depth, the bundles that are to be built just before the lambda of the next one. The last is the present depth.
    VECTOR(CoreBindings) bundles;
    uint32_t lowest_open_depth; // below it lies a local function, whose captured variables are fixed already
    Table lifted;               // from the variable of a local function to its Lifted
} Lifter;

// A lambda or local function that has become a function of its own, with more parameters for what it captures.
typedef struct {
    CoreFunction *function;
    CoreVars captured;
} Lifted;

static CoreExpr *lift(Lifter *lifter, CoreExpr *expr);

static void set_depth(CoreVar **binder, void *context) {
    const Lifter *lifter = context;
    (*binder)->lambda_depth = (uint32_t)lifter->bundles.count - 1;
}

static int compare_depths(const void *left, const void *right) {
    const CoreVar *one = *(CoreVar *const *)left, *other = *(CoreVar *const *)right;
    if (one->lambda_depth != other->lambda_depth) return compare_sizes(one->lambda_depth, other->lambda_depth);
    return compare_sizes(one->id, other->id);
}

// Needs the members ordered by depth. The lambda binds them again, which `define` makes proper by copying it.
static CoreVar *add_bundle(Lifter *lifter, CoreExpr *lambda, CoreVars members) {
    CoreProgram *program = lifter->program;
    CoreVar *bundle = core_new_variable(program, name_intern("bundle"));
    uint32_t depth = VECTOR_LAST(&members)->lambda_depth;
    bundle->lambda_depth = depth > lifter->lowest_open_depth ? depth : lifter->lowest_open_depth;
    const CoreConstructor *tuple = core_tuple(program, (uint32_t)members.count);
    VECTOR_PUSH(program->arena, &lifter->bundles.items[bundle->lambda_depth],
                (CoreBinding){bundle, core_construct(program, tuple, core_variable_exprs(program, members))});
    CoreExpr *unpack = core_case(program, CORE_RIGID, core_var(program, bundle), lifter->origin->site);
    core_add_alternative(program, unpack, tuple, members, lambda->lambda.body);
    lambda->lambda.body = unpack;
    return bundle;
}

static CoreVars bundle_captured(Lifter *lifter, CoreExpr *lambda, CoreVars captured) {
    qsort((void *)captured.items, captured.count, sizeof(CoreVar *), compare_depths);
    while (captured.count > BUNDLE_SIZE) {
        CoreVars fewer = {0};
        size_t next = 0;
        for (; next + BUNDLE_SIZE <= captured.count; next += BUNDLE_SIZE)
            VECTOR_PUSH(lifter->program->arena, &fewer,
                        add_bundle(lifter, lambda, core_vars(lifter->program, BUNDLE_SIZE, captured.items + next)));
        for (; next < captured.count; next++) VECTOR_PUSH(lifter->program->arena, &fewer, captured.items[next]);
        captured = fewer;
    }
    return captured;
}

static CoreExpr *after_bundles(Lifter *lifter, CoreExpr *expr) {
    CoreBindings *bundles = &VECTOR_LAST(&lifter->bundles);
    while (bundles->count > 0) {
        CoreBinding bundle = VECTOR_POP(bundles);
        expr = core_let_one(lifter->program, bundle.variable, bundle.value, expr);
    }
    return expr;
}

static CoreFunction *declare(Lifter *lifter, Name name, size_t arity) {
    CoreFunction *function =
        core_derive_function(lifter->program, lifter->origin, name ? name_text(name) : "lambda", CORE_NO_VARS, NULL);
    function->arity = (uint32_t)arity;
    function->is_local = true;
    return function;
}

static void lift_body(Lifter *lifter, CoreExpr *lambda) {
    VECTOR_PUSH(lifter->program->arena, &lifter->bundles, (CoreBindings){0});
    core_visit_binders(lambda, set_depth, lifter);
    lambda->lambda.body = lift(lifter, lambda->lambda.body);
    lifter->bundles.count--;
}

// Needs a lambda whose body is lifted already.
static void define(Lifter *lifter, const Lifted *lifted, const CoreExpr *lambda) {
    CoreVars parameters = core_vars(lifter->program, lifted->captured.count, lifted->captured.items);
    for (size_t i = 0; i < lambda->lambda.parameters.count; i++)
        VECTOR_PUSH(lifter->program->arena, &parameters, lambda->lambda.parameters.items[i]);
    lifted->function->body =
        core_copy_body(lifter->program, parameters, lambda->lambda.body, &lifted->function->parameters);
}

static CoreExpr *reference(Lifter *lifter, const Lifted *lifted) {
    return core_call(lifter->program, lifted->function, core_variable_exprs(lifter->program, lifted->captured),
                     lifter->origin->site);
}

static CoreExpr *lift_lambda(Lifter *lifter, CoreExpr *lambda) {
    lift_body(lifter, lambda);
    Lifted lifted = {.captured = core_free_variables(lifter->program, lambda)};
    if (lifted.captured.count > MOST_CAPTURED) lifted.captured = bundle_captured(lifter, lambda, lifted.captured);
    lifted.function = declare(lifter, NULL, lifted.captured.count + lambda->lambda.parameters.count);
    define(lifter, &lifted, lambda);
    return after_bundles(lifter, reference(lifter, &lifted));
}

static void capture(const Lifter *lifter, CoreVars *captured, CoreVars variables, uint32_t mark) {
    for (size_t i = 0; i < variables.count; i++) {
        CoreVar *variable = variables.items[i];
        if (variable->mark == mark) continue;
        variable->mark = mark;
        const Lifted *lifted = table_get(&lifter->lifted, variable);
        if (lifted)
            capture(lifter, captured, lifted->captured, mark);
        else
            VECTOR_PUSH(lifter->program->arena, captured, variable);
    }
}

// The functions of one `let` capture the same variables, so that they can call each other.
static CoreVars captured_by(const Lifter *lifter, CoreBindings functions) {
    CoreProgram *program = lifter->program;
    CoreVars used = core_free_variables(program, core_let(program, functions, core_int(program, 0)));
    CoreVars captured = {0};
    capture(lifter, &captured, used, ++program->last_mark);
    return captured;
}

static void lift_functions(Lifter *lifter, CoreBindings functions, CoreVars captured) {
    for (size_t i = 0; i < functions.count; i++) {
        CoreBinding binding = functions.items[i];
        Lifted *lifted = ARENA_NEW(lifter->program->arena, Lifted);
        table_put(lifter->program->arena, &lifter->lifted, binding.variable, lifted);
        *lifted = (Lifted){
            declare(lifter, binding.variable->name, captured.count + binding.value->lambda.parameters.count), captured};
    }
    uint32_t outer = lifter->lowest_open_depth;
    lifter->lowest_open_depth = (uint32_t)lifter->bundles.count;
    for (size_t i = 0; i < functions.count; i++) {
        lift_body(lifter, functions.items[i].value);
        define(lifter, table_get(&lifter->lifted, functions.items[i].variable), functions.items[i].value);
    }
    lifter->lowest_open_depth = outer;
}

// Functions that need too many variables stay, as closures. Gives false if nothing stays.
static bool take_out_functions(Lifter *lifter, CoreExpr *let) {
    CoreBindings functions = {0}, values = {0};
    for (size_t i = 0; i < let->let.bindings.count; i++) {
        CoreBinding binding = let->let.bindings.items[i];
        if (binding.value->kind == CORE_LAMBDA)
            VECTOR_PUSH(lifter->program->arena, &functions, binding);
        else
            VECTOR_PUSH(lifter->program->arena, &values, binding);
    }
    if (functions.count == 0) return true;
    CoreVars captured = captured_by(lifter, functions);
    if (captured.count > MOST_CAPTURED) return true;
    lift_functions(lifter, functions, captured);
    let->let.bindings = values;
    return values.count > 0;
}

// A constructor that lacks arguments is a function like any other.
static CoreExpr *saturate(Lifter *lifter, const CoreExpr *construct) {
    CoreProgram *program = lifter->program;
    CoreVars fields = core_new_variables(program, construct->constructor->arity);
    CoreExpr *whole = core_construct(program, construct->constructor, core_variable_exprs(program, fields));
    return core_apply(program, lift_lambda(lifter, core_lambda(program, fields, whole)), construct->arguments, NULL);
}

static CoreExpr *lift(Lifter *lifter, CoreExpr *expr) {
    if (expr->is_constant) return expr;
    const Lifted *lifted = expr->kind == CORE_VAR ? table_get(&lifter->lifted, expr->variable) : NULL;
    if (lifted) return reference(lifter, lifted);
    if (expr->kind == CORE_LAMBDA) return lift_lambda(lifter, expr);
    core_visit_binders(expr, set_depth, lifter);
    if (expr->kind == CORE_LET && !take_out_functions(lifter, expr)) return lift(lifter, expr->let.body);
    for (size_t i = 0; i < core_child_count(expr); i++) *core_child(expr, i) = lift(lifter, *core_child(expr, i));
    if (expr->kind == CORE_APPLY) return core_apply(lifter->program, expr->applied, expr->arguments, expr->site);
    return expr->kind == CORE_CONSTRUCT && expr->arguments.count < expr->constructor->arity ? saturate(lifter, expr)
                                                                                            : expr;
}

void lift_lambdas(CoreProgram *program, CoreFunction *function) {
    Lifter lifter = {.program = program, .origin = function};
    VECTOR_PUSH(program->arena, &lifter.bundles, (CoreBindings){0});
    for (size_t i = 0; i < function->parameters.count; i++) set_depth(&function->parameters.items[i], &lifter);
    function->body = lift(&lifter, function->body);
}
