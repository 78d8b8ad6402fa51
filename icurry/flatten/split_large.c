// split_large.c: see flatten.h.
//
// The optimiser, the live variables and above all the C compiler take more than linear time in the size of a function.
// So a part that has grown too heavy is cut off as a lambda that is applied on the spot. An expression's weight is the
// number of its operations, without those in lambdas and constants.
#include "icurry/core/core_walk.h"
#include "icurry/flatten/flatten.h"

enum {
    HEAVIEST_WHOLE = 800,              // far above a function written by hand, which a cut would only slow down
    LIGHTEST_CUT = HEAVIEST_WHOLE / 4, // a lighter part is not worth the call
};

typedef struct {
    CoreExprs jumps;
    bool is_crossed; // a cut lies between the join point and one of its jumps
} Label;

typedef struct {
    CoreProgram *program;
    Table labels; // from the label of each join point around the present place to its Label; NULL for the others
} Splitter;

typedef VECTOR(size_t) Weights;

static size_t split(Splitter *splitter, CoreExpr **place);

static void mark_crossed_labels(Splitter *splitter, CoreExpr *expr) {
    Label *label = expr->kind == CORE_JUMP ? table_get(&splitter->labels, expr->variable) : NULL;
    if (label) label->is_crossed = true;
    if (expr->kind == CORE_LET) mark_crossed_labels(splitter, expr->let.body);
    if (expr->kind != CORE_CASE && expr->kind != CORE_JOIN && expr->kind != CORE_CHOICE) return;
    for (size_t i = 0; i < core_child_count(expr); i++) mark_crossed_labels(splitter, *core_child(expr, i));
}

// A function needs a parameter, so one without any gets a number that it ignores.
static CoreExpr *function_of(Splitter *splitter, CoreVars parameters, CoreExpr *body) {
    mark_crossed_labels(splitter, body);
    return core_lambda(splitter->program, parameters.count > 0 ? parameters : core_new_variables(splitter->program, 1),
                       body);
}

static CoreExpr *call_of(CoreProgram *program, CoreExpr *function, CoreExprs arguments) {
    return core_apply(program, function, arguments.count > 0 ? arguments : CORE_EXPRS(program, core_int(program, 0)),
                      NULL);
}

static CoreExpr *cut_off(Splitter *splitter, CoreExpr *part) {
    return call_of(splitter->program, function_of(splitter, CORE_NO_VARS, part), CORE_NO_EXPRS);
}

static CoreExpr *join_as_function(Splitter *splitter, const CoreExpr *join, const Label *label) {
    CoreProgram *program = splitter->program;
    for (size_t i = 0; i < label->jumps.count; i++) {
        CoreExpr *jump = label->jumps.items[i];
        *jump = *call_of(program, core_var(program, join->join.label), jump->arguments);
    }
    return core_let_one(program, join->join.label, function_of(splitter, join->join.parameters, join->join.target),
                        join->join.body);
}

// Groups of alternatives move into cases of their own. The original still lists each pattern, since that is what
// narrowing binds a variable to, but only jumps to the pattern's group.
static CoreExpr *split_case(Splitter *splitter, CoreExpr *match, Weights weights) {
    CoreProgram *program = splitter->program;
    CoreVar *value = core_new_variable(program, NULL);
    CoreExpr *whole = match;
    for (size_t next = 0; next < match->match.alternatives.count;) {
        CoreVar *label = core_new_variable(program, name_intern("group"));
        CoreExpr *group = core_case(program, CORE_RIGID, core_var(program, value), match->site);
        group->match.type = match->match.type;
        for (size_t weight = 0; next < match->match.alternatives.count && weight < HEAVIEST_WHOLE; next++) {
            if (weights.items[1 + next] == 0) continue;
            CoreAlternative *alternative = &match->match.alternatives.items[next];
            weight += 1 + weights.items[1 + next];
            VECTOR_PUSH(program->arena, &group->match.alternatives, *alternative);
            alternative->fields = core_new_variables(program, alternative->fields.count);
            alternative->body = core_jump(program, label, CORE_NO_EXPRS);
        }
        if (group->match.alternatives.count > 0)
            whole = core_join(program, label, CORE_NO_VARS, cut_off(splitter, group), whole);
    }
    if (match->match.binder) whole = core_let_one(program, match->match.binder, core_var(program, value), whole);
    whole = core_let_one(program, value, match->match.scrutinee, whole);
    match->match.binder = NULL;
    match->match.scrutinee = core_var(program, value);
    return whole;
}

