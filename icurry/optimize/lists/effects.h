// effects.h: what a piece of code may do by itself, whatever its arguments and the closures that it applies do.
//
// These are estimates. They decide which code becomes a list search, and no value depends on them.
#ifndef CCURRY_ICURRY_OPTIMIZE_LISTS_EFFECTS_H
#define CCURRY_ICURRY_OPTIMIZE_LISTS_EFFECTS_H

#include "icurry/optimize/optimizer.h"

// A set of these.
typedef uint8_t Effects;
enum {
    CHOOSES = 1 << 0, // or makes a free variable, now or in a thunk
    FAILS = 1 << 1,   // on the way to its head normal form
};

// Sets `effects` of each function's facts. The list must hold all that they call, with their uses counted.
void effects_find(Optimizer *optimizer, CoreFunctions functions);
Effects effects_of(CoreExpr *expr);

// `=:=` or `=:<=`.
bool effects_is_equation(const CoreExpr *expr);
// A builtin that never freezes: arithmetic or look-ahead.
bool effects_is_immediate(const CoreExpr *expr);

// Whether it does so little before its first choice that other alternatives may repeat that. Evaluating one of
// `choosing` counts as a choice.
bool effects_chooses_at_once(CoreExpr *expr, CoreVars choosing);

#endif
