// entry_test.h: tells from one argument, without making a call, that its function has no rule for it.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_ENTRY_TEST_H
#define CCURRY_ICURRY_LOWER_LOGIC_ENTRY_TEST_H

#include "icurry/lower/lowering.h"

typedef struct {
    CoreExpr
        *argument; // the variable that the function inspects before it does anything else; NULL if there is no test
    VECTOR(const CoreConstructor *) refused;
} EntryTest;

// For any expression. Only a call of a function of the same module can have a test.
EntryTest entry_test_of(Lowering *lowering, const CoreExpr *expr);
// A case on `value`, which is the evaluated argument. `if_refused` is a jump, and is copied.
CoreExpr *entry_test_build(Lowering *lowering, EntryTest test, CoreVar *value, CoreExpr *if_refused,
                           CoreExpr *otherwise, const CoreSite *site);

#endif
