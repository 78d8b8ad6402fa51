// operations.c: calls and builtins as C expressions.
#include "backend/writer.h"
#include "icurry/core/core_walk.h"

#include <math.h>

// In `code`, $1 and $2 stand for the operands, $* for all of them, $& for the address of the first, and $@ for the
// site.
typedef struct {
    const char *code;
    Yield yield;
    bool takes_doubles;
} Template;

// Builtins that are missing here have been expanded.
static const Template templates[BUILTIN_COUNT] = {
    [BUILTIN_INT_ADD] = {.code = "rt_int_add($*)"},
    [BUILTIN_INT_SUBTRACT] = {.code = "rt_int_subtract($*)"},
    [BUILTIN_INT_MULTIPLY] = {.code = "rt_int_multiply($*)"},
    [BUILTIN_INT_DIV] = {.code = "rt_int_divide(RT_DIV, $*, $@)"},
    [BUILTIN_INT_MOD] = {.code = "rt_int_divide(RT_MOD, $*, $@)"},
    [BUILTIN_INT_QUOT] = {.code = "rt_int_divide(RT_QUOT, $*, $@)"},
    [BUILTIN_INT_REM] = {.code = "rt_int_divide(RT_REM, $*, $@)"},
    [BUILTIN_INT_EQUAL] = {"rt_int_equal($*)", YIELDS_BOOL, false},
    [BUILTIN_INT_LESS] = {"rt_int_less($*)", YIELDS_BOOL, false},
    [BUILTIN_INT_LESS_EQUAL] = {"rt_int_less_equal($*)", YIELDS_BOOL, false},
    [BUILTIN_INT_TO_FLOAT] = {"rt_int_to_double($1)", YIELDS_DOUBLE, false},
    [BUILTIN_CHAR_EQUAL] = {"$1 == $2", YIELDS_BOOL, false},
    [BUILTIN_CHAR_LESS] = {"$1 < $2", YIELDS_BOOL, false},
    [BUILTIN_CHAR_LESS_EQUAL] = {"$1 <= $2", YIELDS_BOOL, false},
    [BUILTIN_ORD] = {.code = "RT_INT(RT_TO_CHAR($1))"},
    [BUILTIN_CHR] = {.code = "RT_CHAR(RT_TO_INT($1))"},
    [BUILTIN_FLOAT_ADD] = {"$1 + $2", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_SUBTRACT] = {"$1 - $2", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_MULTIPLY] = {"$1 * $2", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_DIVIDE] = {"$1 / $2", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_NEGATE] = {"-$1", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_SQRT] = {"__builtin_sqrt($1)", YIELDS_DOUBLE, true},
    [BUILTIN_FLOAT_EQUAL] = {"$1 == $2", YIELDS_BOOL, true},
    [BUILTIN_FLOAT_LESS] = {"$1 < $2", YIELDS_BOOL, true},
    [BUILTIN_FLOAT_LESS_EQUAL] = {"$1 <= $2", YIELDS_BOOL, true},
    [BUILTIN_CONSTRUCTOR_INDEX] = {.code = "RT_INT(RT_INDEX($1))"},
    [BUILTIN_ARE_EVALUATED] = {"RT_IS_EVALUATED($1) && RT_IS_EVALUATED($2)", YIELDS_BOOL, false},
    [BUILTIN_NORMAL_FORM] = {.code = "rt_normal_form($1)"},
    [BUILTIN_GROUND_NORMAL_FORM] = {.code = "rt_ground_normal_form($1)"},
    [BUILTIN_UNIFY] = {.code = "rt_unify($*, $@)"},
    [BUILTIN_UNIFY_LAZY] = {.code = "rt_unify_lazily($*, $@)"},
    [BUILTIN_CONCURRENT_AND] = {.code = "rt_concurrent_and($*, $@)"},
    [BUILTIN_SPAWN_CONSTRAINT] = {.code = "rt_spawn_constraint($1, $@)"},
    [BUILTIN_PROTECT_VARIABLES] = {.code = "rt_protect_variables($1)"},
    [BUILTIN_IS_VARIABLE] = {.code = "rt_is_variable($1)"},
    [BUILTIN_SAME_VARIABLE] = {.code = "rt_same_variable($*)"},
    [BUILTIN_RAISE] = {.code = "rt_raise($*, $@)"},
    [BUILTIN_ALL_VALUES] = {.code = "rt_all_values($1)"},
    [BUILTIN_ONE_VALUE] = {.code = "rt_one_value($1)"},
    [BUILTIN_SEARCH_TREE] = {.code = "rt_search_tree($1)"},
    [BUILTIN_SET_VALUES] = {.code = "rt_set_values($*)"},
    [BUILTIN_ENTER_ACTION] = {.code = "rt_enter_action($1)"},
    [BUILTIN_RUN_CATCH] = {.code = "rt_catch($*)"},
    [BUILTIN_NEW_REFERENCE] = {.code = "rt_new_reference($1)"},
    [BUILTIN_READ_REFERENCE] = {.code = "rt_read_reference($1)"},
    [BUILTIN_WRITE_REFERENCE] = {.code = "rt_write_reference($*)"},
    [BUILTIN_MAY_LOOK_AHEAD] = {"rt_may_look_ahead()", YIELDS_BOOL, false},
    [BUILTIN_TRY_EVALUATE] = {"rt_try_evaluate($&)", YIELDS_BOOL, false},
    [BUILTIN_TRY_NORMALISE] = {"rt_try_normalise($1)", YIELDS_BOOL, false},
    [BUILTIN_IS_AT_HAND] = {"rt_is_at_hand($&)", YIELDS_BOOL, false},
    [BUILTIN_RUN_AHEAD] = {"rt_run_ahead($1)", YIELDS_BOOL, false},
    [BUILTIN_MAY_NARROW] = {"rt_may_narrow($1)", YIELDS_BOOL, false},
    [BUILTIN_TRY_COMPARE] = {.code = "RT_INT(rt_probe_terms($*, rt_try_node, RT_STOP_AT_VARIABLES))"},
    [BUILTIN_COMPARE_AT_HAND] = {.code = "RT_INT(rt_probe_terms($*, rt_node_is_at_hand, RT_STOP_AT_VARIABLES))"},
    [BUILTIN_TRY_REFUTE] = {.code = "RT_INT(rt_probe_terms($*, rt_try_node, RT_PASS_VARIABLES))"},
    [BUILTIN_REFUTE_AT_HAND] = {.code = "RT_INT(rt_probe_terms($*, rt_node_is_at_hand, RT_PASS_VARIABLES))"},
    [BUILTIN_TRY_UNIFY] = {.code = "RT_INT(rt_probe_terms($*, rt_try_node, RT_BIND_VARIABLES))"},
    [BUILTIN_LIST_EVALUATE] = {"rt_evaluate_natively($&)", YIELDS_BOOL, false},
    [BUILTIN_LIST_COMPARE] = {.code = "RT_INT(rt_compare_terms($*, rt_try_node, RT_STOP_AT_VARIABLES))"},
    [BUILTIN_NARROW] = {.code = "rt_narrow($*)"},
};

