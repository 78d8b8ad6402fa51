// protection.h: keeps `rewriteAll` from binding the variables of its argument.
#ifndef CCURRY_RUNTIME_LOGIC_PROTECTION_H
#define CCURRY_RUNTIME_LOGIC_PROTECTION_H

#include "runtime/heap/value.h"

// From now on the running task fails if it binds a variable that `expression` has now. That is not evaluated. Gives ().
Value rt_protect_variables(Value expression);

#endif
