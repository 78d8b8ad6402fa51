// resolve.h: how C code looks at a value that has been evaluated, without evaluating anything.
#ifndef CCURRY_RUNTIME_GRAPH_RESOLVE_H
#define CCURRY_RUNTIME_GRAPH_RESOLVE_H

#include "runtime/heap/value.h"

Value resolve_links(Value value);

// Follows links and decided choices.
static inline Value resolve_value(Value value) { return RT_IS_EVALUATED(value) ? value : resolve_links(value); }

#endif
