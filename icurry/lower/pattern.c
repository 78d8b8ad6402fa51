// pattern.c: a lazy pattern, a call and a repeated variable each leave a new variable in the shape.
//
// The variables of a lazy pattern are then bound to selectors. Those of a call are free variables, and the call is
// unified lazily with its value, as is any other occurrence of them. Other repeated variables are unified strictly.
#include "icurry/lower/pattern.h"

#include "icurry/lower/expression.h"
#include "support/unreachable.h"

// A selector names every field of its constructor, so wider values are first regrouped into a tree of small tuples.
enum { WIDEST_SELECTION = 15 };

struct LeftSide {
    Lowering *lowering;
    Shapes shapes;
    CoreBindings bindings;
    Table in_calls, elsewhere; // the Locals that were seen there
    // The conditions, in the order in which they are solved.
    CoreExprs calls, shared_with_calls, named_in_calls, repeats;
};

static LeftSide *left_side_new(Lowering *lowering) {
    LeftSide *left = ARENA_NEW(lowering->arena, LeftSide);
    left->lowering = lowering;
    return left;
}

static void add_condition(LeftSide *left, CoreExprs *conditions, CoreBuiltin unification, CoreExpr *pattern,
                          CoreVar *value, Span span) {
    CoreProgram *program = left->lowering->program;
    CoreExprs operands = CORE_EXPRS(program, pattern, core_var(program, value));
    VECTOR_PUSH(program->arena, conditions,
                core_builtin(program, unification, operands, lowering_site(left->lowering, span)));
}

// Calls

static void declare_free(LeftSide *left, Local *local) {
    Lowering *lowering = left->lowering;
    if (table_add(lowering->arena, &left->in_calls, local, local))
        VECTOR_PUSH(lowering->arena, &left->bindings,
                    (CoreBinding){lowering_bind(lowering, local), core_free(lowering->program)});
}

static void declare_call_variables(LeftSide *left, const Pattern *pattern, bool in_call) {
    PatternList parts = {0};
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
    case PATTERN_LITERAL: break;
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT:
        if (in_call) declare_free(left, pattern->local);
        break;
    case PATTERN_AS:
        if (in_call) declare_free(left, pattern->as.local);
        declare_call_variables(left, pattern->as.pattern, in_call);
        break;
    case PATTERN_LAZY: declare_call_variables(left, pattern->inner, in_call); break;
    case PATTERN_TUPLE:
    case PATTERN_LIST: parts = pattern->elements; break;
    case PATTERN_CONSTRUCTOR:
    case PATTERN_CALL: parts = pattern->apply.arguments; break;
    case PATTERN_NAME:
    case PATTERN_CHAIN:
    case PATTERN_PAREN:
    case PATTERN_RECORD: UNREACHABLE();
    }
    for (size_t i = 0; i < parts.count; i++)
        declare_call_variables(left, parts.items[i], in_call || pattern->kind == PATTERN_CALL);
}

static CoreExpr *as_term(LeftSide *left, const Pattern *pattern);

static CoreExprs as_terms(LeftSide *left, PatternList patterns) {
    CoreExprs terms = {0};
    for (size_t i = 0; i < patterns.count; i++)
        VECTOR_PUSH(left->lowering->arena, &terms, as_term(left, patterns.items[i]));
    return terms;
}

static CoreExpr *as_term(LeftSide *left, const Pattern *pattern) {
    Lowering *lowering = left->lowering;
    switch (pattern->kind) {
    case PATTERN_WILDCARD: return core_free(lowering->program);
    case PATTERN_LITERAL:
        return expression_literal(lowering, pattern->literal.value, pattern->literal.evidence, pattern->span);
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT: return lowering_use(lowering, pattern->local);
    case PATTERN_AS:
        add_condition(left, &left->named_in_calls, BUILTIN_UNIFY_LAZY, as_term(left, pattern->as.pattern),
                      lowering_variable(lowering, pattern->as.local), pattern->span);
        return lowering_use(lowering, pattern->as.local);
    case PATTERN_LAZY: return as_term(left, pattern->inner);
    case PATTERN_TUPLE: return lowering_tuple(lowering, as_terms(left, pattern->elements));
    case PATTERN_LIST: return lowering_list(lowering, as_terms(left, pattern->elements));
    case PATTERN_CONSTRUCTOR:
    case PATTERN_CALL:
        return expression_global(lowering, pattern->apply.entity, pattern->apply.evidence,
                                 as_terms(left, pattern->apply.arguments), pattern->span);
    case PATTERN_NAME:
    case PATTERN_CHAIN:
    case PATTERN_PAREN:
    case PATTERN_RECORD: break;
    }
    UNREACHABLE();
}