static const char *double_operand(Writer *writer, const CoreExpr *atom) {
    const Delayed *delayed = node_find_delayed(writer, atom);
    if (delayed && delayed->kind == DELAYED_DOUBLE) return writer_local_as(writer, atom->variable, DELAYED_DOUBLE);
    if (atom->kind == CORE_LITERAL && isfinite(atom->literal.real))
        return arena_format(writer->arena, "(%a)", atom->literal.real);
    return arena_format(writer->arena, "rt_to_double(%s)", node_operand(writer, atom));
}

// What `$` and `letter` stand for in the builtin's template.
static const char *placeholder(Writer *writer, char letter, const CoreExpr *expr, const CoreSite *site) {
    if (letter == '*') return node_operands(writer, expr->arguments);
    if (letter == '@') return writer_site(writer, expr->site ? expr->site : site);
    const CoreExpr *operand = expr->arguments.items[letter == '&' ? 0 : letter - '1'];
    if (letter == '&')
        return arena_format(writer->arena, operand->kind == CORE_VAR ? "&%s" : "&(Value){%s}",
                            node_operand(writer, operand));
    return templates[expr->builtin].takes_doubles ? double_operand(writer, operand) : node_operand(writer, operand);
}

static Operation builtin(Writer *writer, const CoreExpr *expr, const CoreSite *site) {
    const Template *template = &templates[expr->builtin];
    bool can_be_zero = !core_is_total_arithmetic(expr) && !builtin_has(expr->builtin, USES_REFERENCE | LOOKS_AHEAD);
    if (writer->speculated && can_be_zero) {
        writer_line(writer, "if (%s == RT_INT(0)) goto lazily%zu;", node_operand(writer, expr->arguments.items[1]),
                    writer->speculation);
        can_be_zero = false;
    }
    Text code = text_new(writer->arena);
    for (const char *byte = template->code; *byte; byte++) {
        if (*byte == '$')
            text_append(&code, placeholder(writer, *++byte, expr, site));
        else
            text_append_char(&code, *byte);
    }
    return (Operation){text_string(&code), template->yield, can_be_zero};
}

