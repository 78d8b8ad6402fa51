// name_arguments.c: see flatten.h.
#include "icurry/core/core_walk.h"
#include "icurry/flatten/flatten.h"

// A string of at most this many bytes is a constant list. A longer one is unpacked when it is first needed.
enum { LONGEST_LISTED_STRING = 3 };

static CoreExpr *character_list(CoreProgram *program, const char *bytes, const char *end) {
    if (bytes == end) return core_construct(program, core_nil(program), CORE_NO_EXPRS);
    CoreExpr *head = core_literal(program, (CoreLiteral){.kind = CORE_CHAR, .integer = utf8_decode(&bytes, end)});
    CoreExpr *tail = character_list(program, bytes, end);
    return core_mark_if_constant(core_construct(program, core_cons(program), CORE_EXPRS(program, head, tail)));
}

static CoreExpr *fit_arity(CoreProgram *program, CoreExpr *call) {
    size_t arity = call->function->arity;
    CoreExprs arguments = call->arguments;
    if (arguments.count < arity) return core_partial(program, call->function, arguments);
    if (arguments.count == arity) return call;
    CoreExpr *apply = core_expr(program, CORE_APPLY,
                                core_exprs(program, arguments.count - arity, arguments.items + arity), call->site);
    apply->applied = core_call(program, call->function, core_exprs(program, arity, arguments.items), call->site);
    return apply;
}

static CoreExpr *name_within(CoreProgram *program, CoreExpr *expr) {
    if (expr->is_constant) return expr;
    if (expr->kind == CORE_LITERAL && expr->literal.kind == CORE_STRING &&
        expr->literal.text.length <= LONGEST_LISTED_STRING)
        return character_list(program, expr->literal.text.bytes, expr->literal.text.bytes + expr->literal.text.length);
    if (expr->kind == CORE_CALL) expr = fit_arity(program, expr);
    for (size_t i = 0; i < core_child_count(expr); i++)
        *core_child(expr, i) = name_within(program, *core_child(expr, i));
    if (expr->kind == CORE_CHOICE) return expr;
    CoreExpr *result = core_mark_if_constant(expr);
    for (size_t i = expr->arguments.count; i-- > 0;) {
        CoreExpr *argument = expr->arguments.items[i];
        if (core_is_atom(argument)) continue;
        CoreVar *variable = core_new_variable(program, NULL);
        expr->arguments.items[i] = core_var(program, variable);
        result = core_let_one(program, variable, argument, result);
    }
    return result;
}

void name_arguments(CoreProgram *program, CoreFunction *function) {
    function->body = name_within(program, function->body);
}