// Shapes

Shape *pattern_constructor_shape(Lowering *lowering, const Entity *constructor, Shapes arguments) {
    if (lowering_is_newtype(constructor)) return arguments.items[0];
    return shape_constructor(lowering->arena, lowering_constructor(lowering, constructor), arguments);
}

Shapes pattern_variable_shapes(Lowering *lowering, CoreVars variables) {
    Shapes shapes = {0};
    for (size_t i = 0; i < variables.count; i++)
        VECTOR_PUSH(lowering->arena, &shapes, shape_variable(lowering->arena, variables.items[i]));
    return shapes;
}

Clause pattern_clause(Lowering *lowering, Shape *shape, CoreExpr *body) {
    Clause clause = {.body = body};
    VECTOR_PUSH(lowering->arena, &clause.shapes, shape);
    return clause;
}

static Shape *tuple_shape(Lowering *lowering, Shapes components) {
    return shape_constructor(lowering->arena, core_tuple(lowering->program, (uint32_t)components.count), components);
}

Shape *pattern_list_shape(Lowering *lowering, Shapes elements, Shape *rest) {
    Shape *list = rest ? rest : shape_constructor(lowering->arena, core_nil(lowering->program), (Shapes){0});
    for (size_t i = elements.count; i > 0; i--) {
        Shapes fields = {0};
        VECTOR_PUSH(lowering->arena, &fields, elements.items[i - 1]);
        VECTOR_PUSH(lowering->arena, &fields, list);
        list = shape_constructor(lowering->arena, core_cons(lowering->program), fields);
    }
    return list;
}

static Shape *literal_shape(Lowering *lowering, Literal literal) {
    if (literal.kind != LITERAL_STRING)
        return shape_literal(lowering->arena, expression_literal(lowering, literal, NULL, (Span){0})->literal);
    Shapes characters = {0};
    const char *end = literal.string.bytes + literal.string.length;
    for (const char *cursor = literal.string.bytes; cursor < end;) {
        CoreLiteral character = {.kind = CORE_CHAR, .integer = utf8_decode(&cursor, end)};
        VECTOR_PUSH(lowering->arena, &characters, shape_literal(lowering->arena, character));
    }
    return pattern_list_shape(lowering, characters, NULL);
}

// The variable that the shape gets for an occurrence of `local` outside of calls.
static CoreVar *occurrence(LeftSide *left, Local *local, Span span) {
    Lowering *lowering = left->lowering;
    bool is_in_call = table_has(&left->in_calls, local);
    if (!is_in_call && table_add(lowering->arena, &left->elsewhere, local, local))
        return lowering_bind(lowering, local);
    CoreVar *value = core_new_variable(lowering->program, local->name);
    if (is_in_call)
        add_condition(left, &left->shared_with_calls, BUILTIN_UNIFY_LAZY, lowering_use(lowering, local), value, span);
    else
        add_condition(left, &left->repeats, BUILTIN_UNIFY, lowering_use(lowering, local), value, span);
    return value;
}

static CoreVar *bind_lazily(LeftSide *left, const Pattern *pattern);
static Shape *as_shape(LeftSide *left, const Pattern *pattern);

static Shapes as_shapes(LeftSide *left, PatternList patterns) {
    Shapes shapes = {0};
    for (size_t i = 0; i < patterns.count; i++)
        VECTOR_PUSH(left->lowering->arena, &shapes, as_shape(left, patterns.items[i]));
    return shapes;
}

