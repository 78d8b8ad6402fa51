// probe.c: walks an expression as evaluation would, and writes the code for each step.
//
// Where the expression is a scrutinee or an operand, the code ends in a jump that passes its value to a *receiver*.
// Without one only its failure matters, so the probe gives up at a result, unless that is a call or an
// equation that it may yet find dead.
#include "icurry/lower/logic/probe.h"

#include "icurry/core/core_walk.h"
#include "icurry/lower/logic/entry_test.h"
#include "icurry/lower/logic/primitive.h"
#include "runtime/abi.h"
#include "support/unreachable.h"

enum {
    MOST_STEPS = 256,       // a probe is a second copy of what it walks, and walks a join point once for each jump
    MOST_RULE_STEPS = 4096, // there is only one probe for all the rules beside a default rule
    LARGEST_GUARD = 48, // in units of core_size: a larger one is not taken apart, nor copied for a later alternative
    LONGEST_ALIAS_CHAIN = 16,
};

// What the probe has for a variable that is bound within the expression.
typedef struct {
    CoreVar *variable; // its own variable, or NULL
    CoreExpr *value;   // else the expression to walk at each use
    bool is_evaluated;
} Meaning;

typedef struct {
    CoreVar *label;
    bool is_used;
} Exit;

typedef struct {
    Lowering *lowering;
    CoreProgram *program;
    ProbeKind kind;
    const CoreSite *site;
    Table meanings;
    Exit *dead;
    Exit unknown, applies; // `applies` has no label if bodies are copied
    size_t steps_left;
} Prober;

static CoreExpr *walk(Prober *prober, CoreExpr *expr, Exit *receiver);

CoreExpr *probe_if_ready(CoreProgram *program, ProbeKind kind, CoreVar *variable, CoreExpr *then, CoreExpr *otherwise,
                         const CoreSite *site) {
    CoreBuiltin test = kind == PROBE_LATER ? BUILTIN_IS_AT_HAND : BUILTIN_TRY_EVALUATE;
    CoreExprs operands = CORE_EXPRS(program, core_var(program, variable));
    return core_if(program, CORE_RIGID, core_builtin(program, test, operands, site), then, otherwise, site);
}

CoreExpr *probe_if_allowed(CoreProgram *program, CoreExpr *then, CoreExpr *otherwise, const CoreSite *site) {
    CoreExpr *test = core_builtin(program, BUILTIN_MAY_LOOK_AHEAD, CORE_NO_EXPRS, site);
    return core_if(program, CORE_RIGID, test, then, otherwise, site);
}

static bool take_step(Prober *prober) {
    if (prober->steps_left == 0) return false;
    prober->steps_left--;
    return true;
}

// Exits

static Exit new_exit(Lowering *lowering, const char *name) { return (Exit){lowering_fresh(lowering, name), false}; }

static CoreExpr *leave(const Prober *prober, Exit *exit) {
    exit->is_used = true;
    return core_jump(prober->program, exit->label, CORE_NO_EXPRS);
}

static CoreExpr *give_up(Prober *prober) { return leave(prober, &prober->unknown); }

static CoreExpr *deliver(const Prober *prober, Exit *receiver, CoreExpr *value) {
    receiver->is_used = true;
    return core_jump(prober->program, receiver->label, CORE_EXPRS(prober->program, value));
}

static CoreExpr *deliver_if_ready(Prober *prober, Exit *receiver, CoreVar *variable) {
    CoreExpr *then = deliver(prober, receiver, core_var(prober->program, variable));
    return probe_if_ready(prober->program, prober->kind, variable, then, give_up(prober), prober->site);
}

static CoreExpr *truth(const Prober *prober, bool value) {
    return lowering_nullary(prober->lowering, core_bool(prober->program, value));
}

// Variables

static void define(Prober *prober, const CoreVar *variable, Meaning meaning) {
    Arena *arena = prober->program->arena;
    table_put(arena, &prober->meanings, variable, arena_copy(arena, &meaning, sizeof meaning));
}

static CoreVar *define_copy(Prober *prober, const CoreVar *variable) {
    CoreVar *copy = core_new_variable(prober->program, variable->name);
    define(prober, variable, (Meaning){.variable = copy});
    return copy;
}

