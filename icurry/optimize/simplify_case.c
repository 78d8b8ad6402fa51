// simplify_case.c: cases on known values, and cases on cases.
#include "icurry/optimize/simplifier.h"

enum {
    // When several branches lead into one case, each gets a copy of it whose alternatives are jumps. A case with more
    // alternatives than this is shared as a whole instead, since the copies would outgrow what they save.
    MOST_COPIED_ALTERNATIVES = 4,
    // How many enclosing cases are searched for a value to reuse. A bound keeps deep nests linear.
    MOST_SEARCHED_CASES = 8,
};

// The case that a context stands for. One that is shared is copied for each use.
static CoreExpr *open_case(Simplifier *simplifier, const Context *context) {
    if (!context->can_be_copied) return context->consumer;
    CoreExpr *copy = core_copy(simplifier->program, context->consumer);
    occurrences_count(CORE_NO_VARS, copy);
    return copy;
}

static bool uses_binder(const CoreExpr *match) { return match->match.binder && match->match.binder->uses > 0; }

static const CoreAlternative *find_alternative(const CoreExpr *match, const CoreExpr *value) {
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &match->match.alternatives.items[i];
        if (value->kind == CORE_CONSTRUCT && alternative->constructor == value->constructor) return alternative;
        if (value->kind == CORE_LITERAL && core_literals_equal(alternative->literal, value->literal))
            return alternative;
    }
    return NULL;
}

static CoreExpr *take_branch(Simplifier *simplifier, const CoreExpr *match, const CoreExpr *value,
                             const Context *context) {
    const CoreAlternative *alternative = value ? find_alternative(match, value) : NULL;
    simplifier->has_changed |= match->match.alternatives.count > 0;
    if (alternative)
        return simplify_expr(
            simplifier, simplify_bind_arguments(simplifier, alternative->fields, value->arguments, alternative->body),
            context);
    if (!match->match.fallback) return core_fail(simplifier->program, match->site);
    return simplify_expr(simplifier, match->match.fallback, context);
}

CoreExpr *simplify_match_constructor(Simplifier *simplifier, CoreExpr *construct, const Context *context) {
    if (context->consumer->kind != CORE_CASE) return NULL;
    CoreExpr *match = open_case(simplifier, context);
    return uses_binder(match) ? NULL : take_branch(simplifier, match, construct, context->next);
}

// Gives NULL unless the scrutinee decides the branch.
static CoreExpr *match_known(Simplifier *simplifier, CoreExpr *scrutinee, const CoreExpr *match,
                             const Context *context) {
    CoreExpr *value =
        scrutinee->kind == CORE_LITERAL && core_is_evaluated(scrutinee) ? scrutinee : simplify_known_value(scrutinee);
    if (value && core_is_dictionary_call(value)) value = NULL;
    const VariableFacts *facts = scrutinee->kind == CORE_VAR ? facts_of_atom(scrutinee) : NULL;
    bool needs_nothing = facts && match->match.alternatives.count == 0 &&
                         (match->match.mode == CORE_SEQ ? facts->is_head : facts->is_evaluated);
    if (!value && !needs_nothing) return NULL;
    Prefix prefix = {0};
    if (uses_binder(match)) simplify_bind_value(simplifier, match->match.binder, scrutinee, &prefix);
    return simplify_wrap(prefix, take_branch(simplifier, match, value, context));
}

static size_t count_returning_branches(CoreExpr *match) {
    size_t count = 0;
    for (size_t i = 1; i < core_child_count(match); i++)
        if ((*core_child(match, i))->kind != CORE_FAIL) count++;
    return count;
}

// Whether `body` is the matched value again: the binder, or the pattern as an expression. `alternative` may be NULL.
static bool rebuilds_pattern(const CoreExpr *body, const CoreAlternative *alternative, const CoreVar *binder) {
    if (body->kind == CORE_VAR) return body->variable == binder;
    if (!alternative || body->kind != CORE_CONSTRUCT || body->constructor != alternative->constructor) return false;
    for (size_t i = 0; i < body->arguments.count; i++) {
        const CoreExpr *field = body->arguments.items[i];
        if (field->kind != CORE_VAR || field->variable != alternative->fields.items[i]) return false;
    }
    return true;
}

