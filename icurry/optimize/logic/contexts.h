// contexts.h: lets a function that picks an element return from any depth in one step. See docs/rules.md.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_CONTEXTS_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_CONTEXTS_H

#include "icurry/optimize/optimizer.h"

// Needs simplified functions. The simplifier must run afterwards.
void contexts_accumulate(Optimizer *optimizer, CoreFunctions functions);

#endif
