// front.c: a module that needs it gets this function. Going on in the list has no effect, so one thunk serves many
// cells.
//
//     front 0 _        = []
//     front n (x : xs) = let m = n - 1
//                        in if m `rem` CELLS_AT_ONCE == 0 then x : front m xs else (x :) $! front m xs
#include "icurry/lower/logic/front.h"

#include "icurry/core/core_walk.h"

// A caller that looks only at the first cell pays for this many.
enum { CELLS_AT_ONCE = 32 };

static CoreExpr *arithmetic(CoreProgram *program, CoreBuiltin builtin, CoreVar *number, int64_t operand,
                            const CoreSite *site) {
    return core_builtin(program, builtin, CORE_EXPRS(program, core_var(program, number), core_int(program, operand)),
                        site);
}

static CoreExpr *if_zero(CoreProgram *program, CoreExpr *number, CoreExpr *then, CoreExpr *otherwise,
                         const CoreSite *site) {
    CoreExpr *match = core_case(program, CORE_RIGID, number, site);
    core_add_literal_alternative(program, match, core_int(program, 0)->literal, then);
    match->match.fallback = otherwise;
    return match;
}

static CoreExpr *call(CoreProgram *program, CoreFunction *front, CoreVar *length, CoreVar *list, const CoreSite *site) {
    return core_call(program, front, CORE_EXPRS(program, core_var(program, length), core_var(program, list)), site);
}

static CoreExpr *cons(CoreProgram *program, CoreVar *first, CoreExpr *rest) {
    return core_construct(program, core_cons(program), CORE_EXPRS(program, core_var(program, first), rest));
}

static void define(Lowering *lowering, CoreFunction *front, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    CoreVar *length = lowering_fresh(lowering, "length"), *list = lowering_fresh(lowering, "list");
    CoreVar *first = lowering_fresh(lowering, "first"), *rest = lowering_fresh(lowering, "rest");
    CoreVar *fewer = lowering_fresh(lowering, NULL), *copied = lowering_fresh(lowering, NULL);

    CoreExpr *lazily = cons(program, first, call(program, front, fewer, rest, site));
    CoreExpr *at_once = core_evaluate(program, CORE_RIGID, call(program, front, fewer, rest, site), copied,
                                      cons(program, first, core_var(program, copied)), site);
    CoreExpr *cell =
        if_zero(program, arithmetic(program, BUILTIN_INT_REM, fewer, CELLS_AT_ONCE, site), lazily, at_once, site);
    cell = core_evaluate(program, CORE_RIGID, arithmetic(program, BUILTIN_INT_SUBTRACT, length, 1, site), fewer, cell,
                         site);

    CoreExpr *match = core_case(program, CORE_RIGID, core_var(program, list), site);
    core_add_alternative(program, match, core_cons(program), CORE_VARS(program, first, rest), cell);
    CoreExpr *body =
        if_zero(program, core_var(program, length), lowering_nullary(lowering, core_nil(program)), match, site);
    core_define(front, CORE_VARS(program, length, list), body, site);
}

CoreExpr *front_of(Lowering *lowering, CoreVar *length, CoreVar *list, const CoreSite *site) {
    Name name = name_format("%s.front#", name_text(lowering->module));
    CoreFunction *front = core_function(lowering->program, lowering->module, name, 2);
    if (!front->body) define(lowering, front, site);
    return call(lowering->program, front, length, list, site);
}
