// survivor.h: spares a choice if the equation that waits for its result refutes all alternatives but one.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_SURVIVOR_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_SURVIVOR_H

#include "icurry/optimize/logic/equation_code.h"

typedef VECTOR(CoreExpr **) Places;

// For a choice or a case. Gives it with the search for that one alternative in front, or as it is if that could never
// succeed. The search may run only where look-ahead is allowed. Sets `branches` to the places where the alternatives
// now are: the caller must make each of them solve the equation.
CoreExpr *survivor_search_before(CoreProgram *program, CoreExpr *expr, Equation equation, Places *branches);

#endif
