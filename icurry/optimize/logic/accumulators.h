// accumulators.h: keeps the accumulator of a loop such as `foldl` from becoming a chain of thunks.
//
// The demand pass may not evaluate it early if the loop's list can choose or fail. But running it ahead, for a bounded
// number of steps, changes no value: a choice, a failure or an error stays in its node until the loop has ended.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_ACCUMULATORS_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_ACCUMULATORS_H

#include "icurry/optimize/optimizer.h"

// Needs a whole program, after the demand pass.
void accumulators_run_ahead(Optimizer *optimizer, CoreFunctions functions);

#endif
