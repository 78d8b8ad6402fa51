// simplify.c: the simplifier's walk, and what it does with variables.
#include "icurry/optimize/simplifier.h"
#include "support/unreachable.h"

#include <assert.h>

enum {
    // Over one function. Each round makes use of the new counts of uses, and most functions settle in two or three.
    MOST_ROUNDS = 5,
    // Out of one value. All that is floated is allocated at once, so a long list must stay a chain of thunks.
    MOST_FLOATED_LETS = 16,
    // Sizes are counted only up to here. No decision depends on a larger one, and counting on would be quadratic.
    LARGEST_MEASURED = 1000,
};

VariableFacts *simplify_bind_variable(Simplifier *simplifier, CoreVar *variable) {
    variable->facts = ARENA_NEW(simplifier->program->arena, VariableFacts);
    return variable->facts;
}

void simplify_bind_variables(Simplifier *simplifier, CoreVars variables) {
    for (size_t i = 0; i < variables.count; i++) simplify_bind_variable(simplifier, variables.items[i]);
}

CoreExpr *simplify_bind_arguments(Simplifier *simplifier, CoreVars parameters, CoreExprs arguments, CoreExpr *body) {
    for (size_t i = parameters.count; i-- > 0;)
        body = core_let_one(simplifier->program, parameters.items[i], arguments.items[i], body);
    return body;
}

CoreExpr *simplify_wrap(Prefix prefix, CoreExpr *body) {
    for (size_t i = prefix.count; i-- > 0;) {
        CoreExpr *outer = prefix.items[i];
        if (outer->kind == CORE_LET)
            outer->let.body = body;
        else
            outer->join.body = body;
        body = outer;
    }
    return body;
}

CoreExpr *simplify_resolve_argument(CoreExpr *argument) {
    while (argument->kind == CORE_VAR) {
        const VariableFacts *facts = facts_of_atom(argument);
        if (facts->replacement)
            argument = facts->replacement;
        else if (facts->pending && facts->pending->kind == CORE_VAR)
            argument = facts->pending;
        else
            break;
    }
    return argument;
}

CoreExpr *simplify_known_value(CoreExpr *argument) {
    if (argument->kind == CORE_VAR) return facts_of_atom(argument)->known;
    return core_is_value(argument) ? argument : NULL;
}

CoreExpr *simplify_movable_value(CoreExpr *argument) {
    return argument->kind == CORE_VAR && !facts_of_atom(argument)->stays ? facts_of_atom(argument)->pending : NULL;
}

// Whether a thunk that ends in `result` may give up its lets. One that is only tidied keeps them if it may be a
// function, since it may reach a set in any other module; see set_functions.c.
static bool may_float_from(const Simplifier *simplifier, const CoreExpr *result) {
    return simplifier->optimizer->inlines || (result->kind != CORE_PARTIAL && result->kind != CORE_VAR);
}

// Moves the lets at the top of a simplified value to `prefix`, if that leaves something that needs no thunk.
static CoreExpr *float_lets(Simplifier *simplifier, CoreExpr *value, Prefix *prefix) {
    CoreExpr *inner = value;
    size_t count = 0;
    for (; inner->kind == CORE_LET && count <= MOST_FLOATED_LETS; count++) inner = inner->let.body;
    if (count > MOST_FLOATED_LETS || !(core_is_value(inner) || core_is_atom(inner))) return value;
    if (!may_float_from(simplifier, inner)) return value;
    for (; value != inner; value = value->let.body) VECTOR_PUSH(simplifier->program->arena, prefix, value);
    return inner;
}

void simplify_bind_value(Simplifier *simplifier, CoreVar *variable, CoreExpr *value, Prefix *prefix) {
    value = float_lets(simplifier, value, prefix);
    VariableFacts *facts = simplify_bind_variable(simplifier, variable);
    if (core_is_atom(value)) {
        facts->replacement = value;
        return;
    }
    facts->is_built = core_is_value(value);
    if (facts->is_built) facts->known = value;
    facts->is_evaluated = facts->is_head = core_is_value(value) && !core_is_dictionary_call(value);
    VECTOR_PUSH(simplifier->program->arena, prefix, core_let_one(simplifier->program, variable, value, NULL));
}

