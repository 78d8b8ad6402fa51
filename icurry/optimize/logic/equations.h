// equations.h: compiles `f x =:= t` to a copy of `f` that takes `t` apart instead of building a result. See
// docs/rules.md.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_EQUATIONS_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_EQUATIONS_H

#include "icurry/optimize/optimizer.h"

// Needs a whole program whose calm calls are separated. The simplifier must run afterwards.
void equations_specialise(Optimizer *optimizer, CoreFunctions functions);

#endif
