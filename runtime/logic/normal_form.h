// normal_form.h: evaluates all parts of a value, in place. Each function returns some other value than 0 when it is
// done.
#ifndef CCURRY_RUNTIME_LOGIC_NORMAL_FORM_H
#define CCURRY_RUNTIME_LOGIC_NORMAL_FORM_H

#include "runtime/heap/value.h"

Value rt_normal_form(Value value);
// It then waits for each free variable.
Value rt_ground_normal_form(Value value);
// For the result of a search, which may have large parts that an earlier search has made. It skips those.
Value normal_form_of_result(Value value);
// From what that returns: whether the value has neither a variable nor a function.
bool normal_form_is_plain_data(Value outcome);

#endif
