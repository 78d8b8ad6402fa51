// deterministic.h: operations whose result type is marked `DET`, as in `f :: Int -> DET Bool`.
//
// Such an operation gives one of its values for each choice of its arguments: `f x = selectValue (set1 f' x)`, where
// `f'` has the rules of `f`.
#ifndef CCURRY_ICURRY_LOWER_DETERMINISTIC_H
#define CCURRY_ICURRY_LOWER_DETERMINISTIC_H

#include "icurry/lower/lowering.h"

// Changes the body of `function`, which `binding` has defined, if its signature has the mark.
void deterministic_select_one(Lowering *lowering, CoreFunction *function, const Binding *binding);

#endif
