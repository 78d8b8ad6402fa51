// overlap.h: makes a choice between rules only if more than one of them may still have a value.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_OVERLAP_H
#define CCURRY_ICURRY_LOWER_LOGIC_OVERLAP_H

#include "icurry/lower/lowering.h"

// For each choice with ROLE_OVERLAP.
void overlap_compile_within(Lowering *lowering, CoreExpr **place);

#endif