static Operation may_freeze(const char *code) { return (Operation){code, YIELDS_VALUE, true}; }

static Operation apply(Writer *writer, const CoreExpr *expr) {
    const char *function = node_operand(writer, expr->applied);
    const char *arguments = node_operands(writer, expr->arguments);
    size_t count = expr->arguments.count;
    if (count <= RT_MOST_FAST_APPLIED)
        return may_freeze(arena_format(writer->arena, "rt_apply%zu(%s, %s)", count, function, arguments));
    return may_freeze(arena_format(writer->arena, "rt_apply(%s, %zu, (Value[]){%s})", function, count, arguments));
}

// A user's code may keep its arguments.
static const char *begin_users_code(Writer *writer, CoreExprs arguments) {
    Text list = text_new(writer->arena);
    for (size_t i = 0; i < arguments.count; i++)
        text_format(&list, "%srt_lasting(%s)", i > 0 ? ", " : "", node_operand(writer, arguments.items[i]));
    writer_line(writer, "rt_runs_users_code = true;");
    return text_string(&list);
}

static Operation foreign(Writer *writer, const CoreExpr *expr) {
    const char *arguments = expr->external->function->site->in_library ? node_operands(writer, expr->arguments)
                                                                       : begin_users_code(writer, expr->arguments);
    return may_freeze(arena_format(writer->arena, "rt_foreign_%sresult(%s(%s), %s)",
                                   expr->external->is_action ? "action_" : "",
                                   writer_mention(writer, reference_to_external(writer->generator, expr->external)),
                                   arguments, writer_site(writer, expr->site)));
}

static Operation atom(Writer *writer, const CoreExpr *expr, bool is_evaluated) {
    const Delayed *delayed = node_find_delayed(writer, expr);
    if (delayed && delayed->kind != DELAYED_NODE)
        return (Operation){writer_local_as(writer, expr->variable, delayed->kind),
                           delayed->kind == DELAYED_BOOL ? YIELDS_BOOL : YIELDS_DOUBLE, false};
    const char *value = node_operand(writer, expr);
    return is_evaluated ? (Operation){.code = value} : may_freeze(arena_format(writer->arena, "rt_force(%s)", value));
}

static Operation new_node(Writer *writer, const CoreExpr *expr) {
    node_write(writer, writer_declare(writer, "node", "Value"), expr);
    return (Operation){.code = "node"};
}

Operation operation_for(Writer *writer, const CoreExpr *expr, bool is_evaluated, const CoreSite *site) {
    if (core_is_atom(expr)) return atom(writer, expr, is_evaluated);
    if (expr->kind == CORE_BUILTIN) return builtin(writer, expr, site);
    if (expr->kind == CORE_APPLY) return apply(writer, expr);
    if (expr->kind == CORE_FOREIGN) return foreign(writer, expr);
    if (expr->kind != CORE_CALL) return new_node(writer, expr);
    return may_freeze(operation_call(writer, icurry_function(expr->function), node_operands(writer, expr->arguments)));
}

const char *operation_call(Writer *writer, const IFunction *function, const char *arguments) {
    if (!function->is_compact)
        return arena_format(writer->arena, "%s(%s)",
                            writer_mention(writer, reference_to_function(writer->generator, function)), arguments);
    size_t arity = function->source->arity;
    const char *count = arity <= RT_MOST_CALLED_DIRECTLY ? arena_format(writer->arena, "%zu", arity) : "";
    return arena_format(writer->arena, "rt_call%s(&%s%s%s)", count,
                        writer_mention(writer, reference_to_compact(writer->generator, function)),
                        arity > 0 ? ", " : "", arguments);
}

const char *operation_as_value(Writer *writer, Operation operation) {
    if (operation.yield == YIELDS_VALUE) return operation.code;
    return arena_format(writer->arena, "%s(%s)", operation.yield == YIELDS_BOOL ? "RT_BOOL" : "rt_float",
                        operation.code);
}