static bool are_same_variables(CoreExprs left, CoreExprs right) {
    for (size_t i = 0; i < left.count; i++) {
        const CoreExpr *one = simplify_resolve_argument(left.items[i]);
        const CoreExpr *other = simplify_resolve_argument(right.items[i]);
        if (one->kind != CORE_VAR || other->kind != CORE_VAR || one->variable != other->variable) return false;
    }
    return true;
}

// A type with one constructor is left alone: unbox_results may spare both the matched value and the new one.
CoreExpr *simplify_reuse_matched(Simplifier *simplifier, CoreExpr *construct) {
    if (construct->constructor->type->constructors.count == 1) return construct;
    const Matched *matched = simplifier->matched;
    for (int count = 0; matched && count < MOST_SEARCHED_CASES; count++, matched = matched->outer) {
        const CoreExpr *known = matched->binder->facts->known;
        if (known && known->constructor == construct->constructor &&
            are_same_variables(known->arguments, construct->arguments))
            return core_var(simplifier->program, matched->binder);
    }
    return construct;
}

// Whether the case gives just the value of its scrutinee. On a free variable most cases do more: they wait, or bind it.
static bool is_identity(const Simplifier *simplifier, const CoreExpr *match) {
    bool meets_no_variable = !simplifier->meets_variables || match->match.scrutinee->kind == CORE_FOREIGN ||
                             match->match.type == core_done(simplifier->program)->type ||
                             core_is_builtin_with(match->match.scrutinee, IS_ARITHMETIC);
    if (core_case_can_fail(match) || (match->match.mode != CORE_SEQ && !meets_no_variable)) return false;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        const CoreAlternative *alternative = &match->match.alternatives.items[i];
        if (!rebuilds_pattern(alternative->body, alternative, match->match.binder)) return false;
    }
    return !match->match.fallback || rebuilds_pattern(match->match.fallback, NULL, match->match.binder);
}

// Whether evaluating the scrutinee starts a new epoch. The step of an action does not: an effect waits until only one
// alternative is left, so there is little to share across it.
static bool may_meet_choice(const Simplifier *simplifier, const CoreExpr *scrutinee, const CoreExpr *match) {
    if (simplifier->is_calm || match->match.type == core_done(simplifier->program)->type) return false;
    if (match->match.type && match->match.type->is_dictionary) return false;
    if (scrutinee->kind == CORE_VAR) return !facts_of_atom(scrutinee)->is_evaluated;
    if (scrutinee->kind == CORE_CALL) return !scrutinee->function->is_calm;
    if (scrutinee->kind != CORE_BUILTIN) return scrutinee->kind != CORE_FOREIGN && scrutinee->kind != CORE_LITERAL;
    return !builtin_has(scrutinee->builtin, IS_ARITHMETIC | USES_REFERENCE) &&
           scrutinee->builtin != BUILTIN_ENTER_ACTION;
}

// Notes what the case's binder is within the alternative.
static void learn_pattern(Simplifier *simplifier, VariableFacts *facts, const CoreAlternative *alternative) {
    CoreProgram *program = simplifier->program;
    simplify_bind_variables(simplifier, alternative->fields);
    facts->known = facts->replacement = NULL;
    if (!alternative->constructor) {
        // A float is not replaced by its pattern, since the pattern 0.0 also matches -0.0.
        if (alternative->literal.kind != CORE_FLOAT) facts->replacement = core_literal(program, alternative->literal);
        return;
    }
    facts->known = core_construct(program, alternative->constructor, core_variable_exprs(program, alternative->fields));
    if (alternative->fields.count == 0) facts->replacement = facts->known;
}