static Meaning meaning_of(const Prober *prober, CoreVar *variable) {
    const Meaning *meaning = table_get(&prober->meanings, variable);
    return meaning ? *meaning : (Meaning){.variable = variable};
}

// NULL if the probe has no variable for it.
static CoreVar *own_variable(const Prober *prober, CoreVar *variable) {
    Meaning meaning = meaning_of(prober, variable);
    for (int i = 0; meaning.value && meaning.value->kind == CORE_VAR && i < LONGEST_ALIAS_CHAIN; i++)
        meaning = meaning_of(prober, meaning.value->variable);
    return meaning.variable;
}

// The expression in the probe's own variables, or NULL if it lacks one. That is never so for PROBE_RULES.
static CoreExpr *own_copy(const Prober *prober, CoreExpr *expr) {
    CoreVars used = core_free_variables(prober->program, expr);
    for (size_t i = 0; i < used.count; i++)
        if (!own_variable(prober, used.items[i])) return NULL;
    for (size_t i = 0; i < used.count; i++) used.items[i]->copy = own_variable(prober, used.items[i]);
    CoreExpr *copy = core_copy(prober->program, expr);
    for (size_t i = 0; i < used.count; i++) used.items[i]->copy = NULL;
    return copy;
}

static CoreExpr *walk_variable(Prober *prober, CoreVar *variable, Exit *receiver) {
    Meaning meaning = meaning_of(prober, variable);
    if (meaning.value) return walk(prober, meaning.value, receiver);
    if (meaning.is_evaluated) return deliver(prober, receiver, core_var(prober->program, meaning.variable));
    return deliver_if_ready(prober, receiver, meaning.variable);
}

static CoreExpr *walk_with_copies(Prober *prober, CoreBindings bindings, CoreExpr *body, Exit *receiver) {
    CoreBindings copies = {0};
    for (size_t i = 0; i < bindings.count; i++)
        VECTOR_PUSH(prober->program->arena, &copies,
                    (CoreBinding){define_copy(prober, bindings.items[i].variable), NULL});
    for (size_t i = 0; i < copies.count; i++) {
        copies.items[i].value = own_copy(prober, bindings.items[i].value);
        if (!copies.items[i].value) return give_up(prober);
    }
    return core_let(prober->program, copies, walk(prober, body, receiver));
}

// The rules' guards and bodies run in the probe, so they must share their local values as the originals do.
static CoreExpr *walk_bound(Prober *prober, CoreBindings bindings, CoreExpr *body, Exit *receiver) {
    if (prober->kind == PROBE_RULES) return walk_with_copies(prober, bindings, body, receiver);
    for (size_t i = 0; i < bindings.count; i++)
        define(prober, bindings.items[i].variable, (Meaning){.value = bindings.items[i].value});
    return walk(prober, body, receiver);
}

// Operations

static bool is_large(CoreExpr *expr) { return core_size(expr, LARGEST_GUARD) > LARGEST_GUARD; }

// What cannot be taken apart becomes a thunk. The first alternative would only repeat its work, which pays for a
// scan alone: that costs less than a choice.
static CoreExpr *walk_opaque(Prober *prober, CoreExpr *expr, Exit *receiver) {
    bool is_worthwhile = prober->kind == PROBE_RULES || (prober->kind == PROBE_LATER && !is_large(expr)) ||
                         lowering_has_role(prober->lowering, expr, ROLE_SCAN);
    CoreExpr *copy = receiver && is_worthwhile ? own_copy(prober, expr) : NULL;
    if (!copy) return give_up(prober);
    CoreVar *thunk = lowering_fresh(prober->lowering, "guard");
    return core_let_one(prober->program, thunk, copy, deliver_if_ready(prober, receiver, thunk));
}