// `a ? b ? c ? d` is `a ? b ? (c ? d)`.
static void split_choice(Splitter *splitter, CoreExpr *choice, Weights weights) {
    CoreExprs *alternatives = &choice->arguments;
    size_t weight = 0;
    for (size_t i = alternatives->count - 1; i > 0; i--) {
        weight += 1 + weights.items[i];
        if (weight <= HEAVIEST_WHOLE) continue;
        CoreExprs rest = core_exprs(splitter->program, alternatives->count - i, alternatives->items + i);
        alternatives->items[i] = cut_off(splitter, core_choice(splitter->program, rest, choice->site));
        alternatives->count = i + 1;
        weight = 0;
    }
}

static size_t total_of(Weights weights) {
    size_t total = 0;
    for (size_t i = 0; i < weights.count; i++) total += weights.items[i];
    return total;
}

// For an expression whose children together are too heavy. Gives the weight that is left.
static size_t lighten(Splitter *splitter, CoreExpr **place, Weights weights) {
    CoreExpr *expr = *place;
    for (size_t i = 0; i < weights.count; i++) {
        if (weights.items[i] < LIGHTEST_CUT) continue;
        *core_child(expr, i) = cut_off(splitter, *core_child(expr, i));
        weights.items[i] = 1;
    }
    size_t total = total_of(weights);
    if (total > HEAVIEST_WHOLE && expr->kind == CORE_CASE) *place = split_case(splitter, expr, weights);
    if (total > HEAVIEST_WHOLE && expr->kind == CORE_CHOICE) split_choice(splitter, expr, weights);
    return total < HEAVIEST_WHOLE ? total : HEAVIEST_WHOLE;
}

// Whether a variable or constant adds no weight to `parent`. A switch of such branches is a table, however long.
static bool is_free_of_charge(const CoreExpr *parent, const CoreExpr *atom) {
    return parent->kind == CORE_CASE || (parent->kind == CORE_CONSTRUCT && atom->kind != CORE_VAR);
}

static size_t split_children(Splitter *splitter, CoreExpr **place) {
    CoreExpr *expr = *place;
    size_t count = core_child_count(expr);
    Weights weights = {ARENA_ARRAY(splitter->program->arena, size_t, count), count, count};
    for (size_t i = 0; i < count; i++) {
        weights.items[i] = split(splitter, core_child(expr, i));
        if (weights.items[i] == 0 && !is_free_of_charge(expr, *core_child(expr, i))) weights.items[i] = 1;
    }
    size_t total = total_of(weights);
    return total > HEAVIEST_WHOLE ? lighten(splitter, place, weights) : total;
}

static size_t split_join(Splitter *splitter, CoreExpr **place) {
    CoreExpr *join = *place;
    Label label = {0};
    table_put(splitter->program->arena, &splitter->labels, join->join.label, &label);
    size_t weight = 1 + split_children(splitter, place);
    table_put(splitter->program->arena, &splitter->labels, join->join.label, NULL);
    if (label.is_crossed) *place = join_as_function(splitter, join, &label);
    return weight;
}

// Gives the weight of what stays in `place`.
static size_t split(Splitter *splitter, CoreExpr **place) {
    CoreExpr *expr = *place;
    if (expr->kind == CORE_VAR || expr->kind == CORE_LITERAL) return 0;
    if (expr->kind == CORE_JOIN) return split_join(splitter, place);
    if (expr->kind == CORE_LAMBDA) {
        split(splitter, &expr->lambda.body);
        return 1;
    }
    if (expr->kind == CORE_JUMP) {
        Label *label = table_get(&splitter->labels, expr->variable);
        VECTOR_PUSH(splitter->program->arena, &label->jumps, expr);
    }
    size_t weight = split_children(splitter, place);
    return weight == 0 && expr->kind == CORE_CONSTRUCT ? 0 : 1 + weight;
}

void split_large(CoreProgram *program, CoreFunction *function) {
    split(&(Splitter){.program = program}, &function->body);
}
