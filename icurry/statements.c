// statements.c: turns flat core into statements, gives each lazy expression a function, and finds the live variables.
#include "icurry/core/core_walk.h"
#include "icurry/core/partial_functions.h"
#include "icurry/program.h"
#include "runtime/abi.h"
#include "support/unreachable.h"

typedef struct IVariable {
    bool is_evaluated;
    IExpectation scalar; // what some use takes it for, if that is an Int, a Char or a Float; else I_ANY
    IFunction *thunk_of; // if it is bound to a thunk, the function that evaluating it calls
} IVariable;

typedef struct {
    IProgram *program;
    CoreProgram *core;
    IFunction *function;
    Table *joins;        // from a label to its I_JOIN
    Table *framed_calls; // see with_frame
} Translator;

// A chain of statements, and the variables that it needs, ordered by id.
typedef struct {
    IStatement *first;
    CoreVars live;
} Block;

static Block translate(Translator *translator, CoreExpr *expr);

static CoreVars unite(Arena *arena, CoreVars left, CoreVars right) {
    if (left.count == 0 || right.count == 0) return left.count ? left : right;
    CoreVars both = {.items = ARENA_ARRAY(arena, CoreVar *, left.count + right.count)};
    for (size_t i = 0, j = 0; i < left.count || j < right.count;) {
        bool takes_left = j == right.count || (i < left.count && left.items[i]->id <= right.items[j]->id);
        CoreVar *next = takes_left ? left.items[i++] : right.items[j++];
        if (both.count == 0 || VECTOR_LAST(&both) != next) both.items[both.count++] = next;
    }
    return both;
}

static CoreVars without(Translator *translator, CoreVars live, CoreVars removed) {
    uint32_t mark = ++translator->core->last_mark;
    for (size_t i = 0; i < removed.count; i++) removed.items[i]->mark = mark;
    CoreVars rest = {.items = ARENA_ARRAY(translator->core->arena, CoreVar *, live.count)};
    for (size_t i = 0; i < live.count; i++)
        if (live.items[i]->mark != mark) rest.items[rest.count++] = live.items[i];
    return rest;
}

static CoreVars just(CoreVar **variable) { return (CoreVars){variable, 1, 1}; }

