// set_functions.c: keeps the optimiser from changing which choices a set captures.
//
// `set1 f x` evaluates its own copy of the thunk `f`. So the choices and failures of that thunk's expression are inside
// the set, and those of the variables that it refers to are outside. For any other thunk that border does not matter,
// and the simplifier moves it freely: `let f = (let c = 0 ? 1 in add c)` becomes `let c = 0 ? 1 in let f = add c`.
//
// This pass follows the function of each set backwards, through parameters and fields, to the thunks that it may be. It
// makes each of those the call of a new function that is *fenced*: nothing moves into it or out of it.
#include "icurry/optimize/optimizer.h"

typedef struct {
    Optimizer *optimizer;
    Table variables;  // those that may be the function of a set
    Table fields;     // from a constructor to a `bool` for each field, which says the same
    bool has_escaped; // so may any argument of an unknown function or of C code
    bool has_changed;
    Table seen_constants; // in this round
} Flow;

static bool is_marked(const Flow *flow, const CoreVar *variable) { return table_has(&flow->variables, variable); }

static void mark(Flow *flow, const CoreExpr *atom) {
    if (atom->kind != CORE_VAR) return;
    flow->has_changed |= table_add(flow->optimizer->program->arena, &flow->variables, atom->variable, NULL);
}

// A partial application lacks arguments, and which call will bring them is not known.
static void mark_arguments(Flow *flow, CoreVars parameters, CoreExprs arguments) {
    for (size_t i = 0; i < parameters.count; i++) {
        if (!is_marked(flow, parameters.items[i])) continue;
        if (i < arguments.count) {
            mark(flow, arguments.items[i]);
        } else if (!flow->has_escaped) {
            flow->has_escaped = true;
            flow->has_changed = true;
        }
    }
}

static void mark_fields(Flow *flow, const CoreAlternative *alternative) {
    Arena *arena = flow->optimizer->program->arena;
    for (size_t i = 0; i < alternative->fields.count; i++) {
        if (!is_marked(flow, alternative->fields.items[i])) continue;
        if (!table_has(&flow->fields, alternative->constructor))
            table_put(arena, &flow->fields, alternative->constructor,
                      ARENA_ARRAY(arena, bool, alternative->fields.count));
        bool *marked = table_get(&flow->fields, alternative->constructor);
        flow->has_changed |= !marked[i];
        marked[i] = true;
    }
}

static void mark_operands(Flow *flow, const CoreExpr *expr) {
    const bool *fields = expr->kind == CORE_CONSTRUCT ? table_get(&flow->fields, expr->constructor) : NULL;
    bool takes_any = flow->has_escaped && (expr->kind == CORE_APPLY || expr->kind == CORE_FOREIGN);
    // What is put into an IORef comes back as the field of an unboxed tuple.
    if (core_is_builtin_with(expr, USES_REFERENCE))
        takes_any = table_has(&flow->fields, core_unboxed_tuple(flow->optimizer->program, 1));
    for (size_t i = 0; i < expr->arguments.count; i++)
        if (takes_any || (fields && fields[i])) mark(flow, expr->arguments.items[i]);
    if (expr->kind == CORE_BUILTIN && expr->builtin == BUILTIN_SET_VALUES) mark(flow, expr->arguments.items[0]);
}

// The join points around the present place, innermost first.
typedef struct Joins {
    const CoreExpr *join;
    const struct Joins *outer;
} Joins;

// Uses come before binders, so that one walk follows a variable through a whole function.
static void follow(Flow *flow, CoreExpr *expr, const Joins *joins) {
    if (core_is_seen_constant(flow->optimizer->program, &flow->seen_constants, expr)) return;
    Joins inner = {expr, joins};
    for (size_t i = core_child_count(expr); i-- > 0;)
        follow(flow, *core_child(expr, i), expr->kind == CORE_JOIN ? &inner : joins);
    if (expr->kind == CORE_CALL || expr->kind == CORE_PARTIAL) {
        mark_arguments(flow, expr->function->parameters, expr->arguments);
    } else if (expr->kind == CORE_JUMP) {
        while (joins->join->join.label != expr->variable) joins = joins->outer;
        mark_arguments(flow, joins->join->join.parameters, expr->arguments);
    } else if (expr->kind == CORE_CASE) {
        for (size_t i = 0; i < expr->match.alternatives.count; i++)
            mark_fields(flow, &expr->match.alternatives.items[i]);
    } else if (expr->kind == CORE_LET) {
        for (size_t i = 0; i < expr->let.bindings.count; i++)
            if (is_marked(flow, expr->let.bindings.items[i].variable)) mark(flow, expr->let.bindings.items[i].value);
    } else {
        mark_operands(flow, expr);
    }
}

static void note_if_function(CoreExpr **result, void *context) {
    bool *may_be_function = context;
    const CoreExpr *expr = *result;
    if (expr->kind != CORE_CONSTRUCT && expr->kind != CORE_LITERAL && expr->kind != CORE_BUILTIN)
        *may_be_function = true;
}

// The marks are rough, as all lists share one constructor. So a thunk whose results are plainly data is left alone.
static bool is_thunk_of_function(CoreExpr **value) {
    if (core_is_atom(*value) || core_is_value(*value) || (*value)->kind == CORE_FREE) return false;
    bool may_be_function = false;
    core_visit_results(value, note_if_function, &may_be_function);
    return may_be_function;
}

static CoreExpr *fenced_call(Optimizer *optimizer, const CoreFunction *owner, CoreExpr *value) {
    CoreProgram *program = optimizer->program;
    CoreVars captured = core_free_variables(program, value);
    CoreVars parameters = {0};
    CoreExpr *body = core_copy_body(program, captured, value, &parameters);
    CoreFunction *function = core_derive_function(program, owner, "fenced", parameters, body);
    optimizer_facts(optimizer, function)->is_fenced = true;
    return core_call(program, function, core_variable_exprs(program, captured), owner->site);
}

static void fence_within(const Flow *flow, const CoreFunction *owner, CoreExpr *expr) {
    if (expr->is_constant) return;
    for (size_t i = 0; i < core_child_count(expr); i++) fence_within(flow, owner, *core_child(expr, i));
    for (size_t i = 0; expr->kind == CORE_LET && i < expr->let.bindings.count; i++) {
        CoreBinding *binding = &expr->let.bindings.items[i];
        if (is_marked(flow, binding->variable) && is_thunk_of_function(&binding->value))
            binding->value = fenced_call(flow->optimizer, owner, binding->value);
    }
}

void set_functions_fence(Optimizer *optimizer, CoreFunctions functions) {
    Flow flow = {.optimizer = optimizer, .has_changed = true};
    while (flow.has_changed) {
        flow.has_changed = false;
        flow.seen_constants = (Table){0};
        for (size_t i = 0; i < functions.count; i++)
            if (functions.items[i]->body) follow(&flow, functions.items[i]->body, NULL);
    }
    for (size_t i = 0; i < functions.count; i++)
        if (functions.items[i]->body) fence_within(&flow, functions.items[i], functions.items[i]->body);
}