static void simplify_branches(Simplifier *simplifier, CoreExpr *result, const CoreExpr *match, const Context *context) {
    CoreExpr *scrutinee = result->match.scrutinee;
    uint32_t epoch = may_meet_choice(simplifier, scrutinee, match) ? simplifier->epoch + 1 : simplifier->epoch;
    VariableFacts *binder = simplify_bind_variable(simplifier, result->match.binder);
    binder->is_head = true;
    binder->is_evaluated = result->match.mode != CORE_SEQ;
    // In the branches the binder, which is known to be evaluated, takes the place of a variable that is the scrutinee.
    // A dictionary keeps its variable, since specialisation finds its instance through that.
    VariableFacts *variable = scrutinee->kind == CORE_VAR ? facts_of_atom(scrutinee) : &(VariableFacts){0};
    VariableFacts outside = *variable;
    bool is_dictionary = match->match.type && match->match.type->is_dictionary;
    if (!is_dictionary) variable->replacement = core_var(simplifier->program, result->match.binder);
    Matched matched = {result->match.binder, simplifier->matched};
    simplifier->matched = &matched;
    for (size_t i = 0; i < match->match.alternatives.count; i++) {
        CoreAlternative alternative = match->match.alternatives.items[i];
        learn_pattern(simplifier, binder, &alternative);
        if (is_dictionary) variable->known = binder->known;
        simplifier->epoch = epoch;
        alternative.body = simplify_expr(simplifier, alternative.body, context);
        VECTOR_PUSH(simplifier->program->arena, &result->match.alternatives, alternative);
    }
    simplifier->matched = matched.outer;
    binder->known = binder->replacement = NULL;
    simplifier->epoch = epoch;
    if (match->match.fallback) result->match.fallback = simplify_expr(simplifier, match->match.fallback, context);
    *variable = outside;
}

CoreExpr *simplify_rebuild_case(Simplifier *simplifier, CoreExpr *scrutinee, const Context *context) {
    CoreExpr *match = open_case(simplifier, context);
    context = context->next;
    CoreExpr *known = match_known(simplifier, scrutinee, match, context);
    if (known) return known;
    Prefix prefix = {0};
    if (count_returning_branches(match) > 1) context = simplify_share_context(simplifier, context, &prefix);
    CoreCaseMode mode = simplifier->meets_variables ? match->match.mode : CORE_RIGID;
    if (core_is_builtin_with(scrutinee, IS_ARITHMETIC)) mode = CORE_RIGID;
    CoreExpr *result = core_case(simplifier->program, mode, scrutinee, match->site);
    result->match.type = match->match.type;
    result->match.binder = match->match.binder;
    if (!result->match.binder)
        result->match.binder =
            core_new_variable(simplifier->program, scrutinee->kind == CORE_VAR ? scrutinee->variable->name : NULL);
    simplify_branches(simplifier, result, match, context);
    return simplify_wrap(prefix, is_identity(simplifier, result) ? scrutinee : result);
}

// Makes branch `index` of `match` a join point, whose parameters are the binder and the fields that it uses. Gives the
// jump to it that stands in the same branch of `copy`.
static CoreExpr *share_branch(Simplifier *simplifier, const CoreExpr *match, const CoreExpr *copy, size_t index,
                              const Context *context, Prefix *prefix) {
    CoreProgram *program = simplifier->program;
    const CoreAlternative *alternative =
        index < match->match.alternatives.count ? &match->match.alternatives.items[index] : NULL;
    CoreVars parameters = {0};
    CoreExprs arguments = {0};
    if (uses_binder(match)) {
        // Each join point needs a variable of its own for the binder.
        CoreVar *value = core_new_variable(program, match->match.binder->name);
        VariableFacts *facts = simplify_bind_variable(simplifier, value);
        facts->is_head = true;
        facts->is_evaluated = match->match.mode != CORE_SEQ;
        simplify_bind_variable(simplifier, match->match.binder)->replacement = core_var(program, value);
        VECTOR_PUSH(program->arena, &parameters, value);
        VECTOR_PUSH(program->arena, &arguments, core_var(program, copy->match.binder));
    }
    for (size_t i = 0; alternative && i < alternative->fields.count; i++) {
        if (alternative->fields.items[i]->uses == 0) continue;
        simplify_bind_variable(simplifier, alternative->fields.items[i]);
        VECTOR_PUSH(program->arena, &parameters, alternative->fields.items[i]);
        VECTOR_PUSH(program->arena, &arguments,
                    core_var(program, copy->match.alternatives.items[index].fields.items[i]));
    }
    CoreVar *label = core_new_variable(program, name_intern("join"));
    simplify_add_join(simplifier, label, parameters,
                      simplify_expr(simplifier, alternative ? alternative->body : match->match.fallback, context),
                      prefix);
    return core_jump(program, label, arguments);
}