bool icurry_is_live(CoreVars live, const CoreVar *variable) {
    size_t low = 0;
    for (size_t high = live.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (live.items[middle]->id < variable->id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < live.count && live.items[low] == variable;
}

static IFunction *declare(Translator *translator, CoreFunction *source) {
    if (!source->translated) {
        source->translated = ARENA_NEW(translator->core->arena, IFunction);
        *source->translated = (IFunction){.source = source, .selected_field = -1};
    }
    return source->translated;
}

static CoreVars operands(Translator *translator, CoreExpr *expr);

// By halves, since adding one child after the other would be quadratic.
static CoreVars operands_of_children(Translator *translator, CoreExpr *expr, size_t first, size_t count) {
    if (count <= 1) return count == 0 ? CORE_NO_VARS : operands(translator, *core_child(expr, first));
    return unite(translator->core->arena, operands_of_children(translator, expr, first, count / 2),
                 operands_of_children(translator, expr, first + count / 2, count - count / 2));
}

// The variables of an expression whose arguments are atoms.
static CoreVars operands(Translator *translator, CoreExpr *expr) {
    if (expr->kind == CORE_VAR) return just(&expr->variable);
    return operands_of_children(translator, expr, 0, expr->is_constant ? 0 : core_child_count(expr));
}

static IStatement *new_statement(Translator *translator, IStatementKind kind, const CoreSite *site) {
    IStatement *statement = ARENA_NEW(translator->core->arena, IStatement);
    *statement = (IStatement){.kind = kind, .site = site ? site : translator->function->source->site};
    translator->function->size++;
    return statement;
}

// The site of a call tells best who needs whom, unless that of the case names the operation that may have to wait.
static const CoreSite *site_of_point(Translator *translator, const CoreExpr *cause) {
    if (!cause->site) return NULL;
    if (cause->kind == CORE_CHOICE) {
        CoreSite *site = arena_copy(translator->core->arena, cause->site, sizeof *site);
        site->operation = RT_NAME_OF_CHOICE;
        return site;
    }
    const CoreExpr *awaited = cause->match.scrutinee;
    bool is_own_call = awaited->kind == CORE_CALL && awaited->site && !awaited->site->in_library;
    return is_own_call && !cause->site->operation && !cause->site->inlined_at ? awaited->site : cause->site;
}

static IPoint *new_point(Translator *translator, CoreVars live, const CoreExpr *cause) {
    IPoint *point = ARENA_NEW(translator->core->arena, IPoint);
    *point = (IPoint){(uint32_t)translator->function->points.count + 1, live, cause, site_of_point(translator, cause)};
    VECTOR_PUSH(translator->core->arena, &translator->function->points, point);
    return point;
}

static void introduce(Translator *translator, CoreVar *variable, bool is_evaluated) {
    variable->translated = ARENA_NEW(translator->core->arena, IVariable);
    variable->translated->is_evaluated = is_evaluated;
}

static void introduce_all(Translator *translator, CoreVars variables) {
    for (size_t i = 0; i < variables.count; i++)
        introduce(translator, variables.items[i], variables.items[i]->is_evaluated);
}

static bool is_evaluated(const CoreExpr *expr) {
    if (expr->kind == CORE_VAR) return expr->variable->translated->is_evaluated;
    return core_is_evaluated(expr);
}

static bool can_freeze(const CoreExpr *expr) {
    return !is_evaluated(expr) && !core_is_builtin_with(expr, IS_ARITHMETIC | USES_REFERENCE | LOOKS_AHEAD);
}

static void note_use(const CoreExpr *atom, IExpectation scalar) {
    if (atom->kind == CORE_VAR && scalar != I_ANY) atom->variable->translated->scalar = scalar;
}

static IExpectation scalar_of_operands(const CoreExpr *expr) {
    if (core_is_builtin_with(expr, TAKES_INTEGERS)) return I_INTEGER;
    if (core_is_builtin_with(expr, TAKES_CHARACTERS)) return I_CHARACTER;
    return core_is_builtin_with(expr, TAKES_FLOATS) ? I_FLOAT : I_ANY;
}

static IExpectation scalar_of_pattern(CoreLiteral literal) {
    if (literal.kind == CORE_INT) return I_INTEGER;
    return literal.kind == CORE_FLOAT ? I_FLOAT : I_CHARACTER;
}

// Records what evaluating `expr` calls, and what its operands must be.
static void note_evaluation(Translator *translator, CoreExpr *expr, bool is_last) {
    IFunction *function = translator->function;
    IFunction *callee = NULL;
    if (expr->kind == CORE_VAR) callee = expr->variable->translated->thunk_of;
    if (expr->kind == CORE_CALL) callee = icurry_function(expr->function);
    if (callee == function && is_last) function->has_loop = true;
    if (callee && (callee != function || !is_last)) VECTOR_PUSH(translator->core->arena, &function->callees, callee);
    if (expr->kind == CORE_FOREIGN)
        table_add(translator->core->arena, &translator->program->called_externals, expr->external->symbol, NULL);
    function->applies |= expr->kind == CORE_APPLY || core_is_builtin_with(expr, APPLIES);
    function->may_apply_last |= is_last && (expr->kind == CORE_APPLY || core_is_builtin_with(expr, APPLIES));
    function->is_leaf &= !can_freeze(expr) && !core_is_builtin_with(expr, LOOKS_AHEAD);
    for (size_t i = 0; i < expr->arguments.count; i++) note_use(expr->arguments.items[i], scalar_of_operands(expr));
}

// A thunk that calls a new function of the expression's variables.
static CoreExpr *thunk_for(Translator *translator, CoreExpr *expr) {
    CoreFunction *source =
        core_derive_function(translator->core, translator->function->source, "thunk", CORE_NO_VARS, NULL);
    source->is_cold = translator->function->source->is_cold;
    source->is_calm = translator->function->source->is_calm;
    Translator inner = {translator->program, translator->core, declare(translator, source), translator->joins,
                        translator->framed_calls};
    inner.function->is_thunk_body = inner.function->is_leaf = true;
    VECTOR_PUSH(translator->core->arena, &translator->program->functions, inner.function);
    Block block = translate(&inner, expr);
    inner.function->body = block.first;
    inner.function->parameters = block.live;
    source->arity = (uint32_t)block.live.count;
    return core_call(translator->core, source, core_variable_exprs(translator->core, block.live), expr->site);
}

static bool is_node(const CoreExpr *value) {
    return (value->kind == CORE_CONSTRUCT || value->kind == CORE_PARTIAL) && !core_is_constant(value);
}

// The collector knows the thunks of a selector by their shape.
static bool may_be_selector(const CoreFunction *function) {
    const CoreExpr *body = function->body;
    return function->arity == 1 && body && body->kind == CORE_CASE && body->match.type &&
           body->match.type->constructors.count == 1;
}

// The thunks of a call are those of its function, which do not know the site. A profile needs it for each call of the
// library.
static bool needs_own_thunk(const Translator *translator, const CoreExpr *value) {
    if (value->kind != CORE_CALL) return !is_node(value) && value->kind != CORE_FREE;
    const CoreFunction *callee = value->function;
    if (!core_own_site(value->site) || callee->is_dictionary || value->is_constant || may_be_selector(callee))
        return false;
    if (translator->program->is_profiled && (!callee->site || callee->site->in_library)) return true;
    return partial_call(value) || icurry_marks_all_calls(translator->program);
}

static Block translate_let(Translator *translator, CoreExpr *let) {
    Arena *arena = translator->core->arena;
    CoreBindings bindings = let->let.bindings;
    IStatement *statement = new_statement(translator, I_ALLOCATE, NULL);
    statement->is_recursive = let->let.is_recursive;
    CoreVars bound = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        introduce(translator, bindings.items[i].variable, is_node(bindings.items[i].value));
        VECTOR_PUSH(arena, &bound, bindings.items[i].variable);
    }
    CoreExprs values = {0};
    for (size_t i = 0; i < bindings.count; i++) {
        CoreExpr *value = bindings.items[i].value;
        bool is_alias = core_is_atom(value) && !statement->is_recursive;
        if (!is_alias && needs_own_thunk(translator, value)) value = thunk_for(translator, value);
        VECTOR_PUSH(arena, &values, value);
        if (value->kind == CORE_CALL && !is_alias)
            bound.items[i]->translated->thunk_of = icurry_function(value->function);
        VECTOR_PUSH(arena, &statement->allocations, (IAllocation){bound.items[i], value});
    }
    CoreVars needed = operands(translator, &(CoreExpr){.kind = CORE_CONSTRUCT, .arguments = values});
    Block body = translate(translator, let->let.body);
    if (!statement->is_recursive && !icurry_is_live(body.live, bound.items[0])) return body;
    statement->next = body.first;
    return (Block){statement, without(translator, unite(arena, body.live, needed), bound)};
}

// Look-ahead that succeeds puts the head normal form into its variable, so a case on that cannot freeze.
static Block translate_alternative(Translator *translator, const CoreExpr *match, const CoreAlternative *alternative) {
    const CoreExpr *test = match->match.scrutinee;
    bool finds_head = test->kind == CORE_BUILTIN &&
                      (test->builtin == BUILTIN_TRY_EVALUATE || test->builtin == BUILTIN_IS_AT_HAND ||
                       test->builtin == BUILTIN_LIST_EVALUATE) &&
                      alternative->constructor == core_bool(translator->core, true);
    if (!finds_head || test->arguments.items[0]->kind != CORE_VAR) return translate(translator, alternative->body);
    IVariable *variable = test->arguments.items[0]->variable->translated;
    bool was_evaluated = variable->is_evaluated;
    variable->is_evaluated = true;
    Block block = translate(translator, alternative->body);
    variable->is_evaluated = was_evaluated;
    return block;
}

static Block translate_branches(Translator *translator, CoreExpr *match) {
    Arena *arena = translator->core->arena;
    Block block = match->match.fallback ? translate(translator, match->match.fallback) : (Block){0};
    if (match->match.alternatives.count == 0 && block.first) return block;
    IStatement *statement = new_statement(translator, I_CASE, match->site);
    statement->variable = match->match.binder;
    statement->type = match->match.type;
    statement->next = block.first;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &match->match.alternatives.items[i];
        introduce_all(translator, alternative->fields);
        Block body = translate_alternative(translator, match, alternative);
        CoreVars fields = core_vars(translator->core, alternative->fields.count, alternative->fields.items);
        for (size_t j = 0; j < fields.count; j++)
            if (!icurry_is_live(body.live, fields.items[j])) fields.items[j] = NULL;
        VECTOR_PUSH(arena, &statement->branches,
                    (IBranch){alternative->constructor, alternative->literal, fields, body.first});
        block.live = unite(arena, block.live, without(translator, body.live, alternative->fields));
        if (!alternative->constructor)
            statement->variable->translated->scalar = scalar_of_pattern(alternative->literal);
    }
    return (Block){statement, unite(arena, block.live, just(&match->match.binder))};
}