// For the value of a thunk. What it evaluates does not lie on the way to the code that follows its `let`.
static CoreExpr *simplify_lazy(Simplifier *simplifier, CoreExpr *value) {
    uint32_t epoch = simplifier->epoch;
    simplifier->laziness++;
    value = value->kind == CORE_FREE ? core_free(simplifier->program) : simplify_expr(simplifier, value, NULL);
    simplifier->laziness--;
    simplifier->epoch = epoch;
    return value;
}

static bool ends_in_value(const Simplifier *simplifier, const CoreExpr *expr) {
    for (size_t count = 0; expr->kind == CORE_LET && count < MOST_FLOATED_LETS; count++) expr = expr->let.body;
    return core_is_value(expr) && may_float_from(simplifier, expr);
}

// For a constant partial application or dictionary. The result is remembered: trees share constants, and an argument
// may be settled twice, so nested ones would take exponential time.
static CoreExpr *simplify_constant(Simplifier *simplifier, CoreExpr *constant) {
    CoreExpr *result = table_get(&simplifier->constants, constant);
    if (result) return result;
    result = simplify_lazy(simplifier, constant);
    if (!core_is_constant(result)) result = constant;
    table_put(simplifier->program->arena, &simplifier->constants, constant, result);
    table_put(simplifier->program->arena, &simplifier->constants, result, result);
    return result;
}

CoreExpr *simplify_settle_argument(Simplifier *simplifier, CoreExpr *argument, Prefix *prefix) {
    argument = simplify_resolve_argument(argument);
    CoreExpr *value = simplify_movable_value(argument);
    if (value && core_is_value(value)) {
        simplify_bind_value(simplifier, argument->variable, simplify_lazy(simplifier, value), prefix);
        argument = simplify_resolve_argument(argument);
    } else if (value) {
        facts_of_atom(argument)->stays = true;
    } else if (argument->kind != CORE_VAR && argument->kind != CORE_CONSTRUCT && argument->arguments.count > 0) {
        return simplify_constant(simplifier, argument);
    }
    return argument->kind == CORE_VAR ? core_var(simplifier->program, argument->variable) : argument;
}

CoreExprs simplify_settle_arguments(Simplifier *simplifier, CoreExprs arguments, Prefix *prefix) {
    CoreExprs settled = core_exprs(simplifier->program, arguments.count, arguments.items);
    for (size_t i = 0; i < settled.count; i++)
        settled.items[i] = simplify_settle_argument(simplifier, settled.items[i], prefix);
    return settled;
}

// Binds a variable that is used once. Whether its value moves is known only after the body has been simplified.
static CoreExpr *simplify_single_use(Simplifier *simplifier, CoreBinding let, CoreExpr *body, const Context *context) {
    VariableFacts *facts = simplify_bind_variable(simplifier, let.variable);
    uint32_t epoch = facts->epoch = simplifier->epoch;
    facts->laziness = simplifier->laziness;
    facts->pending = let.value;
    body = simplify_expr(simplifier, body, context);
    if (!facts->stays) return body;
    simplifier->epoch = epoch;
    Prefix prefix = {0};
    CoreExpr *value = float_lets(simplifier, simplify_lazy(simplifier, let.value), &prefix);
    // If the value has turned out simpler than it looked, the next round may be able to move it after all.
    simplifier->has_changed |=
        core_is_value(value) || core_is_atom(value) || (!optimizer_is_cheap(let.value) && optimizer_is_cheap(value));
    return simplify_wrap(prefix, core_let_one(simplifier->program, let.variable, value, body));
}

