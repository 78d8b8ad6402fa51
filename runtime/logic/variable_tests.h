// variable_tests.h: `isVar` and `identicalVar`. Each takes its arguments unevaluated.
#ifndef CCURRY_RUNTIME_LOGIC_VARIABLE_TESTS_H
#define CCURRY_RUNTIME_LOGIC_VARIABLE_TESTS_H

#include "runtime/heap/value.h"

Value rt_is_variable(Value value);
Value rt_same_variable(Value left, Value right);

#endif