// `apply (f x) y` needs a variable for the function. `place` gets the new application, and `whole` is around it.
static CoreExpr *name_applied(Translator *translator, const CoreExpr *apply, CoreExpr **place, CoreExpr *whole) {
    CoreVar *function = core_new_variable(translator->core, NULL);
    *place = core_expr(translator->core, CORE_APPLY, apply->arguments, apply->site);
    (*place)->applied = core_var(translator->core, function);
    return core_evaluate(translator->core, CORE_RIGID, apply->applied, function, whole ? whole : *place, apply->site);
}

static bool applies_compound(const CoreExpr *expr) { return expr->kind == CORE_APPLY && !core_is_atom(expr->applied); }

static Block translate_case(Translator *translator, CoreExpr *match) {
    CoreExpr *scrutinee = match->match.scrutinee;
    if (applies_compound(scrutinee))
        return translate(translator, name_applied(translator, scrutinee, &match->match.scrutinee, match));
    introduce(translator, match->match.binder, match->match.mode != CORE_SEQ || !can_freeze(scrutinee));
    IStatement *statement = new_statement(translator, I_EVALUATE, match->site);
    Block rest = translate_branches(translator, match);
    rest.live = without(translator, rest.live, just(&match->match.binder));
    statement->variable = match->match.binder;
    statement->expr = scrutinee;
    statement->next = rest.first;
    statement->is_evaluated = is_evaluated(scrutinee);
    IExpectation scalar = match->match.binder->translated->scalar;
    statement->expectation = match->match.type ? I_NODE : scalar;
    note_use(scrutinee, scalar);
    if (can_freeze(scrutinee)) statement->point = new_point(translator, rest.live, match);
    note_evaluation(translator, scrutinee, false);
    return (Block){statement, unite(translator->core->arena, rest.live, operands(translator, scrutinee))};
}

