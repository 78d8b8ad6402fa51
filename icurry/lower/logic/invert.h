// invert.h: matches functional patterns by cases, choices and loops, without making their variables.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_INVERT_H
#define CCURRY_ICURRY_LOWER_LOGIC_INVERT_H

#include "icurry/lower/lowering.h"

// For each left side whose calls can all be unfolded. All functions of `module` must be defined.
void invert_patterns_within(Lowering *lowering, Name module, CoreExpr **place);

#endif