// Whether `let x = (let y = a in b) in c` should become `let y = a in let x = b in c`. That pays if `b` is a value,
// which `c` then knows, or if `b` is cheap and so may move to where `c` needs it, though `a` may not.
static bool should_open(const Simplifier *simplifier, CoreBinding let) {
    if (let.value->kind != CORE_LET) return false;
    if (ends_in_value(simplifier, let.value)) return true;
    if (simplifier->is_calm || let.variable->uses > 1 || !let.variable->is_used_strictly) return false;
    CoreExpr *inner = let.value;
    while (inner->kind == CORE_LET) inner = inner->let.body;
    return optimizer_is_cheap(inner);
}

static CoreExpr *with_body(Simplifier *simplifier, const CoreExpr *let, CoreExpr *body) {
    CoreExpr *copy = core_let(simplifier->program, let->let.bindings, body);
    copy->let.is_recursive = let->let.is_recursive;
    return copy;
}

static CoreExpr *simplify_let(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    CoreBinding let = expr->let.bindings.items[0];
    if (let.variable->uses == 0) return simplify_expr(simplifier, expr->let.body, context);
    if (let.variable->uses == 1 && should_open(simplifier, let) &&
        core_size(let.value, LARGEST_MEASURED) < LARGEST_MEASURED) {
        CoreExpr *inner = core_let_one(simplifier->program, let.variable, let.value->let.body, expr->let.body);
        return simplify_expr(simplifier, with_body(simplifier, let.value, inner), context);
    }
    if (let.variable->uses == 1 && !core_is_constant(let.value) && !core_is_dictionary_call(let.value))
        return simplify_single_use(simplifier, let, expr->let.body, context);
    Prefix prefix = {0};
    CoreExpr *value = core_is_constant(let.value) && !simplifier->optimizer->inlines
                          ? let.value
                          : simplify_lazy(simplifier, let.value);
    simplify_bind_value(simplifier, let.variable, value, &prefix);
    return simplify_wrap(prefix, simplify_expr(simplifier, expr->let.body, context));
}

static CoreExpr *simplify_recursive_let(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    CoreBindings old = expr->let.bindings;
    bool is_used = false;
    for (size_t i = 0; i < old.count; i++) {
        is_used |= old.items[i].variable->uses > 0;
        simplify_bind_variable(simplifier, old.items[i].variable);
    }
    CoreBindings bindings = {0};
    for (size_t i = 0; i < old.count && is_used; i++) {
        Prefix prefix = {0};
        CoreExpr *value = float_lets(simplifier, simplify_lazy(simplifier, old.items[i].value), &prefix);
        for (size_t j = 0; j < prefix.count; j++)
            for (size_t k = 0; k < prefix.items[j]->let.bindings.count; k++)
                VECTOR_PUSH(simplifier->program->arena, &bindings, prefix.items[j]->let.bindings.items[k]);
        VECTOR_PUSH(simplifier->program->arena, &bindings, (CoreBinding){old.items[i].variable, value});
    }
    return core_let(simplifier->program, bindings, simplify_expr(simplifier, expr->let.body, context));
}

// `case x of C a b -> a`, for a type with one constructor.
static bool is_selection(const CoreExpr *expr) {
    if (expr->kind != CORE_CASE || expr->match.scrutinee->kind != CORE_VAR) return false;
    const CoreType *type = expr->match.type;
    if (!type || type->is_dictionary || type->constructors.count != 1 || expr->match.alternatives.count != 1)
        return false;
    const CoreExpr *result = expr->match.alternatives.items[0].body;
    while (result->kind == CORE_LET && result->let.bindings.items[0].value->kind == CORE_VAR) result = result->let.body;
    return result->kind == CORE_VAR;
}