static Block translate_choice(Translator *translator, CoreExpr *choice) {
    IStatement *statement = new_statement(translator, I_CHOICE, choice->site);
    CoreVars live = {0};
    for (size_t i = 0; i < choice->arguments.count; i++) {
        Block alternative = translate(translator, choice->arguments.items[i]);
        VECTOR_PUSH(translator->core->arena, &statement->branches, (IBranch){.body = alternative.first});
        live = unite(translator->core->arena, live, alternative.live);
    }
    statement->point = new_point(translator, live, choice);
    return (Block){statement, live};
}

static Block translate_join(Translator *translator, CoreExpr *join) {
    if (join->join.label->uses == 0) return translate(translator, join->join.body);
    IStatement *statement = new_statement(translator, I_JOIN, NULL);
    introduce_all(translator, join->join.parameters);
    Block target = translate(translator, join->join.target);
    statement->variable = join->join.label;
    statement->parameters = join->join.parameters;
    statement->target = target.first;
    statement->live = without(translator, target.live, join->join.parameters);
    table_put(translator->core->arena, translator->joins, join->join.label, statement);
    Block body = translate(translator, join->join.body);
    statement->next = body.first;
    return (Block){statement, body.live};
}

static Block translate_jump(Translator *translator, CoreExpr *jump) {
    IStatement *statement = new_statement(translator, I_JUMP, NULL);
    statement->variable = jump->variable;
    statement->expr = jump;
    statement->target = table_get(translator->joins, jump->variable);
    return (Block){statement, unite(translator->core->arena, statement->target->live, operands(translator, jump))};
}