static Shape *as_shape(LeftSide *left, const Pattern *pattern) {
    Lowering *lowering = left->lowering;
    switch (pattern->kind) {
    case PATTERN_WILDCARD: return shape_any(lowering->arena);
    case PATTERN_LITERAL: return literal_shape(lowering, pattern->literal.value);
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT: return shape_variable(lowering->arena, occurrence(left, pattern->local, pattern->span));
    case PATTERN_AS: {
        CoreVar *name = occurrence(left, pattern->as.local, pattern->span);
        Shape *shape = as_shape(left, pattern->as.pattern);
        VECTOR_PUSH(lowering->arena, &shape->names, name);
        return shape;
    }
    case PATTERN_LAZY: return shape_variable(lowering->arena, bind_lazily(left, pattern->inner));
    case PATTERN_TUPLE: return tuple_shape(lowering, as_shapes(left, pattern->elements));
    case PATTERN_LIST: return pattern_list_shape(lowering, as_shapes(left, pattern->elements), NULL);
    case PATTERN_CONSTRUCTOR:
        return pattern_constructor_shape(lowering, pattern->apply.entity, as_shapes(left, pattern->apply.arguments));
    case PATTERN_CALL: {
        CoreVar *value = lowering_fresh(lowering, NULL);
        add_condition(left, &left->calls, BUILTIN_UNIFY_LAZY, as_term(left, pattern), value, pattern->span);
        return shape_variable(lowering->arena, value);
    }
    case PATTERN_NAME:
    case PATTERN_CHAIN:
    case PATTERN_PAREN:
    case PATTERN_RECORD: break;
    }
    UNREACHABLE();
}

// Selectors

// A copy that keeps only the names that `renaming` replaces.
static Shape *rename_shape(Lowering *lowering, const Shape *shape, const Table *renaming) {
    Shape *copy = shape_any(lowering->arena);
    *copy = (Shape){.kind = shape->kind, .constructor = shape->constructor, .literal = shape->literal};
    for (size_t i = 0; i < shape->names.count; i++) {
        CoreVar *name = table_get(renaming, shape->names.items[i]);
        if (name) VECTOR_PUSH(lowering->arena, &copy->names, name);
    }
    for (size_t i = 0; i < shape->fields.count; i++)
        VECTOR_PUSH(lowering->arena, &copy->fields, rename_shape(lowering, shape->fields.items[i], renaming));
    return copy;
}

static CoreVars slice(CoreVars variables, size_t from, size_t to) {
    return (CoreVars){variables.items + from, to - from, to - from};
}

// The variables in one value: the only one, a tuple of them all, or a pair of two such values.
static CoreExpr *bundle(Lowering *lowering, CoreVars variables) {
    if (variables.count == 1) return core_var(lowering->program, variables.items[0]);
    if (variables.count <= WIDEST_SELECTION)
        return lowering_tuple(lowering, lowering_use_variables(lowering, variables));
    CoreExpr *front = bundle(lowering, slice(variables, 0, variables.count / 2));
    CoreExpr *back = bundle(lowering, slice(variables, variables.count / 2, variables.count));
    return lowering_tuple(lowering, CORE_EXPRS(lowering->program, front, back));
}

// Matches `whole` against the shape, and gives the bundle of `wanted`.
static CoreExpr *select_bundle(Lowering *lowering, const Shape *shape, CoreVar *whole, CoreVars wanted,
                               const CoreSite *site) {
    Table renaming = {0};
    CoreVars renamed = lowering_fresh_variables(lowering, wanted.count);
    for (size_t i = 0; i < wanted.count; i++) table_put(lowering->arena, &renaming, wanted.items[i], renamed.items[i]);
    Clause clause = pattern_clause(lowering, rename_shape(lowering, shape, &renaming), bundle(lowering, renamed));
    return match_every_of(lowering->program, core_var(lowering->program, whole), (Clauses){&clause, 1, 1}, site);
}

static void select_each(LeftSide *left, const Shape *shape, CoreVar *whole, CoreVars names, const CoreSite *site) {
    for (size_t i = 0; i < names.count; i++) {
        CoreExpr *selector = select_bundle(left->lowering, shape, whole, slice(names, i, i + 1), site);
        VECTOR_PUSH(left->lowering->arena, &left->bindings, (CoreBinding){names.items[i], selector});
    }
}

