// builtins.h: how a program starts an encapsulated search. Each takes its arguments unevaluated, and gives a lazy list.
#ifndef CCURRY_RUNTIME_CAPSULES_BUILTINS_H
#define CCURRY_RUNTIME_CAPSULES_BUILTINS_H

#include "runtime/heap/value.h"

Value rt_all_values(Value expression);
Value rt_one_value(Value expression);
Value rt_search_tree(Value expression);
// `call` applies the function to the arguments.
Value rt_set_values(Value function, Value call);

#endif