// Writes to `*place` the code that gets the value of `expr` as `value`. Gives the place for what follows that, or NULL
// if the probe never gets there.
static CoreExpr **receive(Prober *prober, CoreExpr *expr, CoreVar *value, CoreExpr **place) {
    Exit receiver = new_exit(prober->lowering, "received");
    *place = prober->kind == PROBE_RULES && is_large(expr) ? walk_opaque(prober, expr, &receiver)
                                                           : walk(prober, expr, &receiver);
    if (!receiver.is_used) return NULL;
    *place = core_join(prober->program, receiver.label, CORE_VARS(prober->program, value), NULL, *place);
    return &(*place)->join.target;
}

static CoreExpr *walk_arithmetic(Prober *prober, const CoreExpr *call, Exit *receiver) {
    CoreProgram *program = prober->program;
    CoreVars values = lowering_fresh_variables(prober->lowering, call->arguments.count);
    CoreExpr *code;
    CoreExpr **place = &code;
    for (size_t i = 0; i < values.count && place; i++)
        place = receive(prober, call->arguments.items[i], values.items[i], place);
    if (!place) return code;
    CoreVar *result = lowering_fresh(prober->lowering, NULL);
    CoreExpr *copy = core_call(program, call->function, lowering_use_variables(prober->lowering, values), call->site);
    *place = core_evaluate(program, CORE_RIGID, copy, result, deliver(prober, receiver, core_var(program, result)),
                           prober->site);
    return code;
}

// Equations. These functions write to `*place` and give the next place, as `receive` does.

typedef struct {
    CoreBuiltin builtin; // for the parts that are not taken apart here
    Exit *differ;
} Test;

static CoreExpr **equate(Prober *prober, Test test, CoreExpr *left, CoreExpr *right, CoreExpr **place);

static bool is_plain_constant(const CoreExpr *expr) {
    if (expr->kind == CORE_LITERAL) return expr->literal.kind != CORE_STRING;
    return expr->kind == CORE_CONSTRUCT && expr->constructor->arity == 0;
}

static bool is_compound(const CoreExpr *expr) { return expr->kind == CORE_CONSTRUCT && expr->arguments.count > 0; }

// The expression that a local variable stands for, if the probe has no variable for it.
static CoreExpr *without_aliases(const Prober *prober, CoreExpr *expr) {
    for (int i = 0; expr->kind == CORE_VAR && i < LONGEST_ALIAS_CHAIN; i++) {
        CoreExpr *value = meaning_of(prober, expr->variable).value;
        if (!value) break;
        expr = value;
    }
    return expr;
}

// A side that a comparison can take as it is, or NULL. Each use of a local free variable gets a new one, which can
// only make the sides agree more often.
static CoreExpr *as_operand(const Prober *prober, CoreExpr *side) {
    if (side->kind == CORE_VAR) {
        CoreVar *variable = own_variable(prober, side->variable);
        return variable ? core_var(prober->program, variable) : NULL;
    }
    bool is_simple = side->kind == CORE_LITERAL || side->kind == CORE_FREE || is_plain_constant(side);
    return is_simple ? core_copy_node(prober->program, side) : NULL;
}

static CoreExpr **compare(Prober *prober, Test test, CoreExpr *left, CoreExpr *right, CoreExpr **place) {
    CoreProgram *program = prober->program;
    CoreExpr *outcome = core_builtin(program, test.builtin, CORE_EXPRS(program, left, right), prober->site);
    CoreExpr *match = *place = core_case(program, CORE_RIGID, outcome, prober->site);
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_DIFFER)->literal,
                                 leave(prober, test.differ));
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_AGREE)->literal, NULL);
    match->match.fallback = give_up(prober);
    return &VECTOR_LAST(&match->match.alternatives).body;
}

static CoreExpr **equate_fields(Prober *prober, Test test, CoreExprs left, CoreExprs right, CoreExpr **place) {
    for (size_t i = 0; i < left.count && place; i++) place = equate(prober, test, left.items[i], right.items[i], place);
    return place;
}

