// simplify.c: the simplifier's walk, and what it does with variables.
#include "icurry/optimize/simplifier.h"
#include "support/unreachable.h"

enum {
    MOST_ROUNDS = 5,
    MOST_FLOATED_LETS = 16, // out of one value, so that a long list is built piece by piece
    LARGEST_CHEAP = 60,
    LARGEST_MEASURED = 1000,
};

VariableFacts *bind_variable(Simplifier *simplifier, CoreVar *variable) {
    variable->facts = ARENA_NEW(simplifier->program->arena, VariableFacts);
    return variable->facts;
}

void bind_variables(Simplifier *simplifier, CoreVars variables) {
    for (size_t i = 0; i < variables.count; i++) bind_variable(simplifier, variables.items[i]);
}

CoreExpr *bind_arguments(Simplifier *simplifier, CoreVars parameters, CoreExprs arguments, CoreExpr *body) {
    for (size_t i = parameters.count; i-- > 0;)
        body = core_let_one(simplifier->program, parameters.items[i], arguments.items[i], body);
    return body;
}

CoreExpr *wrap(Prefix prefix, CoreExpr *body) {
    for (size_t i = prefix.count; i-- > 0;) {
        CoreExpr *outer = prefix.items[i];
        *(outer->kind == CORE_LET ? &outer->let.body : &outer->join.body) = body;
        body = outer;
    }
    return body;
}

bool is_dictionary_call(const CoreExpr *expr) { return expr->kind == CORE_CALL && expr->function->is_dictionary; }
bool is_value(const CoreExpr *expr) {
    return expr->kind == CORE_CONSTRUCT || expr->kind == CORE_PARTIAL || is_dictionary_call(expr);
}

// The alternatives of a choice run in tasks of their own, so no other branch could share their work.
static bool is_cheap_within(CoreExpr *expr, size_t *steps) {
    if (core_is_atom(expr) || expr->kind == CORE_CHOICE) return true;
    if (++*steps > LARGEST_CHEAP || expr->kind == CORE_APPLY || expr->kind == CORE_FOREIGN) return false;
    if (expr->kind == CORE_BUILTIN && !builtin_has(expr->builtin, IS_ARITHMETIC)) return never_returns(expr);
    if (expr->kind == CORE_CALL) return is_value(expr) || (expr->function->facts && expr->function->facts->is_cheap);
    for (size_t i = 0; i < core_child_count(expr); i++)
        if (!is_cheap_within(*core_child(expr, i), steps)) return false;
    return true;
}

bool is_cheap(CoreExpr *expr) { return is_cheap_within(expr, &(size_t){0}); }

CoreExpr *resolve_argument(CoreExpr *argument) {
    while (argument->kind == CORE_VAR) {
        const VariableFacts *binding = binding_of(argument);
        if (binding->replacement)
            argument = binding->replacement;
        else if (binding->pending && binding->pending->kind == CORE_VAR)
            argument = binding->pending;
        else
            break;
    }
    return argument;
}

CoreExpr *known_value(CoreExpr *argument) {
    if (argument->kind == CORE_VAR) return binding_of(argument)->known;
    return is_value(argument) ? argument : NULL;
}

CoreExpr *movable_value(CoreExpr *argument) {
    return argument->kind == CORE_VAR && !binding_of(argument)->stays ? binding_of(argument)->pending : NULL;
}

// Moves the lets at the top of a simplified value to `prefix`, if that leaves something that needs no thunk.
static CoreExpr *float_lets(Simplifier *simplifier, CoreExpr *value, Prefix *prefix) {
    CoreExpr *inner = value;
    size_t count = 0;
    for (; inner->kind == CORE_LET && count <= MOST_FLOATED_LETS; count++) inner = inner->let.body;
    if (count > MOST_FLOATED_LETS || !(is_value(inner) || core_is_atom(inner))) return value;
    for (; value != inner; value = value->let.body) VECTOR_PUSH(simplifier->program->arena, prefix, value);
    return inner;
}

void bind_value(Simplifier *simplifier, CoreVar *variable, CoreExpr *value, Prefix *prefix) {
    value = float_lets(simplifier, value, prefix);
    VariableFacts *binding = bind_variable(simplifier, variable);
    if (core_is_atom(value)) {
        binding->replacement = value;
        return;
    }
    if (is_value(value)) binding->known = value;
    binding->is_evaluated = binding->is_head = is_value(value) && !is_dictionary_call(value);
    VECTOR_PUSH(simplifier->program->arena, prefix, core_let_one(simplifier->program, variable, value, NULL));
}