// A selection stays out of other thunks. As a thunk of its own, the collector replaces it by the field, which frees the
// other fields; inside another thunk it would keep them alive.
static bool may_move_here(const Simplifier *simplifier, const VariableFacts *facts, CoreExpr *value) {
    if (facts->laziness != simplifier->laziness) {
        if (is_selection(value)) return false;
        if (value->kind == CORE_FREE && simplifier->optimizer->protects_variables) return false;
        if (!simplifier->optimizer->inlines && !core_is_value(value)) return false; // for the reason of may_float_from
    }
    return facts->epoch == simplifier->epoch || optimizer_is_cheap(value);
}

static CoreExpr *simplify_variable(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    expr = simplify_resolve_argument(expr);
    if (expr->kind != CORE_VAR) return simplify_expr(simplifier, expr, context);
    VariableFacts *facts = facts_of_atom(expr);
    CoreExpr *value = simplify_movable_value(expr);
    if (value && may_move_here(simplifier, facts, value)) return simplify_expr(simplifier, value, context);
    facts->stays = true;
    CoreExpr *known = facts->known;
    bool is_applied = context && context->consumer->kind == CORE_APPLY;
    if (known && (is_applied || (context && core_is_dictionary_call(known) && simplifier->optimizer->inlines)))
        return simplify_expr(simplifier, known, context);
    return simplify_rebuild(simplifier, core_var(simplifier->program, expr->variable), context);
}

static CoreExpr *simplify_join(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    VariableFacts *label = simplify_bind_variable(simplifier, expr->join.label);
    if (expr->join.label->uses <= 1) {
        label->join = expr;
        return simplify_expr(simplifier, expr->join.body, context);
    }
    Prefix prefix = {0};
    context = simplify_share_context(simplifier, context, &prefix);
    simplify_bind_variables(simplifier, expr->join.parameters);
    uint32_t epoch = simplifier->epoch;
    if (!simplifier->is_calm) simplifier->epoch++; // any jump may come from behind an evaluation
    CoreExpr *target = simplify_expr(simplifier, expr->join.target, context);
    simplifier->epoch = epoch;
    simplify_add_join(simplifier, expr->join.label, expr->join.parameters, target, &prefix);
    return simplify_wrap(prefix, simplify_expr(simplifier, expr->join.body, context));
}

void simplify_add_join(Simplifier *simplifier, CoreVar *label, CoreVars parameters, CoreExpr *target, Prefix *prefix) {
    CoreExpr *join = core_join(simplifier->program, label, parameters, target, NULL);
    VariableFacts *facts = simplify_bind_variable(simplifier, label);
    if (core_is_atom(target) || target->kind == CORE_JUMP || target->kind == CORE_FAIL)
        facts->tiny_join = join;
    else
        VECTOR_PUSH(simplifier->program->arena, prefix, join);
}

// A jump that stays drops its context, since its target has been simplified in that same context already.
static CoreExpr *simplify_jump(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    const VariableFacts *label = facts_of_atom(expr);
    if (label->join)
        return simplify_expr(simplifier,
                             simplify_bind_arguments(simplifier, label->join->join.parameters, expr->arguments,
                                                     label->join->join.target),
                             context);
    if (label->tiny_join) {
        CoreVars parameters = {0};
        CoreExpr *target = core_copy_body(simplifier->program, label->tiny_join->join.parameters,
                                          label->tiny_join->join.target, &parameters);
        // The uses in the copy are not counted, and any number above 1 is a safe guess.
        for (size_t i = 0; i < parameters.count; i++) parameters.items[i]->uses = 2;
        return simplify_expr(simplifier, simplify_bind_arguments(simplifier, parameters, expr->arguments, target),
                             NULL);
    }
    Prefix prefix = {0};
    CoreExpr *jump =
        core_jump(simplifier->program, expr->variable, simplify_settle_arguments(simplifier, expr->arguments, &prefix));
    return simplify_wrap(prefix, jump);
}

