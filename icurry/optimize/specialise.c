// specialise.c: copies of functions for the calls that a program makes.
//
// A copy is found again by a key that describes the call, so a recursive call of the same form becomes a call of the
// copy. That removes dictionaries and closures, gives monadic code its state as an argument, and fuses loops.
#include "icurry/optimize/simplifier.h"

enum {
    MOST_MASKED = 64,
    MOST_NESTED_COPIES = 4, // of one function, each asked for by the last: a sign that the calls grow without end
    DEEPEST_ARGUMENT = 6,
    MOST_PARAMETERS = 16,
    LARGEST_COPIED = 900,
    MOST_STAGES = 5,
    LARGEST_REPEATED = 6,
    LARGEST_FUSED = 260,
};

static uint64_t bit(size_t index) { return index < MOST_MASKED ? UINT64_C(1) << index : 0; }

static uint64_t parameter_bit(const CoreFunction *function, const CoreExpr *expr) {
    for (size_t i = 0; expr->kind == CORE_VAR && i < function->arity; i++)
        if (function->parameters.items[i] == expr->variable) return bit(i);
    return 0;
}

static void note_returned(CoreExpr **result, void *context) {
    const CoreFunction *function = context;
    function->facts->called_parameters |= parameter_bit(function, *result);
}

static void survey(CoreFunction *function, CoreExpr *expr) {
    if (expr->is_constant) return;
    CoreFacts *facts = function->facts;
    if (expr->kind == CORE_APPLY || expr->kind == CORE_CASE)
        facts->called_parameters |= parameter_bit(function, *core_child(expr, 0));
    for (size_t i = 0; (expr->kind == CORE_CALL || expr->kind == CORE_PARTIAL) && i < expr->arguments.count; i++) {
        uint64_t passed = parameter_bit(function, expr->arguments.items[i]);
        if (expr->function != function)
            facts->called_parameters |= passed;
        else if (passed != bit(i))
            facts->static_parameters &= ~bit(i);
    }
    for (size_t i = 0; i < core_child_count(expr); i++) survey(function, *core_child(expr, i));
}

static const CoreFacts *surveyed(Optimizer *optimizer, CoreFunction *function) {
    CoreFacts *facts = facts_of(optimizer, function);
    if (facts->masks_body == function->body) return facts;
    facts->masks_body = function->body;
    facts->called_parameters = 0;
    facts->static_parameters = UINT64_MAX;
    survey(function, function->body);
    visit_results(&function->body, note_returned, function);
    return facts;
}

static const CoreFunction *origin_of(const CoreFunction *function) {
    return function->facts->origin ? function->facts->origin : function;
}

// `dictionaries` is the number of dictionaries in the call. Polymorphic recursion makes it grow with each copy.
static bool may_copy(const Simplifier *simplifier, const CoreFunction *function, size_t size, size_t dictionaries) {
    size_t nested = 0;
    for (const CoreFunction *asker = simplifier->function; asker; asker = asker->facts->creator) {
        if (asker->facts->origin != origin_of(function)) continue;
        if (asker->facts->dictionaries > 0 && dictionaries > asker->facts->dictionaries) return false;
        nested++;
    }
    return nested < MOST_NESTED_COPIES && size <= LARGEST_COPIED && size <= simplifier->optimizer->budget;
}

static CoreFunction *add_copy(Simplifier *simplifier, Name key, CoreFunction *function, const char *suffix,
                              CoreVars parameters, CoreExpr *body) {
    Optimizer *optimizer = simplifier->optimizer;
    CoreFunction *copy = core_derive_function(simplifier->program, function, suffix, parameters, body);
    CoreFacts *facts = facts_of(optimizer, copy);
    facts->origin = origin_of(function);
    facts->creator = simplifier->function;
    facts->references = function->is_local && function->facts->references == 1;
    facts->is_recursive = function->facts->is_recursive;
    facts->stages = function->facts->stages;
    copy->is_local = function->is_local;
    size_t size = core_size(body, LARGEST_COPIED);
    optimizer->budget -= size < optimizer->budget ? size : optimizer->budget;
    table_put(simplifier->program->arena, &optimizer->specialisations, key, copy);
    return copy;
}

