// term_inspection.h: for the primitives that look into terms of any type.
#ifndef CCURRY_RUNTIME_LIBRARY_TERM_INSPECTION_H
#define CCURRY_RUNTIME_LIBRARY_TERM_INSPECTION_H

#include "runtime/ccurry.h"

typedef CurryValue TermInspector(const CurryValue *terms);

// The result of an inspector for two terms, of which the second may be 0. Any part of a term may be the result of a
// choice, which code of an older level cannot see. So the inspector runs at the task's own depth.
CurryValue term_inspection_run(TermInspector *inspector, CurryValue first, CurryValue second);

#endif