// The term is not built: a case takes the other side apart.
static CoreExpr **equate_with_term(Prober *prober, Test test, CoreExpr *left, CoreExpr *right, CoreExpr **place) {
    CoreProgram *program = prober->program;
    const CoreExpr *term = is_compound(left) ? left : right;
    CoreVar *value = lowering_fresh(prober->lowering, NULL);
    place = receive(prober, term == left ? right : left, value, place);
    if (!place) return NULL;
    CoreVars fields = lowering_fresh_variables(prober->lowering, term->arguments.count);
    CoreExpr *match = *place = core_case(program, CORE_RIGID, core_var(program, value), prober->site);
    core_add_alternative(program, match, term->constructor, fields, NULL);
    if (core_case_can_fail(match)) match->match.fallback = leave(prober, test.differ);
    CoreExprs parts = lowering_use_variables(prober->lowering, fields);
    return equate_fields(prober, test, term == left ? term->arguments : parts, term == left ? parts : term->arguments,
                         core_child(match, 1));
}

static CoreExpr **equate_values(Prober *prober, Test test, CoreExpr *left, CoreExpr *right, CoreExpr **place) {
    CoreProgram *program = prober->program;
    CoreVars values = lowering_fresh_variables(prober->lowering, 2);
    place = receive(prober, left, values.items[0], place);
    if (place) place = receive(prober, right, values.items[1], place);
    return place ? compare(prober, test, core_var(program, values.items[0]), core_var(program, values.items[1]), place)
                 : NULL;
}

static CoreExpr **equate(Prober *prober, Test test, CoreExpr *left, CoreExpr *right, CoreExpr **place) {
    if (!take_step(prober)) {
        *place = give_up(prober);
        return NULL;
    }
    left = without_aliases(prober, left);
    right = without_aliases(prober, right);
    if (is_compound(left) && is_compound(right) && left->constructor == right->constructor)
        return equate_fields(prober, test, left->arguments, right->arguments, place);
    if (is_compound(left) != is_compound(right)) return equate_with_term(prober, test, left, right, place);
    CoreExpr *first = as_operand(prober, left), *second = as_operand(prober, right);
    return first && second ? compare(prober, test, first, second, place)
                           : equate_values(prober, test, left, right, place);
}

static CoreExpr *walk_equation(Prober *prober, CoreExprs sides, Exit *receiver) {
    static const CoreBuiltin builtins[] = {[PROBE_FIRST] = BUILTIN_TRY_REFUTE,
                                           [PROBE_LATER] = BUILTIN_REFUTE_AT_HAND,
                                           [PROBE_RULES] = BUILTIN_TRY_COMPARE};
    Test test = {builtins[prober->kind], prober->dead};
    CoreExpr *code;
    CoreExpr **place = equate(prober, test, sides.items[0], sides.items[1], &code);
    if (place) *place = receiver ? deliver(prober, receiver, truth(prober, true)) : give_up(prober);
    return code;
}

// Unlike an equation it has a value if its sides differ, and it narrows a free variable or waits for it.
static CoreExpr *walk_structure(Prober *prober, Primitive primitive, Exit *receiver) {
    Exit differ = new_exit(prober->lowering, "differ");
    Test test = {prober->kind == PROBE_LATER ? BUILTIN_COMPARE_AT_HAND : BUILTIN_TRY_COMPARE, &differ};
    bool is_negated = primitive.equality->is_negated;
    CoreExpr *code;
    CoreExpr **place = equate(prober, test, primitive.operands.items[0], primitive.operands.items[1], &code);
    if (place) *place = deliver(prober, receiver, truth(prober, !is_negated));
    if (!differ.is_used) return code;
    return core_join(prober->program, differ.label, CORE_NO_VARS, deliver(prober, receiver, truth(prober, is_negated)),
                     code);
}

// A probe that runs guards has no need to know what they do.
static CoreExpr *walk_equality(Prober *prober, CoreExpr *call, Primitive primitive, Exit *receiver) {
    if (!receiver || prober->kind == PROBE_RULES) return walk_opaque(prober, call, receiver);
    if (!primitive.equality->is_structural) return walk_structure(prober, primitive, receiver);
    CoreExpr *is_structural = own_copy(prober, primitive.equality->is_structural);
    if (!is_structural) return walk_opaque(prober, call, receiver);
    CoreExpr *structure = walk_structure(prober, primitive, receiver);
    return core_if(prober->program, CORE_RIGID, is_structural, structure, walk_opaque(prober, call, receiver),
                   prober->site);
}

