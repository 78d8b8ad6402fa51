// delayed.h: the lets that a list search has passed without making their thunks.
//
// A search cannot go on after a choice or failure within a thunk. So a `let` whose value may do either is *delayed*,
// and so is one that uses a delayed variable. Where the variable is evaluated, the search runs the value's code. Where
// it is only passed on, its thunk is *made* after all, which is right but may leave the search stuck.
#ifndef CCURRY_ICURRY_OPTIMIZE_LISTS_DELAYED_H
#define CCURRY_ICURRY_OPTIMIZE_LISTS_DELAYED_H

#include "icurry/optimize/optimizer.h"

// Outermost first, so a value uses only the variables before it. Branches share the items, which never change.
typedef CoreBindings Delayed;

Delayed delayed_with(CoreProgram *program, Delayed delayed, CoreBinding binding);
// The value, if `atom` is a delayed variable; else NULL.
CoreExpr *delayed_value(Delayed delayed, const CoreExpr *atom);
bool delayed_is_mentioned(Delayed delayed, const CoreExpr *expr);

// Each of these takes bindings out of `delayed`, and adds them to `taken` in their order.

// Those that `expr` uses, directly or not.
void delayed_take_used(CoreProgram *program, Delayed *delayed, const CoreExpr *expr, CoreBindings *taken);
// Those whose work the alternatives of a choice within `chooser` would repeat, and what they use.
void delayed_take_shared(CoreProgram *program, Delayed *delayed, const CoreExpr *chooser, CoreBindings *taken);
// The variable's own, which comes first, and those that use it, directly or not.
void delayed_take_users(CoreProgram *program, Delayed *delayed, const CoreVar *variable, CoreBindings *taken);

// Whether the variable may choose, and one of its users has work to do that the alternatives must share.
bool delayed_has_costly_user(CoreProgram *program, Delayed delayed, const CoreVar *variable);

#endif