// The form of a call: its known parts, with holes for the rest.
typedef struct {
    CoreProgram *program;
    Text key;
    CoreExprs holes;     // what this call has there
    CoreVars parameters; // one for each hole
    Prefix parts;        // bindings that build the known parts from the parameters
    size_t dictionaries;
} Form;

static CoreExpr *add_hole(Form *form, CoreExpr *argument, Name name) {
    text_append_char(&form->key, '_');
    VECTOR_PUSH(form->program->arena, &form->holes, argument);
    VECTOR_PUSH(form->program->arena, &form->parameters, core_new_variable(form->program, name));
    return core_var(form->program, VECTOR_LAST(&form->parameters));
}

// A closure's own known parts have been specialised into its function already, so only dictionaries nest.
static CoreExpr *add_known(Form *form, const CoreExpr *known, int depth) {
    form->dictionaries += is_dictionary_call(known);
    text_format(&form->key, "(%s ", name_text(known->function->name));
    CoreExpr *part = core_expr(form->program, known->kind,
                               core_exprs(form->program, known->arguments.count, known->arguments.items), known->site);
    part->function = known->function;
    for (size_t i = 0; i < part->arguments.count; i++) {
        CoreExpr *argument = resolve_argument(part->arguments.items[i]);
        const CoreExpr *inner = known_value(argument);
        bool nests = inner && is_dictionary_call(inner) && depth < DEEPEST_ARGUMENT;
        part->arguments.items[i] = nests ? add_known(form, inner, depth + 1) : add_hole(form, argument, NULL);
    }
    text_append_char(&form->key, ')');
    CoreVar *variable = core_new_variable(form->program, NULL);
    VECTOR_PUSH(form->program->arena, &form->parts, core_let_one(form->program, variable, part, NULL));
    return core_var(form->program, variable);
}

static bool is_function_or_dictionary(const CoreExpr *value) {
    return value && (value->kind == CORE_PARTIAL || is_dictionary_call(value));
}

// The known function or dictionary that is worth a copy as the argument at `index`, or NULL.
static const CoreExpr *useful_argument(Simplifier *simplifier, const CoreFacts *facts, CoreExpr **argument,
                                       size_t index, Prefix *prefix) {
    if (!(facts->called_parameters & bit(index))) return NULL;
    *argument = resolve_argument(*argument);
    if (is_function_or_dictionary(movable_value(*argument)) || is_function_or_dictionary(*argument))
        *argument = settle_argument(simplifier, *argument, prefix);
    const CoreExpr *known = known_value(*argument);
    if (!is_function_or_dictionary(known)) return NULL;
    return is_dictionary_call(known) || (facts->static_parameters & bit(index)) ? known : NULL;
}