// A case like `match` whose branches are only jumps, and which is so small enough to copy. Its scrutinee is a dummy, as
// that of a context is never read.
static CoreExpr *share_alternatives(Simplifier *simplifier, CoreExpr *match, const Context *context, Prefix *prefix) {
    CoreProgram *program = simplifier->program;
    if (count_returning_branches(match) > 1) context = simplify_share_context(simplifier, context, prefix);
    CoreExpr *copy = core_case(program, match->match.mode, core_int(program, 0), match->site);
    copy->match.type = match->match.type;
    copy->match.binder = core_new_variable(program, NULL);
    uint32_t epoch = simplifier->epoch;
    for (size_t i = 0; i < core_branch_count(match); i++) {
        if (i < match->match.alternatives.count) {
            CoreAlternative alternative = match->match.alternatives.items[i];
            alternative.fields = core_new_variables(program, alternative.fields.count);
            VECTOR_PUSH(program->arena, &copy->match.alternatives, alternative);
        }
        simplifier->epoch = epoch;
        *core_child(copy, i + 1) = share_branch(simplifier, match, copy, i, context, prefix);
    }
    return copy;
}

// Makes the whole case a join point, and gives a case that only evaluates its scrutinee and jumps there.
static CoreExpr *share_whole_case(Simplifier *simplifier, const Context *context, Prefix *prefix) {
    CoreProgram *program = simplifier->program;
    CoreVar *parameter = core_new_variable(program, NULL);
    CoreVar *label = core_new_variable(program, name_intern("join"));
    simplify_bind_variable(simplifier, parameter);
    simplify_add_join(simplifier, label, CORE_VARS(program, parameter),
                      simplify_rebuild_case(simplifier, core_var(program, parameter), context), prefix);
    CoreVar *value = core_new_variable(program, NULL);
    CoreExpr *jump = core_jump(program, label, CORE_EXPRS(program, core_var(program, value)));
    return core_evaluate(program, CORE_SEQ, core_int(program, 0), value, jump, context->consumer->site);
}

const Context *simplify_share_context(Simplifier *simplifier, const Context *context, Prefix *prefix) {
    if (!context || context->can_be_copied) return context;
    CoreExpr *consumer = context->consumer;
    Context *shared = ARENA_NEW(simplifier->program->arena, Context);
    shared->can_be_copied = true;
    if (consumer->kind == CORE_APPLY) {
        shared->consumer =
            core_expr(simplifier->program, CORE_APPLY,
                      simplify_settle_arguments(simplifier, consumer->arguments, prefix), consumer->site);
        shared->next = simplify_share_context(simplifier, context->next, prefix);
        return shared;
    }
    uint32_t epoch = simplifier->epoch;
    if (!simplifier->is_calm && consumer->match.type != core_done(simplifier->program)->type) simplifier->epoch++;
    shared->consumer = consumer->match.alternatives.count <= MOST_COPIED_ALTERNATIVES
                           ? share_alternatives(simplifier, consumer, context->next, prefix)
                           : share_whole_case(simplifier, context, prefix);
    simplifier->epoch = epoch;
    simplifier->has_changed = true;
    return shared;
}
