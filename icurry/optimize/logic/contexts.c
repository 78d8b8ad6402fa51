// contexts.c: a recursive call whose result is only wrapped becomes a tail call, which collects the wrappers.
//
//     pick (x : xs) = (x, xs) ? case pick xs of (y, ys) -> (y, x : ys)
//
// would resume a frame for each element that it has passed, once for each of its values. It becomes
//
//     pick   (x : xs)        = (x, xs)               ? deeper xs [x]
//     deeper (x : xs) passed = (x, wrap passed xs) ? deeper xs (x : passed)
//     wrap []           inner = inner
//     wrap (x : passed) inner = wrap passed (x : inner)
//
// so a value takes one step, and the other elements are put together only if they are needed.
#include "icurry/optimize/logic/contexts.h"

enum { LARGEST_FUNCTION = 200 }; // as core_size counts

// `case f … of (…, inner, …) -> let wrapper = K … inner … in (…, wrapper, …)`
typedef struct {
    const CoreExpr *call, *wrapper;
    size_t component; // of the record: the one that is wrapped
    size_t hole;      // of the wrapper: the field for that
} Recursion;

typedef struct {
    CoreProgram *program;
    const CoreFunction *original;
    Recursion recursion;
    CoreFunction *deeper, *wrap;
    CoreVar *passed; // NULL in the original, which has passed nothing
} Rewriter;

static bool is_variable(const CoreExpr *atom, const CoreVar *variable) {
    return atom->kind == CORE_VAR && atom->variable == variable;
}

// The only argument that is the variable, or the number of arguments.
static size_t place_of(CoreExprs arguments, const CoreVar *variable) {
    size_t index = 0;
    while (index < arguments.count && !is_variable(arguments.items[index], variable)) index++;
    return variable->uses == 1 ? index : arguments.count;
}

// As each field is used once, the rest of the wrapper does not depend on the call.
static bool match_recursion(const CoreFunction *function, const CoreExpr *expr, Recursion *found) {
    if (expr->kind != CORE_CASE || expr->match.alternatives.count != 1 || expr->match.binder->uses > 0) return false;
    const CoreExpr *call = expr->match.scrutinee;
    const CoreAlternative *alternative = expr->match.alternatives.items;
    const CoreExpr *let = alternative->body;
    if (call->kind != CORE_CALL || call->function != function || let->kind != CORE_LET || let->let.is_recursive)
        return false;
    CoreBinding wrapper = let->let.bindings.items[0];
    const CoreExpr *result = let->let.body;
    if (!core_is_record(result) || result->constructor != alternative->constructor ||
        wrapper.value->kind != CORE_CONSTRUCT)
        return false;
    size_t component = place_of(result->arguments, wrapper.variable);
    if (component == result->arguments.count) return false;
    for (size_t i = 0; i < result->arguments.count; i++)
        if (i != component && place_of(result->arguments, alternative->fields.items[i]) != i) return false;
    size_t hole = place_of(wrapper.value->arguments, alternative->fields.items[component]);
    *found = (Recursion){call, wrapper.value, component, hole};
    return hole < wrapper.value->arguments.count;
}

typedef struct {
    Recursion recursion;
    size_t recursions;
    bool chooses, has_other_result;
} Survey;

static bool is_own_call(const CoreFunction *function, const CoreExpr *expr) {
    return expr->kind == CORE_CALL && expr->function == function;
}

static size_t first_branch(const CoreExpr *expr) {
    if (expr->kind == CORE_LET) return expr->let.bindings.count;
    if (expr->kind == CORE_CASE) return 1;
    return expr->kind == CORE_JOIN || expr->kind == CORE_CHOICE ? 0 : core_child_count(expr);
}

static bool is_result(const CoreExpr *expr) {
    return expr->kind != CORE_JUMP && !core_never_returns(expr) && first_branch(expr) == core_child_count(expr);
}

static void survey(const CoreFunction *function, CoreExpr *expr, Survey *found) {
    Recursion recursion;
    if (match_recursion(function, expr, &recursion)) {
        found->recursion = recursion;
        found->recursions++;
        return;
    }
    found->chooses |= expr->kind == CORE_CHOICE;
    found->has_other_result |= is_result(expr) && !core_is_record(expr) && !is_own_call(function, expr);
    for (size_t i = first_branch(expr); i < core_child_count(expr); i++) survey(function, *core_child(expr, i), found);
}

// The wrappers

// What is kept of a wrapper: its one other field, or a tuple of them.
static const CoreConstructor *tuple_of_others(CoreProgram *program, const Recursion *recursion) {
    size_t count = recursion->wrapper->arguments.count - 1;
    return count == 1 ? NULL : core_tuple(program, (uint32_t)count);
}

static CoreExpr *wrap_one(const Rewriter *rewriter, CoreVars others, CoreVar *passed, CoreVar *inner) {
    CoreProgram *program = rewriter->program;
    const Recursion *recursion = &rewriter->recursion;
    CoreExprs fields = {0};
    for (size_t i = 0; i <= others.count; i++)
        VECTOR_PUSH(program->arena, &fields,
                    core_var(program, i == recursion->hole ? inner : others.items[i - (i > recursion->hole)]));
    CoreVar *outer = core_new_variable(program, NULL);
    CoreExprs arguments = core_variable_exprs(program, CORE_VARS(program, passed, outer));
    return core_let_one(program, outer, core_construct(program, recursion->wrapper->constructor, fields),
                        core_call(program, rewriter->wrap, arguments, rewriter->original->site));
}

