// delayed.c: see delayed.h.
#include "icurry/optimize/lists/delayed.h"

#include "icurry/optimize/lists/effects.h"

Delayed delayed_with(CoreProgram *program, Delayed delayed, CoreBinding binding) {
    Delayed more = {0};
    for (size_t i = 0; i < delayed.count; i++) VECTOR_PUSH(program->arena, &more, delayed.items[i]);
    VECTOR_PUSH(program->arena, &more, binding);
    return more;
}

CoreExpr *delayed_value(Delayed delayed, const CoreExpr *atom) {
    for (size_t i = 0; atom->kind == CORE_VAR && i < delayed.count; i++)
        if (delayed.items[i].variable == atom->variable) return delayed.items[i].value;
    return NULL;
}

bool delayed_is_mentioned(Delayed delayed, const CoreExpr *expr) {
    for (size_t i = 0; i < delayed.count; i++)
        if (core_mentions(expr, delayed.items[i].variable)) return true;
    return false;
}

// A selection has a flag for each binding.
static bool *select_none(CoreProgram *program, Delayed delayed) {
    return ARENA_ARRAY(program->arena, bool, delayed.count);
}

static void select_used(Delayed delayed, bool *is_selected) {
    for (size_t user = delayed.count; user-- > 0;)
        for (size_t i = 0; i < user && is_selected[user]; i++)
            is_selected[i] |= core_mentions(delayed.items[user].value, delayed.items[i].variable);
}

static void select_users(Delayed delayed, bool *is_selected) {
    for (size_t user = 0; user < delayed.count; user++)
        for (size_t i = 0; i < user; i++)
            is_selected[user] |= is_selected[i] && core_mentions(delayed.items[user].value, delayed.items[i].variable);
}

static void take(CoreProgram *program, Delayed *delayed, const bool *is_selected, CoreBindings *taken) {
    Delayed left = {0};
    for (size_t i = 0; i < delayed->count; i++) {
        CoreBindings *list = is_selected[i] ? taken : &left;
        VECTOR_PUSH(program->arena, list, delayed->items[i]);
    }
    *delayed = left;
}

void delayed_take_used(CoreProgram *program, Delayed *delayed, const CoreExpr *expr, CoreBindings *taken) {
    bool *is_selected = select_none(program, *delayed);
    for (size_t i = 0; i < delayed->count; i++) is_selected[i] = core_mentions(expr, delayed->items[i].variable);
    select_used(*delayed, is_selected);
    take(program, delayed, is_selected, taken);
}

// The variables whose values may choose, or use one that may.
static CoreVars choosing_variables(CoreProgram *program, Delayed delayed) {
    bool *is_selected = select_none(program, delayed);
    for (size_t i = 0; i < delayed.count; i++) is_selected[i] = effects_of(delayed.items[i].value) & CHOOSES;
    select_users(delayed, is_selected);
    CoreVars choosing = {0};
    for (size_t i = 0; i < delayed.count; i++)
        if (is_selected[i]) VECTOR_PUSH(program->arena, &choosing, delayed.items[i].variable);
    return choosing;
}

// A variable that only one alternative uses is looked at again at the next choice there.
void delayed_take_shared(CoreProgram *program, Delayed *delayed, const CoreExpr *chooser, CoreBindings *taken) {
    CoreVars choosing = choosing_variables(program, *delayed);
    bool *is_selected = select_none(program, *delayed);
    for (size_t i = 0; i < delayed->count; i++) {
        CoreBinding binding = delayed->items[i];
        bool is_in_one_alternative =
            chooser->kind == CORE_CHOICE && binding.variable->uses == 1 && core_mentions(chooser, binding.variable);
        is_selected[i] = !is_in_one_alternative && !effects_chooses_at_once(binding.value, choosing);
    }
    select_used(*delayed, is_selected);
    take(program, delayed, is_selected, taken);
}

void delayed_take_users(CoreProgram *program, Delayed *delayed, const CoreVar *variable, CoreBindings *taken) {
    bool *is_selected = select_none(program, *delayed);
    for (size_t i = 0; i < delayed->count; i++) is_selected[i] = delayed->items[i].variable == variable;
    select_users(*delayed, is_selected);
    take(program, delayed, is_selected, taken);
}

bool delayed_has_costly_user(CoreProgram *program, Delayed delayed, const CoreVar *variable) {
    CoreVars choosing = choosing_variables(program, delayed);
    bool may_choose = false;
    for (size_t i = 0; i < choosing.count; i++) may_choose |= choosing.items[i] == variable;
    CoreBindings users = {0};
    delayed_take_users(program, &delayed, variable, &users);
    for (size_t i = 1; i < users.count && may_choose; i++)
        if (!effects_chooses_at_once(users.items[i].value, choosing)) return true;
    return false;
}