static CoreExpr *simplify_lazy(Simplifier *simplifier, CoreExpr *value) {
    uint32_t epoch = simplifier->epoch;
    simplifier->laziness++;
    value = value->kind == CORE_FREE ? core_free(simplifier->program) : simplify_expr(simplifier, value, NULL);
    simplifier->laziness--;
    simplifier->epoch = epoch;
    return value;
}

static bool ends_in_value(const CoreExpr *expr) {
    for (size_t count = 0; expr->kind == CORE_LET && count < MOST_FLOATED_LETS; count++) expr = expr->let.body;
    return is_value(expr);
}

// For a partial application or a dictionary. An argument may be settled twice, and so may the arguments within it.
static CoreExpr *simplify_constant(Simplifier *simplifier, CoreExpr *constant) {
    CoreExpr *result = table_get(&simplifier->constants, constant);
    if (result) return result;
    result = simplify_lazy(simplifier, constant);
    if (!core_is_constant(result)) result = constant;
    table_put(simplifier->program->arena, &simplifier->constants, constant, result);
    table_put(simplifier->program->arena, &simplifier->constants, result, result);
    return result;
}

CoreExpr *settle_argument(Simplifier *simplifier, CoreExpr *argument, Prefix *prefix) {
    argument = resolve_argument(argument);
    CoreExpr *value = movable_value(argument);
    if (value && is_value(value)) {
        bind_value(simplifier, argument->variable, simplify_lazy(simplifier, value), prefix);
        argument = resolve_argument(argument);
    } else if (value) {
        binding_of(argument)->stays = true;
    } else if (argument->kind != CORE_VAR && argument->kind != CORE_CONSTRUCT && argument->arguments.count > 0) {
        return simplify_constant(simplifier, argument);
    }
    return argument->kind == CORE_VAR ? core_var(simplifier->program, argument->variable) : argument;
}

CoreExprs settle_arguments(Simplifier *simplifier, CoreExprs arguments, Prefix *prefix) {
    CoreExprs settled = core_exprs(simplifier->program, arguments.count, arguments.items);
    for (size_t i = 0; i < settled.count; i++) settled.items[i] = settle_argument(simplifier, settled.items[i], prefix);
    return settled;
}

// Binds a variable that is used once. Whether its value moves is known only after the body has been simplified.
static CoreExpr *simplify_single_use(Simplifier *simplifier, CoreBinding let, CoreExpr *body, const Context *context) {
    VariableFacts *binding = bind_variable(simplifier, let.variable);
    uint32_t epoch = binding->epoch = simplifier->epoch;
    binding->laziness = simplifier->laziness;
    binding->pending = let.value;
    body = simplify_expr(simplifier, body, context);
    if (!binding->stays) return body;
    simplifier->epoch = epoch;
    Prefix prefix = {0};
    CoreExpr *value = float_lets(simplifier, simplify_lazy(simplifier, let.value), &prefix);
    simplifier->has_changed |= is_value(value) || core_is_atom(value) || (!is_cheap(let.value) && is_cheap(value));
    return wrap(prefix, core_let_one(simplifier->program, let.variable, value, body));
}

// Whether the lets at the top of the value should go in front of its own: then the rest is a known value, or is cheap
// enough to move to where it is needed.
static bool should_open(const Simplifier *simplifier, CoreBinding let) {
    if (let.value->kind != CORE_LET) return false;
    if (ends_in_value(let.value)) return true;
    if (simplifier->optimizer->is_calm || let.variable->uses > 1 || !let.variable->is_used_strictly) return false;
    CoreExpr *inner = let.value;
    while (inner->kind == CORE_LET) inner = inner->let.body;
    return is_cheap(inner);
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
    if (let.variable->uses == 1 && !core_is_constant(let.value) && !is_dictionary_call(let.value))
        return simplify_single_use(simplifier, let, expr->let.body, context);
    Prefix prefix = {0};
    CoreExpr *value = core_is_constant(let.value) && !simplifier->optimizer->inlines
                          ? let.value
                          : simplify_lazy(simplifier, let.value);
    bind_value(simplifier, let.variable, value, &prefix);
    return wrap(prefix, simplify_expr(simplifier, expr->let.body, context));
}