// Calls

// A call is dead if its function has no rule for the constructor of the argument that it inspects first.
static CoreExpr *walk_call(Prober *prober, CoreExpr *call, Exit *receiver) {
    EntryTest test = entry_test_of(prober->lowering, call);
    if (!test.argument || prober->kind == PROBE_RULES) return walk_opaque(prober, call, receiver);
    CoreVar *value = lowering_fresh(prober->lowering, NULL);
    CoreExpr *code;
    CoreExpr **place = receive(prober, test.argument, value, &code);
    if (place)
        *place = entry_test_build(prober->lowering, test, value, leave(prober, prober->dead),
                                  walk_opaque(prober, call, receiver), prober->site);
    return code;
}

static CoreExpr *walk_operation(Prober *prober, CoreExpr *expr, Exit *receiver) {
    Primitive primitive = primitive_classify(prober->lowering, expr);
    switch (primitive.kind) {
    case PRIMITIVE_NONE: return walk_call(prober, expr, receiver);
    case PRIMITIVE_CONDITIONAL: return walk(prober, primitive.expansion, receiver);
    case PRIMITIVE_ARITHMETIC: return receiver ? walk_arithmetic(prober, expr, receiver) : give_up(prober);
    case PRIMITIVE_EQUALITY: return walk_equality(prober, expr, primitive, receiver);
    case PRIMITIVE_EQUATION: return walk_equation(prober, primitive.operands, receiver);
    }
    UNREACHABLE();
}

// Control

// Whether the case asks if values that the probe has received are no free variables, as a solved `==` does.
static bool tests_received_values(const Prober *prober, const CoreExpr *match) {
    const CoreExpr *test = match->match.scrutinee;
    if (test->kind != CORE_BUILTIN || test->builtin != BUILTIN_ARE_EVALUATED) return false;
    for (size_t i = 0; i < test->arguments.count; i++) {
        const CoreExpr *operand = test->arguments.items[i];
        if (operand->kind != CORE_VAR || !meaning_of(prober, operand->variable).is_evaluated) return false;
    }
    return true;
}

static CoreExpr *walk_case(Prober *prober, const CoreExpr *match, Exit *receiver) {
    CoreProgram *program = prober->program;
    if (tests_received_values(prober, match)) return walk(prober, lowering_then_branch(match), receiver);
    CoreVar *value = lowering_fresh(prober->lowering, NULL);
    CoreExpr *code;
    CoreExpr **place = receive(prober, match->match.scrutinee, value, &code);
    if (!place) return code;
    if (match->match.binder) define(prober, match->match.binder, (Meaning){.variable = value, .is_evaluated = true});
    CoreExpr *copy = *place = core_case(program, CORE_RIGID, core_var(program, value), prober->site);
    copy->match.type = match->match.type;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        CoreAlternative alternative = match->match.alternatives.items[i];
        alternative.fields = core_vars(program, alternative.fields.count, alternative.fields.items);
        for (size_t j = 0; j < alternative.fields.count; j++)
            alternative.fields.items[j] = define_copy(prober, alternative.fields.items[j]);
        alternative.body = walk(prober, alternative.body, receiver);
        VECTOR_PUSH(program->arena, &copy->match.alternatives, alternative);
    }
    if (match->match.fallback)
        copy->match.fallback = walk(prober, match->match.fallback, receiver);
    else if (core_case_can_fail(match))
        copy->match.fallback = leave(prober, prober->dead);
    return code;
}

// A choice is dead if all its alternatives are.
static CoreExpr *walk_alternatives(Prober *prober, CoreExprs alternatives, size_t first) {
    if (first + 1 == alternatives.count) return walk(prober, alternatives.items[first], NULL);
    Exit *all_dead = prober->dead;
    Exit next = new_exit(prober->lowering, "next");
    prober->dead = &next;
    CoreExpr *code = walk(prober, alternatives.items[first], NULL);
    prober->dead = all_dead;
    if (!next.is_used) return code;
    return core_join(prober->program, next.label, CORE_NO_VARS, walk_alternatives(prober, alternatives, first + 1),
                     code);
}

