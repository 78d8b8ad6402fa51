// unfold.h: replaces the calls in a functional pattern by what they stand for.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_UNFOLD_H
#define CCURRY_ICURRY_LOWER_LOGIC_UNFOLD_H

#include "icurry/lower/lowering.h"

// Gives an equivalent term, or NULL. It consists of variables, CORE_FREE, literals other than strings, constructors
// with all their arguments, choices, and calls of `++` whose left operand is a variable or CORE_FREE. Its subtrees may
// be shared, so it must not become a part of the program. Besides `++`, only functions of `module` are unfolded.
CoreExpr *unfold_pattern(Lowering *lowering, Name module, CoreExpr *pattern);

#endif
