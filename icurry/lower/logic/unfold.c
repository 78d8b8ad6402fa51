// unfold.c: a function is unfolded if it only builds terms, perhaps in several ways, and inspects no argument.
#include "icurry/lower/logic/unfold.h"

#include "icurry/core/core_walk.h"

// This also ends the unfolding of a recursive function.
enum { MOST_STEPS = 512 };

// The unfolded arguments of the function whose body is being unfolded.
typedef struct Argument {
    const CoreVar *parameter;
    CoreExpr *term; // NULL if it cannot be unfolded, which does no harm unless it is used
    const struct Argument *next;
} Argument;

typedef struct {
    Lowering *lowering;
    Name module;
    size_t steps_left;
} Unfolder;

static CoreExpr *unfold(Unfolder *unfolder, CoreExpr *expr, const Argument *arguments);

static bool take_step(Unfolder *unfolder) {
    if (unfolder->steps_left == 0) return false;
    unfolder->steps_left--;
    return true;
}

static const Argument *add_argument(const Unfolder *unfolder, const CoreVar *parameter, CoreExpr *term,
                                    const Argument *next) {
    return arena_copy(unfolder->lowering->arena, &(Argument){parameter, term, next}, sizeof(Argument));
}

static CoreExpr *unfold_variable(CoreExpr *variable, const Argument *arguments) {
    for (; arguments; arguments = arguments->next)
        if (arguments->parameter == variable->variable) return arguments->term;
    return variable;
}

static CoreExpr *unfold_string(Unfolder *unfolder, CoreLiteral string) {
    Lowering *lowering = unfolder->lowering;
    CoreExprs characters = {0};
    const char *end = string.text.bytes + string.text.length;
    for (const char *cursor = string.text.bytes; cursor < end;) {
        if (!take_step(unfolder)) return NULL;
        CoreLiteral character = {.kind = CORE_CHAR, .integer = utf8_decode(&cursor, end)};
        VECTOR_PUSH(lowering->arena, &characters, core_literal(lowering->program, character));
    }
    return lowering_list(lowering, characters);
}

static CoreExpr *unfold_operands(Unfolder *unfolder, const CoreExpr *expr, const Argument *arguments) {
    CoreExpr *term = core_copy_node(unfolder->lowering->program, expr);
    for (size_t i = 0; i < term->arguments.count; i++) {
        term->arguments.items[i] = unfold(unfolder, expr->arguments.items[i], arguments);
        if (!term->arguments.items[i]) return NULL;
    }
    return term;
}

// `front ++ back`, for unfolded operands. `call` is any call of `++`.
static CoreExpr *append(Unfolder *unfolder, const CoreExpr *call, CoreExpr *front, CoreExpr *back) {
    CoreProgram *program = unfolder->lowering->program;
    if (!take_step(unfolder)) return NULL;
    if (front->kind == CORE_VAR || front->kind == CORE_FREE)
        return core_call(program, call->function, CORE_EXPRS(program, front, back), call->site);
    if (front->arguments.count == 0) return back;
    // A cell and another `++` end in their last operand, and a choice ends in each.
    CoreExpr *term = core_copy_node(program, front);
    for (size_t i = front->kind == CORE_CHOICE ? 0 : 1; i < term->arguments.count; i++) {
        term->arguments.items[i] = append(unfolder, call, front->arguments.items[i], back);
        if (!term->arguments.items[i]) return NULL;
    }
    return term;
}

// The most uses of the variable, or of other names for it, in any one alternative.
static size_t count_uses(CoreExpr *expr, const CoreVar *variable) {
    if (expr->kind == CORE_VAR) return expr->variable == variable;
    size_t count = 0;
    for (size_t i = 0; i < core_child_count(expr); i++) {
        size_t uses = count_uses(*core_child(expr, i), variable);
        if (uses > 0 && expr->kind == CORE_LET && i < expr->let.bindings.count)
            uses *= count_uses(expr->let.body, expr->let.bindings.items[i].variable);
        if (expr->kind != CORE_CHOICE)
            count += uses;
        else if (uses > count)
            count = uses;
    }
    return count;
}

// Two copies of a term would not share its choices and anonymous variables.
static bool may_be_repeated(const CoreExpr *term) { return term->kind == CORE_VAR || term->kind == CORE_LITERAL; }

static CoreExpr *unfold_call(Unfolder *unfolder, const CoreExpr *call, const Argument *arguments) {
    const CoreFunction *function = call->function;
    if (call->arguments.count != function->arity) return NULL;
    if (name_is(function->name, "Prelude.++")) {
        const CoreExpr *both = unfold_operands(unfolder, call, arguments);
        return both ? append(unfolder, call, both->arguments.items[0], both->arguments.items[1]) : NULL;
    }
    if (function->module != unfolder->module || !function->body) return NULL;
    if (core_size(function->body, MOST_STEPS) > MOST_STEPS) return NULL;
    const Argument *passed = NULL;
    for (size_t i = 0; i < call->arguments.count; i++) {
        const CoreVar *parameter = function->parameters.items[i];
        CoreExpr *term = unfold(unfolder, call->arguments.items[i], arguments);
        if (term && !may_be_repeated(term) && count_uses(function->body, parameter) > 1) return NULL;
        passed = add_argument(unfolder, parameter, term, passed);
    }
    return unfold(unfolder, function->body, passed);
}

static bool is_argument(const CoreExpr *expr, const Argument *arguments) {
    for (; arguments && expr->kind == CORE_VAR; arguments = arguments->next)
        if (arguments->parameter == expr->variable) return true;
    return false;
}

// Only the names that a rule gives to the function's parameters.
static CoreExpr *unfold_aliases(Unfolder *unfolder, const CoreExpr *let, const Argument *arguments) {
    const Argument *extended = arguments;
    for (size_t i = 0; i < let->let.bindings.count; i++) {
        CoreBinding binding = let->let.bindings.items[i];
        if (!is_argument(binding.value, arguments)) return NULL;
        extended = add_argument(unfolder, binding.variable, unfold_variable(binding.value, arguments), extended);
    }
    return unfold(unfolder, let->let.body, extended);
}

static CoreExpr *unfold(Unfolder *unfolder, CoreExpr *expr, const Argument *arguments) {
    if (!take_step(unfolder)) return NULL;
    if (expr->kind == CORE_VAR) return unfold_variable(expr, arguments);
    if (expr->kind == CORE_FREE) return expr;
    if (expr->kind == CORE_LITERAL)
        return expr->literal.kind == CORE_STRING ? unfold_string(unfolder, expr->literal) : expr;
    if (expr->kind == CORE_CALL) return unfold_call(unfolder, expr, arguments);
    if (expr->kind == CORE_LET) return unfold_aliases(unfolder, expr, arguments);
    bool is_constructed = expr->kind == CORE_CONSTRUCT && expr->arguments.count == expr->constructor->arity;
    return is_constructed || expr->kind == CORE_CHOICE ? unfold_operands(unfolder, expr, arguments) : NULL;
}

CoreExpr *unfold_pattern(Lowering *lowering, Name module, CoreExpr *pattern) {
    return unfold(&(Unfolder){lowering, module, MOST_STEPS}, pattern, NULL);
}