static CoreExpr *simplify_choice(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    assert(!simplifier->function->is_calm);
    Prefix prefix = {0};
    context = simplify_share_context(simplifier, context, &prefix);
    CoreExprs alternatives = {0};
    uint32_t epoch = simplifier->epoch + 1;
    for (size_t i = 0; i < expr->arguments.count; i++) {
        simplifier->epoch = epoch;
        CoreExpr *alternative = simplify_expr(simplifier, expr->arguments.items[i], context);
        // `a ? (b ? c)` is one choice of three.
        bool goes_on =
            alternative->kind == CORE_CHOICE && i + 1 == expr->arguments.count && simplifier->optimizer->inlines;
        CoreExprs added = goes_on ? alternative->arguments : (CoreExprs){&alternative, 1, 1};
        for (size_t j = 0; j < added.count; j++) VECTOR_PUSH(simplifier->program->arena, &alternatives, added.items[j]);
    }
    return simplify_wrap(prefix, core_choice(simplifier->program, alternatives, expr->site));
}

static bool is_evaluated_atom(const CoreExpr *atom) {
    return atom->kind == CORE_VAR ? facts_of_atom(atom)->is_evaluated : core_is_evaluated(atom);
}

static bool is_known_evaluated(const Simplifier *simplifier, const CoreExpr *head) {
    return !simplifier->meets_variables || is_evaluated_atom(head);
}

// The value of a builtin whose operands are simplified, if that is known; else the builtin.
static CoreExpr *decide_builtin(Simplifier *simplifier, CoreExpr *builtin) {
    CoreProgram *program = simplifier->program;
    CoreExpr **operands = builtin->arguments.items;
    if (builtin->builtin == BUILTIN_MAY_MEET_VARIABLES)
        return core_construct(program, core_bool(program, simplifier->meets_variables), CORE_NO_EXPRS);
    if (builtin->builtin == BUILTIN_ARE_EVALUATED && is_known_evaluated(simplifier, operands[0]) &&
        is_known_evaluated(simplifier, operands[1]))
        return core_construct(program, core_bool(program, true), CORE_NO_EXPRS);
    if ((builtin->builtin == BUILTIN_TRY_EVALUATE || builtin->builtin == BUILTIN_LIST_EVALUATE) &&
        is_evaluated_atom(operands[0]))
        return core_construct(program, core_bool(program, true), CORE_NO_EXPRS);
    return fold_builtin(program, builtin);
}

// For an expression whose parts are all atoms.
static CoreExpr *simplify_operation(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    Prefix prefix = {0};
    CoreExpr *result = core_expr(simplifier->program, expr->kind, CORE_NO_EXPRS, NULL);
    *result = *expr;
    result->arguments = simplify_settle_arguments(simplifier, expr->arguments, &prefix);
    result = expr->kind == CORE_BUILTIN ? decide_builtin(simplifier, result) : core_mark_if_constant(result);
    // Reuse waits for the last run of the simplifier: it keeps a matched value alive, which would prevent fusion.
    if (result->kind == CORE_CONSTRUCT && !result->is_constant && !simplifier->optimizer->specialises)
        result = simplify_reuse_matched(simplifier, result);
    return simplify_wrap(prefix, core_never_returns(result) ? result : simplify_rebuild(simplifier, result, context));
}

static CoreExpr *simplify_constructor(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    if (core_is_constant(expr)) return simplify_rebuild(simplifier, expr, context);
    CoreExpr *matched = context ? simplify_match_constructor(simplifier, expr, context) : NULL;
    return matched ? matched : simplify_operation(simplifier, expr, context);
}

// ICurry makes a free variable only as the value of a `let`.
static CoreExpr *simplify_free(Simplifier *simplifier, const Context *context) {
    CoreProgram *program = simplifier->program;
    CoreVar *variable = core_new_variable(program, NULL);
    simplify_bind_variable(simplifier, variable);
    return core_let_one(program, variable, core_free(program),
                        simplify_rebuild(simplifier, core_var(program, variable), context));
}

