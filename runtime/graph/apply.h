// apply.h: calls of functions that are known only at run time. The function may be unevaluated.
#ifndef CCURRY_RUNTIME_GRAPH_APPLY_H
#define CCURRY_RUNTIME_GRAPH_APPLY_H

#include "runtime/heap/value.h"

Value rt_apply(Value function, size_t count, const Value *arguments);
Value rt_apply1(Value function, Value a);
Value rt_apply2(Value function, Value a, Value b);
Value rt_apply3(Value function, Value a, Value b, Value c);

#endif