static void unbundle(LeftSide *left, CoreVar *whole, CoreVars names, const CoreSite *site) {
    Lowering *lowering = left->lowering;
    bool is_pair = names.count > WIDEST_SELECTION;
    CoreVars parts = is_pair ? lowering_fresh_variables(lowering, 2) : names;
    select_each(left, tuple_shape(lowering, pattern_variable_shapes(lowering, parts)), whole, parts, site);
    if (!is_pair) return;
    unbundle(left, parts.items[0], slice(names, 0, names.count / 2), site);
    unbundle(left, parts.items[1], slice(names, names.count / 2, names.count), site);
}

static bool is_flat_and_narrow(const Shape *shape) {
    for (size_t i = 0; i < shape->fields.count; i++)
        if (shape->fields.items[i]->kind != SHAPE_ANY) return false;
    return shape->fields.count <= WIDEST_SELECTION;
}

static CoreVar *bind_lazily(LeftSide *left, const Pattern *pattern) {
    Lowering *lowering = left->lowering;
    const Shape *shape = as_shape(left, pattern);
    if (shape->kind == SHAPE_ANY && shape->names.count == 1) return shape->names.items[0];
    const CoreSite *site = lowering_site(lowering, pattern->span);
    CoreVar *whole = lowering_fresh(lowering, NULL);
    CoreVars names = {0};
    shape_collect_names(lowering->arena, shape, &names);
    if (names.count <= 1 || is_flat_and_narrow(shape)) {
        select_each(left, shape, whole, names, site);
        return whole;
    }
    CoreVar *matched = lowering_fresh(lowering, NULL);
    VECTOR_PUSH(lowering->arena, &left->bindings,
                (CoreBinding){matched, select_bundle(lowering, shape, whole, names, site)});
    unbundle(left, matched, names, site);
    return whole;
}

CoreVar *pattern_bind_lazily(Lowering *lowering, Pattern *pattern, CoreBindings *bindings) {
    LeftSide *left = left_side_new(lowering);
    left->bindings = *bindings;
    CoreVar *whole = bind_lazily(left, pattern);
    *bindings = left->bindings;
    return whole;
}

// Left sides

LeftSide *pattern_start(Lowering *lowering, PatternList patterns) {
    LeftSide *left = left_side_new(lowering);
    for (size_t i = 0; i < patterns.count; i++) declare_call_variables(left, patterns.items[i], false);
    left->shapes = as_shapes(left, patterns);
    return left;
}

LeftSide *pattern_start_one(Lowering *lowering, Pattern *pattern) {
    return pattern_start(lowering, (PatternList){&pattern, 1, 1});
}

static CoreExpr *provided(CoreProgram *program, CoreExpr *condition, CoreExpr *body) {
    return core_if(program, CORE_RIGID, condition, body, NULL, condition->site);
}

static CoreExpr *provided_in_order(CoreProgram *program, CoreExprs conditions, CoreExpr *body) {
    for (size_t i = conditions.count; i > 0; i--) body = provided(program, conditions.items[i - 1], body);
    return body;
}

// One of the conditions may bind a variable that another waits for.
static CoreExpr *provided_together(CoreProgram *program, CoreExprs conditions, CoreExpr *body) {
    if (conditions.count == 0) return body;
    CoreExpr *all = VECTOR_LAST(&conditions);
    for (size_t i = conditions.count - 1; i > 0; i--) {
        CoreExpr *condition = conditions.items[i - 1];
        all = core_builtin(program, BUILTIN_CONCURRENT_AND, CORE_EXPRS(program, condition, all), condition->site);
    }
    return provided(program, all, body);
}

Clause pattern_finish(const LeftSide *left, CoreExpr *body) {
    CoreProgram *program = left->lowering->program;
    body = provided_together(program, left->repeats, body);
    // An inner name was added before the name around it, but gets its value only from that one.
    for (size_t i = 0; i < left->named_in_calls.count; i++)
        body = provided(program, left->named_in_calls.items[i], body);
    body = provided_in_order(program, left->shared_with_calls, body);
    body = provided_in_order(program, left->calls, body);
    return (Clause){.shapes = left->shapes, .body = core_let(program, left->bindings, body)};
}