CoreExpr *simplify_expr(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    switch (expr->kind) {
    case CORE_VAR: return simplify_variable(simplifier, expr, context);
    case CORE_LITERAL: return simplify_rebuild(simplifier, core_literal(simplifier->program, expr->literal), context);
    case CORE_CALL:
    case CORE_PARTIAL: return simplify_call(simplifier, expr->function, expr->arguments, expr, context);
    case CORE_CONSTRUCT: return simplify_constructor(simplifier, expr, context);
    case CORE_APPLY: return simplify_expr(simplifier, expr->applied, &(Context){expr, context, false});
    case CORE_CASE: return simplify_expr(simplifier, expr->match.scrutinee, &(Context){expr, context, false});
    case CORE_LET:
        return expr->let.is_recursive ? simplify_recursive_let(simplifier, expr, context)
                                      : simplify_let(simplifier, expr, context);
    case CORE_JOIN: return simplify_join(simplifier, expr, context);
    case CORE_JUMP: return simplify_jump(simplifier, expr, context);
    case CORE_CHOICE: return simplify_choice(simplifier, expr, context);
    case CORE_FREE: return simplify_free(simplifier, context);
    case CORE_FAIL: return core_fail(simplifier->program, expr->site);
    case CORE_BUILTIN:
    case CORE_FOREIGN: return simplify_operation(simplifier, expr, context);
    case CORE_LAMBDA: break; // removed by lift_lambdas
    }
    UNREACHABLE();
}

CoreExpr *simplify_rebuild(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    if (!context) return expr;
    if (context->consumer->kind == CORE_CASE) return simplify_rebuild_case(simplifier, expr, context);
    Prefix prefix = {0};
    CoreExprs arguments = {0};
    const CoreSite *site = context->consumer->site;
    context = simplify_take_arguments(simplifier, context, &arguments);
    CoreExpr *apply =
        core_expr(simplifier->program, CORE_APPLY, simplify_settle_arguments(simplifier, arguments, &prefix), site);
    apply->applied = expr;
    return simplify_wrap(prefix, simplify_rebuild(simplifier, apply, context));
}

const Context *simplify_take_arguments(Simplifier *simplifier, const Context *context, CoreExprs *arguments) {
    for (; context && context->consumer->kind == CORE_APPLY; context = context->next)
        for (size_t i = 0; i < context->consumer->arguments.count; i++)
            VECTOR_PUSH(simplifier->program->arena, arguments, context->consumer->arguments.items[i]);
    return context;
}

void simplify_function(Optimizer *optimizer, CoreFunction *function) {
    CoreFacts *facts = optimizer_facts(optimizer, function);
    if (facts->progress != UNTOUCHED || !function->body) return;
    facts->progress = IN_PROGRESS;
    Simplifier simplifier = {.optimizer = optimizer,
                             .program = optimizer->program,
                             .function = function,
                             .is_calm = optimizer_is_calm(optimizer, function),
                             .meets_variables = optimizer_meets_variables(optimizer, function),
                             .has_changed = true};
    for (int round = 0; round < (optimizer->inlines ? MOST_ROUNDS : 1) && simplifier.has_changed; round++) {
        simplifier.has_changed = false;
        simplifier.constants = (Table){0};
        simplifier.inlined = core_size(function->body, LARGEST_MEASURED);
        occurrences_count(function->parameters, function->body);
        if (optimizer->inlines) {
            sink_lets(optimizer->program, simplifier.is_calm, &function->body);
            occurrences_count(function->parameters, function->body);
        }
        simplify_bind_variables(&simplifier, function->parameters);
        function->body = simplify_expr(&simplifier, function->body, NULL);
    }
    occurrences_count(function->parameters, function->body);
    facts->size = core_size(function->body, LARGEST_MEASURED);
    facts->is_cheap = optimizer->inlines && optimizer_is_cheap(function->body);
    facts->progress = SIMPLIFIED;
}