static CoreExpr *walk_jump(Prober *prober, const CoreExpr *jump, Exit *receiver) {
    const CoreExpr *join = table_get(&prober->lowering->joins, jump->variable);
    if (!join) return give_up(prober);
    CoreBindings bindings = {0};
    for (size_t i = 0; i < jump->arguments.count; i++)
        VECTOR_PUSH(prober->program->arena, &bindings,
                    (CoreBinding){join->join.parameters.items[i], jump->arguments.items[i]});
    return walk_bound(prober, bindings, join->join.target, receiver);
}

static CoreExpr *walk_let(Prober *prober, const CoreExpr *let, Exit *receiver) {
    if (lowering_has_role(prober->lowering, let, ROLE_SCAN))
        return walk_with_copies(prober, let->let.bindings, let->let.body, receiver);
    if (!lowering_has_role(prober->lowering, let, ROLE_RULE_BODY))
        return walk_bound(prober, let->let.bindings, let->let.body, receiver);
    // A rule whose body fails still keeps the default rule from applying, so a scan must not skip it.
    if (prober->kind != PROBE_RULES) return give_up(prober);
    return prober->applies.label ? leave(prober, &prober->applies) : own_copy(prober, let->let.body);
}

static CoreExpr *walk_result(Prober *prober, CoreExpr *expr, Exit *receiver) {
    if (expr->kind != CORE_VAR && !is_plain_constant(expr)) return walk_operation(prober, expr, receiver);
    if (!receiver) return give_up(prober);
    if (expr->kind == CORE_VAR) return walk_variable(prober, expr->variable, receiver);
    return deliver(prober, receiver, core_copy_node(prober->program, expr));
}

static CoreExpr *walk(Prober *prober, CoreExpr *expr, Exit *receiver) {
    if (!take_step(prober)) return give_up(prober);
    switch (expr->kind) {
    case CORE_FAIL: return leave(prober, prober->dead);
    case CORE_LET: return walk_let(prober, expr, receiver);
    case CORE_CASE: return walk_case(prober, expr, receiver);
    case CORE_CHOICE: return receiver ? give_up(prober) : walk_alternatives(prober, expr->arguments, 0);
    case CORE_JOIN: lowering_note_join(prober->lowering, expr); return walk(prober, expr->join.body, receiver);
    case CORE_JUMP: return walk_jump(prober, expr, receiver);
    case CORE_FREE: return give_up(prober);
    case CORE_VAR:
    case CORE_LITERAL:
    case CORE_CALL:
    case CORE_CONSTRUCT:
    case CORE_APPLY:
    case CORE_LAMBDA:
    case CORE_BUILTIN: return walk_result(prober, expr, receiver);
    case CORE_FOREIGN:
    case CORE_PARTIAL: break; // made by `flatten`
    }
    UNREACHABLE();
}

static CoreExpr *with_exit(CoreProgram *program, Exit exit, CoreExpr *target, CoreExpr *code) {
    return exit.is_used ? core_join(program, exit.label, CORE_NO_VARS, target, code) : code;
}

CoreExpr *probe_build(Lowering *lowering, Probe probe, CoreExpr *expr, bool *can_refute) {
    CoreProgram *program = lowering->program;
    Exit dead = new_exit(lowering, "dead");
    Prober prober = {.lowering = lowering,
                     .program = program,
                     .kind = probe.kind,
                     .site = probe.site,
                     .dead = &dead,
                     .unknown = new_exit(lowering, "unknown"),
                     .steps_left = probe.kind == PROBE_RULES ? MOST_RULE_STEPS : MOST_STEPS};
    if (probe.if_applies) prober.applies = new_exit(lowering, "applies");
    for (size_t i = 0; i < probe.replaced.count; i++)
        define(&prober, probe.replaced.items[i], (Meaning){.variable = probe.replacements.items[i]});
    CoreExpr *code = walk(&prober, expr, NULL);
    if (can_refute && dead.is_used) *can_refute = true;
    code = with_exit(program, dead, probe.if_dead, code);
    code = with_exit(program, prober.applies, probe.if_applies, code);
    return with_exit(program, prober.unknown, probe.if_unknown, code);
}
