// occurs_check.h: what must be known of a term before a variable is bound to it.
#ifndef CCURRY_RUNTIME_LOGIC_OCCURS_CHECK_H
#define CCURRY_RUNTIME_LOGIC_OCCURS_CHECK_H

#include "runtime/heap/value.h"

// From the best to the worst.
typedef enum { IS_CLOSED, HAS_OTHER_VARIABLES, HAS_UNEVALUATED_PARTS, HAS_THE_VARIABLE } Finding;

// Looks at the evaluated top part of a term, and evaluates nothing. What lies beyond the budget counts as unevaluated.
// Binds the variable if the term has neither that nor unevaluated parts. The term is evaluated or an unbound variable.
Finding occurs_check_and_bind(Value variable, Value term);
// The most constructors in one look. A cyclic term has no end, so this doubles whenever it does not suffice.
size_t occurs_check_budget(void);

#endif
