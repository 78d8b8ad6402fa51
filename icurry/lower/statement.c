// statement.c: a `do` block is calls of `>>=` and `>>`. A generator of a comprehension is a local function that walks
// its list and then goes on with the generator around it, so that no list is built only to be copied.
#include "icurry/lower/statement.h"

#include "icurry/lower/dictionary.h"
#include "icurry/lower/expression.h"
#include "icurry/lower/pattern.h"
#include "icurry/lower/rule.h"
#include "support/unreachable.h"

// `case value of { pattern -> matched; _ -> otherwise }`, without the second alternative if `otherwise` is NULL.
static CoreExpr *match_or_else(Lowering *lowering, CoreVar *value, Clause matched, CoreExpr *otherwise,
                               const CoreSite *site) {
    Clauses clauses = {0};
    VECTOR_PUSH(lowering->arena, &clauses, matched);
    if (otherwise)
        VECTOR_PUSH(lowering->arena, &clauses, pattern_clause(lowering, shape_any(lowering->arena), otherwise));
    return match_first(lowering->program, core_var(lowering->program, value), clauses, site);
}

// Blocks

static CoreExpr *lower_statements(Lowering *lowering, const Expr *block, size_t first);

static CoreExpr *lower_continuation(Lowering *lowering, const Expr *block, size_t index, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    const Statement *bind = &block->sequential.statements.items[index];
    const LeftSide *left = pattern_start_one(lowering, bind->pattern);
    Clause rest = pattern_finish(left, lower_statements(lowering, block, index + 1));
    CoreExpr *failure = NULL;
    if (bind->monad_fail)
        failure = dictionary_call(lowering, "fail", bind->monad_fail,
                                  CORE_EXPRS(program, lowering_string(lowering, "Pattern match failed!")), site);
    CoreVar *result = lowering_fresh(lowering, NULL);
    return core_lambda(program, CORE_VARS(program, result), match_or_else(lowering, result, rest, failure, site));
}

static CoreExpr *lower_statements(Lowering *lowering, const Expr *block, size_t first) {
    CoreProgram *program = lowering->program;
    if (first == block->sequential.statements.count) return expression_lower(lowering, block->sequential.result);
    const Statement *statement = &block->sequential.statements.items[first];
    if (statement->kind == STATEMENT_LET) {
        CoreBindings bindings = rule_block(lowering, &statement->block);
        return core_let(program, bindings, lower_statements(lowering, block, first + 1));
    }
    const CoreSite *site = lowering_site(lowering, statement->span);
    bool binds = statement->kind == STATEMENT_BIND;
    CoreExpr *action = expression_lower(lowering, statement->expr);
    CoreExpr *rest =
        binds ? lower_continuation(lowering, block, first, site) : lower_statements(lowering, block, first + 1);
    return dictionary_call(lowering, binds ? ">>=" : ">>", block->sequential.monad, CORE_EXPRS(program, action, rest),
                           site);
}

CoreExpr *statement_do(Lowering *lowering, const Expr *block) { return lower_statements(lowering, block, 0); }

// Comprehensions

// What follows the elements that the qualifiers give: `walk remaining`, or `[]` if `walk` is NULL.
typedef struct {
    CoreVar *walk, *remaining;
    const CoreSite *site;
} Tail;

static CoreExpr *lower_tail(Lowering *lowering, Tail tail) {
    CoreProgram *program = lowering->program;
    if (!tail.walk) return lowering_nullary(lowering, core_nil(program));
    return core_apply(program, core_var(program, tail.walk), CORE_EXPRS(program, core_var(program, tail.remaining)),
                      tail.site);
}

static CoreExpr *lower_qualifiers(Lowering *lowering, const Expr *comprehension, size_t first, Tail tail);

static CoreExpr *lower_generator(Lowering *lowering, const Expr *comprehension, size_t index, Tail tail) {
    CoreProgram *program = lowering->program;
    const Statement *generator = &comprehension->comprehension.qualifiers.items[index];
    const CoreSite *site = lowering_site(lowering, generator->span);
    CoreExpr *source = expression_lower(lowering, generator->expr);
    CoreVar *list = lowering_fresh(lowering, "list"), *element = lowering_fresh(lowering, NULL);
    Tail next = {lowering_fresh(lowering, "walk"), lowering_fresh(lowering, "remaining"), site};

    const LeftSide *left = pattern_start_one(lowering, generator->pattern);
    Clause matched = pattern_finish(left, lower_qualifiers(lowering, comprehension, index + 1, next));
    CoreExpr *step = core_case(program, CORE_FLEXIBLE, core_var(program, list), site);
    core_add_alternative(program, step, core_nil(program), CORE_NO_VARS, lower_tail(lowering, tail));
    core_add_alternative(program, step, core_cons(program), CORE_VARS(program, element, next.remaining),
                         match_or_else(lowering, element, matched, lower_tail(lowering, next), site));

    CoreBindings walk = {0};
    VECTOR_PUSH(lowering->arena, &walk, (CoreBinding){next.walk, core_lambda(program, CORE_VARS(program, list), step)});
    return core_let(program, walk,
                    core_apply(program, core_var(program, next.walk), CORE_EXPRS(program, source), site));
}

static CoreExpr *lower_qualifiers(Lowering *lowering, const Expr *comprehension, size_t first, Tail tail) {
    CoreProgram *program = lowering->program;
    if (first == comprehension->comprehension.qualifiers.count) {
        CoreExpr *element = expression_lower(lowering, comprehension->comprehension.element);
        return core_construct(program, core_cons(program), CORE_EXPRS(program, element, lower_tail(lowering, tail)));
    }
    const Statement *qualifier = &comprehension->comprehension.qualifiers.items[first];
    switch (qualifier->kind) {
    case STATEMENT_BIND: return lower_generator(lowering, comprehension, first, tail);
    case STATEMENT_LET: {
        CoreBindings bindings = rule_block(lowering, &qualifier->block);
        return core_let(program, bindings, lower_qualifiers(lowering, comprehension, first + 1, tail));
    }
    case STATEMENT_EXPR: {
        CoreExpr *condition = expression_lower(lowering, qualifier->expr);
        CoreExpr *kept = lower_qualifiers(lowering, comprehension, first + 1, tail);
        return core_if(program, CORE_RIGID, condition, kept, lower_tail(lowering, tail),
                       lowering_site(lowering, qualifier->span));
    }
    }
    UNREACHABLE();
}

CoreExpr *statement_comprehension(Lowering *lowering, const Expr *comprehension) {
    return lower_qualifiers(lowering, comprehension, 0, (Tail){0});
}
