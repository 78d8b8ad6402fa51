// selectors.h: selector thunks, which the collector evaluates if their record is evaluated.
#ifndef CCURRY_RUNTIME_GRAPH_SELECTORS_H
#define CCURRY_RUNTIME_GRAPH_SELECTORS_H

#include "runtime/heap/value.h"

// After heap_start, and before the first selector is made.
void selectors_start(void);

Value rt_new_selector(const RtShape *shape);
// A selector or any other thunk. The call is smaller than the inline way.
Value rt_new_thunk(const RtShape *shape, size_t count, const Value *captured);

#endif