static void define_wrap(Rewriter *rewriter) {
    CoreProgram *program = rewriter->program;
    const CoreSite *site = rewriter->original->site;
    CoreVar *passed = core_new_variable(program, name_intern("passed"));
    CoreVar *inner = core_new_variable(program, name_intern("inner"));
    CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, passed), site);
    rewriter->wrap =
        core_derive_function(program, rewriter->original, "wrap", CORE_VARS(program, passed, inner), match);
    const CoreConstructor *tuple = tuple_of_others(program, &rewriter->recursion);
    CoreVars cell = core_new_variables(program, 2);
    CoreVars others = tuple ? core_new_variables(program, tuple->arity) : CORE_VARS(program, cell.items[0]);
    CoreExpr *step = wrap_one(rewriter, others, cell.items[1], inner);
    if (tuple) {
        CoreExpr *opening = core_case(program, CORE_RIGID, core_var(program, cell.items[0]), site);
        core_add_alternative(program, opening, tuple, others, step);
        step = opening;
    }
    core_add_alternative(program, match, core_cons(program), cell, step);
    core_add_alternative(program, match, core_nil(program), CORE_NO_VARS, core_var(program, inner));
}

// The results

static CoreExpr *call_deeper(const Rewriter *rewriter, const CoreExpr *call, CoreVar *passed) {
    CoreProgram *program = rewriter->program;
    CoreExprs arguments = core_exprs(program, call->arguments.count, call->arguments.items);
    VECTOR_PUSH(program->arena, &arguments, core_var(program, passed));
    return core_call(program, rewriter->deeper, arguments, call->site);
}

static CoreExpr *pass_wrapper(const Rewriter *rewriter, const Recursion *recursion) {
    CoreProgram *program = rewriter->program;
    CoreExprs others = {0};
    for (size_t i = 0; i < recursion->wrapper->arguments.count; i++)
        if (i != recursion->hole) VECTOR_PUSH(program->arena, &others, recursion->wrapper->arguments.items[i]);
    const CoreConstructor *tuple = tuple_of_others(program, recursion);
    CoreVar *kept = core_new_variable(program, NULL), *passed = core_new_variable(program, name_intern("passed"));
    CoreExpr *earlier = rewriter->passed ? core_var(program, rewriter->passed)
                                         : core_construct(program, core_nil(program), CORE_NO_EXPRS);
    CoreExpr *cell = core_construct(program, core_cons(program), CORE_EXPRS(program, core_var(program, kept), earlier));
    return core_let_one(program, kept, tuple ? core_construct(program, tuple, others) : others.items[0],
                        core_let_one(program, passed, cell, call_deeper(rewriter, recursion->call, passed)));
}

static CoreExpr *wrap_result(const Rewriter *rewriter, const CoreExpr *record) {
    CoreProgram *program = rewriter->program;
    CoreExprs components = core_exprs(program, record->arguments.count, record->arguments.items);
    CoreExpr **wrapped = &components.items[rewriter->recursion.component];
    CoreExprs arguments = CORE_EXPRS(program, core_var(program, rewriter->passed), *wrapped);
    CoreVar *whole = core_new_variable(program, NULL);
    *wrapped = core_var(program, whole);
    return core_let_one(program, whole, core_call(program, rewriter->wrap, arguments, rewriter->original->site),
                        core_construct(program, record->constructor, components));
}

static void rewrite(const Rewriter *rewriter, CoreExpr **place) {
    CoreExpr *expr = *place;
    Recursion recursion;
    if (match_recursion(rewriter->original, expr, &recursion))
        *place = pass_wrapper(rewriter, &recursion);
    else if (is_result(expr) && rewriter->passed)
        *place = core_is_record(expr) ? wrap_result(rewriter, expr) : call_deeper(rewriter, expr, rewriter->passed);
    else
        for (size_t i = first_branch(expr); i < core_child_count(expr); i++) rewrite(rewriter, core_child(expr, i));
}

static void accumulate(Optimizer *optimizer, CoreFunction *function, Recursion recursion) {
    CoreProgram *program = optimizer->program;
    Rewriter rewriter = {.program = program, .original = function, .recursion = recursion};
    define_wrap(&rewriter);
    CoreVars parameters = {0};
    CoreExpr *body = core_copy_body(program, function->parameters, function->body, &parameters);
    rewriter.passed = core_new_variable(program, name_intern("passed"));
    VECTOR_PUSH(program->arena, &parameters, rewriter.passed);
    occurrences_count(parameters, body);
    rewriter.deeper = core_derive_function(program, function, "deeper", parameters, body);
    rewrite(&rewriter, &rewriter.deeper->body);
    rewriter.passed = NULL;
    rewrite(&rewriter, &function->body);
    optimizer_facts(optimizer, rewriter.wrap);
    optimizer_facts(optimizer, rewriter.deeper);
}

void contexts_accumulate(Optimizer *optimizer, CoreFunctions functions) {
    for (size_t i = 0; i < functions.count; i++) {
        CoreFunction *function = functions.items[i];
        if (!function->body || function->is_calm || function->facts->size > LARGEST_FUNCTION) continue;
        occurrences_count(function->parameters, function->body);
        Survey found = {0};
        survey(function, function->body, &found);
        if (found.chooses && found.recursions == 1 && !found.has_other_result)
            accumulate(optimizer, function, found.recursion);
    }
}