// Gives the call a frame for as long as it may fail. One that fails at once needs it only while its argument is
// evaluated, and so stays a last call: its result may be a long computation.
static CoreExpr *with_frame(Translator *translator, CoreExpr *call) {
    CoreProgram *core = translator->core;
    CoreVar *head = core_new_variable(core, NULL);
    if (partial_call(call) == PARTIAL_LATER)
        return core_evaluate(core, CORE_SEQ, call, head, core_var(core, head), call->site);
    CoreExpr *rest = core_call(core, call->function, CORE_EXPRS(core, core_var(core, head)), call->site);
    table_add(core->arena, translator->framed_calls, rest, NULL);
    return core_evaluate(core, CORE_SEQ, call->arguments.items[0], head, rest, call->site);
}

static Block translate_result(Translator *translator, CoreExpr *expr) {
    if (partial_call(expr) && !table_has(translator->framed_calls, expr))
        return translate(translator, with_frame(translator, expr));
    if (applies_compound(expr)) return translate(translator, name_applied(translator, expr, &(CoreExpr *){NULL}, NULL));
    IStatement *statement = new_statement(translator, I_RETURN, expr->site);
    statement->expr = expr;
    statement->is_evaluated = is_evaluated(expr);
    note_evaluation(translator, expr, true);
    if (expr->kind == CORE_CONSTRUCT && is_node(expr) && expr->arguments.count > translator->function->largest_result)
        translator->function->largest_result = (uint32_t)expr->arguments.count;
    return (Block){statement, operands(translator, expr)};
}

static Block translate(Translator *translator, CoreExpr *expr) {
    switch (expr->kind) {
    case CORE_LET: return translate_let(translator, expr);
    case CORE_CASE: return translate_case(translator, expr);
    case CORE_CHOICE: return translate_choice(translator, expr);
    case CORE_JOIN: return translate_join(translator, expr);
    case CORE_JUMP: return translate_jump(translator, expr);
    case CORE_FAIL: return (Block){.first = new_statement(translator, I_EXEMPT, expr->site)};
    case CORE_VAR:
    case CORE_LITERAL:
    case CORE_CALL:
    case CORE_CONSTRUCT:
    case CORE_PARTIAL:
    case CORE_APPLY:
    case CORE_BUILTIN:
    case CORE_FOREIGN: return translate_result(translator, expr);
    case CORE_FREE: // only the value of a `let`, once simplified
    case CORE_LAMBDA: break;
    }
    UNREACHABLE();
}

void icurry_add_functions(IProgram *program, CoreProgram *core, CoreFunctions functions) {
    Translator translator = {.program = program, .core = core, .joins = &(Table){0}, .framed_calls = &(Table){0}};
    for (size_t i = 0; i < functions.count; i++) declare(&translator, functions.items[i]);
    for (size_t i = 0; i < functions.count; i++) {
        CoreFunction *source = functions.items[i];
        if (!source->body) continue;
        IFunction *function = translator.function = icurry_function(source);
        VECTOR_PUSH(core->arena, &program->functions, function);
        function->is_leaf = true;
        function->parameters = source->parameters;
        introduce_all(&translator, source->parameters);
        function->body = translate(&translator, source->body).first;
    }
}