CoreFunction *specialise(Simplifier *simplifier, CoreFunction *function, CoreExprs *arguments, Prefix *prefix) {
    CoreProgram *program = simplifier->program;
    const CoreFacts *facts = surveyed(simplifier->optimizer, function);
    CoreExprs given = core_exprs(program, arguments->count, arguments->items);
    const CoreExpr *known[MOST_MASKED] = {0};
    bool is_useful = given.count > function->arity;
    for (size_t i = 0; i < given.count && i < function->arity && i < MOST_MASKED; i++) {
        known[i] = useful_argument(simplifier, facts, &given.items[i], i, prefix);
        is_useful |= known[i] != NULL;
    }
    if (!is_useful || given.count > MOST_PARAMETERS || function->arity > MOST_PARAMETERS) return NULL;

    Form form = {.program = program, .dictionaries = facts->dictionaries, .key = text_new(program->arena)};
    text_format(&form.key, "%s ", name_text(function->name));
    CoreExprs passed = {0};
    for (size_t i = 0; i < given.count || i < function->arity; i++) {
        Name name = i < function->arity ? function->parameters.items[i]->name : NULL;
        CoreExpr *argument =
            known[i] ? add_known(&form, known[i], 1) : add_hole(&form, i < given.count ? given.items[i] : NULL, name);
        VECTOR_PUSH(program->arena, &passed, argument);
    }
    Name key = name_intern(text_string(&form.key));
    CoreFunction *copy = table_get(&simplifier->optimizer->specialisations, key);
    if (!copy) {
        if (form.parameters.count > MOST_PARAMETERS ||
            !may_copy(simplifier, function, core_size(function->body, LARGEST_COPIED), form.dictionaries))
            return NULL;
        CoreVars parameters = {0};
        CoreExpr *body = core_copy_body(program, function->parameters, function->body, &parameters);
        if (passed.count > function->arity) {
            CoreExpr *apply = core_expr(
                program, CORE_APPLY,
                core_exprs(program, passed.count - function->arity, passed.items + function->arity), function->site);
            apply->applied = body;
            body = apply;
        }
        copy = add_copy(simplifier, key, function, "for", form.parameters,
                        wrap(form.parts, bind_arguments(simplifier, parameters, passed, body)));
        copy->facts->dictionaries = form.dictionaries;
    }
    while (form.holes.count > 0 && !VECTOR_LAST(&form.holes)) form.holes.count--;
    *arguments = form.holes;
    simplifier->has_changed = true;
    return copy;
}

// The parameter that the function takes apart before all else, and needs for nothing more; else its arity.
static size_t consumed_parameter(const CoreFunction *function) {
    const CoreExpr *body = function->body;
    bool takes_apart = body->kind == CORE_CASE && body->match.alternatives.count > 0 && body->match.type &&
                       !body->match.type->is_dictionary && body->match.scrutinee->kind == CORE_VAR &&
                       body->match.binder->uses == 0;
    size_t index = 0;
    while (index < function->arity &&
           !(takes_apart && function->parameters.items[index] == body->match.scrutinee->variable))
        index++;
    return index;
}

typedef struct {
    size_t built, others;
} Results;

static void count_result(CoreExpr **result, void *context) {
    Results *results = context;
    if ((*result)->kind == CORE_CONSTRUCT && (*result)->arguments.count > 0)
        results->built++;
    else
        results->others++;
}

typedef struct {
    CoreProgram *program;
    CoreFunction *consumer;
    size_t index;
    CoreVars others; // the consumer's parameters but the consumed one
} Fusion;

static void consume_result(CoreExpr **result, void *context) {
    const Fusion *fusion = context;
    CoreProgram *program = fusion->program;
    CoreFunction *consumer = fusion->consumer;
    CoreVar *produced = core_new_variable(program, NULL);
    CoreExprs arguments = {0};
    for (size_t i = 0; i < consumer->arity; i++)
        VECTOR_PUSH(program->arena, &arguments,
                    core_var(program, i == fusion->index ? produced : fusion->others.items[i - (i > fusion->index)]));
    CoreExpr *body = core_call(program, consumer, arguments, consumer->site);
    if ((*result)->kind == CORE_CONSTRUCT) {
        CoreVars parameters = {0};
        body = core_copy_body(program, consumer->parameters, consumer->body, &parameters);
        for (size_t i = 0; i < parameters.count; i++)
            body = core_let_one(program, parameters.items[i], arguments.items[i], body);
    }
    *result = core_let_one(program, produced, *result, body);
}

// Gives false if a function would come twice: then fusion is unrolling a recursion. That pays only for the smallest
// ones, such as nested appends.
static bool add_stages(CoreProgram *program, CoreFunctions *stages, CoreFunction *function) {
    CoreFunctions added =
        function->facts->stages.count > 0 ? function->facts->stages : (CoreFunctions){&function, 1, 1};
    for (size_t i = 0; i < added.count; i++) {
        for (size_t j = 0; j < stages->count; j++)
            if (stages->items[j] == added.items[i] && added.items[i]->facts->size > LARGEST_REPEATED) return false;
        VECTOR_PUSH(program->arena, stages, added.items[i]);
    }
    return stages->count <= MOST_STAGES;
}

