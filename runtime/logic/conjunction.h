// conjunction.h: `&`.
#ifndef CCURRY_RUNTIME_LOGIC_CONJUNCTION_H
#define CCURRY_RUNTIME_LOGIC_CONJUNCTION_H

#include "runtime/heap/value.h"

// It takes both sides unevaluated.
Value rt_concurrent_and(Value left, Value right, const RtSite *site);

#endif
