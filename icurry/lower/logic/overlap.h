// overlap.h: makes a choice between rules only if more than one of them may still have a value.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_OVERLAP_H
#define CCURRY_ICURRY_LOWER_LOGIC_OVERLAP_H

#include "icurry/lower/lowering.h"

// Probes the alternatives of each choice with ROLE_OVERLAP. Any other choice gets at most an entry test.
void overlap_compile_within(Lowering *lowering, CoreExpr **place);

#endif