// The producer's body, with the consumer applied to each of its results.
static CoreFunction *fused_copy(Simplifier *simplifier, CoreFunction *consumer, size_t index, CoreFunction *producer) {
    CoreProgram *program = simplifier->program;
    Name key = name_format("%s of %s", name_text(consumer->name), name_text(producer->name));
    CoreFunction *copy = table_get(&simplifier->optimizer->specialisations, key);
    if (copy) return copy;
    CoreFunctions stages = {0};
    if (!add_stages(program, &stages, consumer) || !add_stages(program, &stages, producer)) return NULL;
    Results results = {0};
    visit_results(&producer->body, count_result, &results);
    size_t size = producer->facts->size + results.built * consumer->facts->size + results.others;
    bool is_loop_body = producer->facts->is_recursive && simplifier->function->facts->stages.count > 0;
    if ((results.built == 0 && !is_loop_body) || size > LARGEST_FUSED || !may_copy(simplifier, consumer, size, 0))
        return NULL;
    Fusion fusion = {program, consumer, index, core_new_variables(program, consumer->arity - 1)};
    CoreVars parameters = core_vars(program, fusion.others.count, fusion.others.items);
    CoreExpr *body = core_copy_body(program, producer->parameters, producer->body, &parameters);
    visit_results(&body, consume_result, &fusion);
    copy = add_copy(simplifier, key, consumer, "fused", parameters, body);
    copy->facts->stages = stages;
    copy->facts->is_recursive |= producer->facts->is_recursive; // or inlining could unroll the loop without end
    return copy;
}

// What follows a step that has only one way to go on, or NULL.
static CoreExpr *after_step(const CoreExpr *expr) {
    if (expr->kind == CORE_LET) return expr->let.body;
    if (expr->kind != CORE_CASE || core_child_count(expr) != 2) return NULL;
    return expr->match.fallback ? expr->match.fallback : expr->match.alternatives.items[0].body;
}

// The steps of `expr`, with `last` in the place of what they lead to.
static CoreExpr *with_last_step(CoreProgram *program, const CoreExpr *expr, CoreExpr *last) {
    if (!after_step(expr)) return last;
    CoreExpr *copy = core_copy_node(program, expr);
    *core_child(copy, core_child_count(copy) - 1) = with_last_step(program, after_step(expr), last);
    return copy;
}

// The consumer evaluates the argument first, so the steps that lead to the producer can go in front of the call.
CoreExpr *fuse(Simplifier *simplifier, CoreFunction *function, CoreExprs arguments, const CoreSite *site) {
    CoreProgram *program = simplifier->program;
    if (!simplifier->optimizer->is_calm || function->facts->progress != SIMPLIFIED) return NULL;
    size_t index = consumed_parameter(function);
    CoreExpr *value = index < function->arity ? movable_value(resolve_argument(arguments.items[index])) : NULL;
    CoreExpr *call = value;
    while (call && after_step(call)) call = after_step(call);
    if (!call || call->kind != CORE_CALL || !call->function->body || call->function->is_dictionary) return NULL;
    simplify_function(simplifier->optimizer, call->function);
    if (call->function->facts->progress != SIMPLIFIED || function->arity + call->function->arity > MOST_PARAMETERS)
        return NULL;
    CoreFunction *copy = fused_copy(simplifier, function, index, call->function);
    if (!copy) return NULL;
    CoreExprs fused = {0};
    for (size_t i = 0; i < arguments.count; i++)
        if (i != index) VECTOR_PUSH(program->arena, &fused, arguments.items[i]);
    for (size_t i = 0; i < call->arguments.count; i++) VECTOR_PUSH(program->arena, &fused, call->arguments.items[i]);
    simplifier->has_changed = true;
    return with_last_step(program, value, core_call(program, copy, fused, site));
}
