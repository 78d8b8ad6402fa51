// unrest.h: what may disturb the evaluation of a value, down to its last field and the calls of the closures in it.
//
// A function has the unrest of its own code, and a call adds that of its arguments. So a function can be calm in one
// call and not in another. A parameter has the unrest of the arguments of all calls.
#ifndef CCURRY_ICURRY_OPTIMIZE_UNREST_H
#define CCURRY_ICURRY_OPTIMIZE_UNREST_H

#include "icurry/optimize/optimizer.h"

// A set of these.
typedef uint8_t Unrest;
enum {
    MAY_CHOOSE = 1 << 0,
    MAY_BE_FREE = 1 << 1,
    MAY_FAIL = 1 << 2,
    MAY_HOLD_CLOSURE = 1 << 3, // its normal form may still have code to run
    MAY_SEARCH = 1 << 4,       // its code has choices, even if a capsule keeps them from its value
    ANY_UNREST = (1 << 5) - 1,
};

// Sets `unrest` of each function's facts and of each variable. Needs a whole program, with each function after those
// that it refers to. `visit_calm_call`, if not NULL, is then given each call that is calm.
void unrest_find(Optimizer *optimizer, CoreFunctions functions, void (*visit_calm_call)(Optimizer *, CoreExpr *call));

// Of a function's code, and of the arguments of all its calls.
Unrest unrest_of_all_calls(const CoreFunction *function);
// Whether every call of the function is calm.
bool unrest_is_always_calm(const CoreFunction *function);

#endif