static CoreExpr *simplify_recursive_let(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    CoreBindings old = expr->let.bindings;
    bool is_used = false;
    for (size_t i = 0; i < old.count; i++) {
        is_used |= old.items[i].variable->uses > 0;
        bind_variable(simplifier, old.items[i].variable);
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

static bool is_selection(const CoreExpr *expr) {
    if (expr->kind != CORE_CASE || expr->match.scrutinee->kind != CORE_VAR) return false;
    const CoreType *type = expr->match.type;
    if (!type || type->is_dictionary || type->constructors.count != 1 || expr->match.alternatives.count != 1)
        return false;
    const CoreExpr *result = expr->match.alternatives.items[0].body;
    while (result->kind == CORE_LET && result->let.bindings.items[0].value->kind == CORE_VAR) result = result->let.body;
    return result->kind == CORE_VAR;
}

// The collector makes the selection of a selector thunk. Inside another thunk, it would keep the other fields alive.
static bool may_move_here(const Simplifier *simplifier, const VariableFacts *binding, CoreExpr *value) {
    if (binding->laziness != simplifier->laziness && is_selection(value)) return false;
    return binding->epoch == simplifier->epoch || is_cheap(value);
}

static CoreExpr *simplify_variable(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    expr = resolve_argument(expr);
    if (expr->kind != CORE_VAR) return simplify_expr(simplifier, expr, context);
    VariableFacts *binding = binding_of(expr);
    CoreExpr *value = movable_value(expr);
    if (value && may_move_here(simplifier, binding, value)) return simplify_expr(simplifier, value, context);
    binding->stays = true;
    CoreExpr *known = binding->known;
    bool is_applied = context && context->consumer->kind == CORE_APPLY;
    if (known && (is_applied || (context && is_dictionary_call(known) && simplifier->optimizer->inlines)))
        return simplify_expr(simplifier, known, context);
    return rebuild(simplifier, core_var(simplifier->program, expr->variable), context);
}

static CoreExpr *simplify_join(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    VariableFacts *label = bind_variable(simplifier, expr->join.label);
    if (expr->join.label->uses <= 1) {
        label->join = expr;
        return simplify_expr(simplifier, expr->join.body, context);
    }
    Prefix prefix = {0};
    context = share_context(simplifier, context, &prefix);
    bind_variables(simplifier, expr->join.parameters);
    uint32_t epoch = simplifier->epoch;
    simplifier->epoch += !simplifier->optimizer->is_calm;
    CoreExpr *target = simplify_expr(simplifier, expr->join.target, context);
    simplifier->epoch = epoch;
    add_join(simplifier, expr->join.label, expr->join.parameters, target, &prefix);
    return wrap(prefix, simplify_expr(simplifier, expr->join.body, context));
}

void add_join(Simplifier *simplifier, CoreVar *label, CoreVars parameters, CoreExpr *target, Prefix *prefix) {
    CoreExpr *join = core_join(simplifier->program, label, parameters, target, NULL);
    VariableFacts *binding = bind_variable(simplifier, label);
    if (core_is_atom(target) || target->kind == CORE_JUMP || target->kind == CORE_FAIL)
        binding->tiny_join = join;
    else
        VECTOR_PUSH(simplifier->program->arena, prefix, join);
}

// A jump leaves its context behind: the target has been simplified in the same one.
static CoreExpr *simplify_jump(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    const VariableFacts *label = binding_of(expr);
    if (label->join)
        return simplify_expr(
            simplifier,
            bind_arguments(simplifier, label->join->join.parameters, expr->arguments, label->join->join.target),
            context);
    if (label->tiny_join) {
        CoreVars parameters = {0};
        CoreExpr *target = core_copy_body(simplifier->program, label->tiny_join->join.parameters,
                                          label->tiny_join->join.target, &parameters);
        for (size_t i = 0; i < parameters.count; i++) parameters.items[i]->uses = 2;
        return simplify_expr(simplifier, bind_arguments(simplifier, parameters, expr->arguments, target), NULL);
    }
    Prefix prefix = {0};
    CoreExpr *jump =
        core_jump(simplifier->program, expr->variable, settle_arguments(simplifier, expr->arguments, &prefix));
    return wrap(prefix, jump);
}

static CoreExpr *simplify_choice(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    Prefix prefix = {0};
    context = share_context(simplifier, context, &prefix);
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
    return wrap(prefix, core_choice(simplifier->program, alternatives, expr->site));
}

// For an expression whose parts are all atoms.
static CoreExpr *simplify_operation(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    Prefix prefix = {0};
    CoreExpr *result = core_expr(simplifier->program, expr->kind, CORE_NO_EXPRS, NULL);
    *result = *expr;
    result->arguments = settle_arguments(simplifier, expr->arguments, &prefix);
    result = expr->kind == CORE_BUILTIN ? fold_builtin(simplifier->program, result) : mark_if_constant(result);
    // Not before fusion has had its turn, which needs the matched value to be dead.
    if (result->kind == CORE_CONSTRUCT && !result->is_constant && !simplifier->optimizer->specialises)
        result = reuse_matched(simplifier, result);
    return wrap(prefix, never_returns(result) ? result : rebuild(simplifier, result, context));
}

static CoreExpr *simplify_constructor(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    if (core_is_constant(expr)) return rebuild(simplifier, expr, context);
    CoreExpr *matched = context ? match_constructor(simplifier, expr, context) : NULL;
    return matched ? matched : simplify_operation(simplifier, expr, context);
}

static CoreExpr *simplify_free(Simplifier *simplifier, const Context *context) {
    CoreProgram *program = simplifier->program;
    CoreVar *variable = core_new_variable(program, NULL);
    bind_variable(simplifier, variable);
    return core_let_one(program, variable, core_free(program),
                        rebuild(simplifier, core_var(program, variable), context));
}

CoreExpr *simplify_expr(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    switch (expr->kind) {
    case CORE_VAR: return simplify_variable(simplifier, expr, context);
    case CORE_LITERAL: return rebuild(simplifier, core_literal(simplifier->program, expr->literal), context);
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

CoreExpr *rebuild(Simplifier *simplifier, CoreExpr *expr, const Context *context) {
    if (!context) return expr;
    if (context->consumer->kind == CORE_CASE) return rebuild_case(simplifier, expr, context);
    Prefix prefix = {0};
    CoreExprs arguments = {0};
    const CoreSite *site = context->consumer->site;
    context = take_arguments(simplifier, context, &arguments);
    CoreExpr *apply =
        core_expr(simplifier->program, CORE_APPLY, settle_arguments(simplifier, arguments, &prefix), site);
    apply->applied = expr;
    return wrap(prefix, rebuild(simplifier, apply, context));
}

const Context *take_arguments(Simplifier *simplifier, const Context *context, CoreExprs *arguments) {
    for (; context && context->consumer->kind == CORE_APPLY; context = context->next)
        for (size_t i = 0; i < context->consumer->arguments.count; i++)
            VECTOR_PUSH(simplifier->program->arena, arguments, context->consumer->arguments.items[i]);
    return context;
}

void simplify_function(Optimizer *optimizer, CoreFunction *function) {
    CoreFacts *facts = facts_of(optimizer, function);
    if (facts->progress != UNTOUCHED || !function->body) return;
    facts->progress = IN_PROGRESS;
    Simplifier simplifier = {
        .optimizer = optimizer, .program = optimizer->program, .function = function, .has_changed = true};
    for (int round = 0; round < (optimizer->inlines ? MOST_ROUNDS : 1) && simplifier.has_changed; round++) {
        simplifier.has_changed = false;
        simplifier.constants = (Table){0};
        simplifier.inlined = core_size(function->body, LARGEST_MEASURED);
        count_uses(function->parameters, function->body);
        if (optimizer->inlines) {
            sink_lets(optimizer, &function->body);
            count_uses(function->parameters, function->body);
        }
        bind_variables(&simplifier, function->parameters);
        function->body = simplify_expr(&simplifier, function->body, NULL);
    }
    count_uses(function->parameters, function->body);
    facts->size = core_size(function->body, LARGEST_MEASURED);
    facts->is_cheap = optimizer->inlines && is_cheap(function->body);
    facts->progress = SIMPLIFIED;
}
