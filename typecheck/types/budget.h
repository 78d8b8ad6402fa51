// budget.h: keeps the checker's time and memory linear in the size of its input.
//
// Inference is exponential at worst, and many parts of a module can each refer to one large thing. So the memory that
// the arena gains and the steps of all walks are added up, and checking is abandoned where they pass a limit.
#ifndef TYPECHECK_BUDGET_H
#define TYPECHECK_BUDGET_H

#include "support/source.h"

#include <setjmp.h>

typedef struct Budget {
    Arena *arena;
    size_t limit; // for the arena's size and the cost of `steps` together
    size_t steps;
    Span place;        // what is being checked
    jmp_buf exhausted; // where checking is abandoned to; the owner of the budget sets it
} Budget;

// Starts with an amount that any input gets, and the share of the source that `place` is in.
void budget_init(Budget *budget, Arena *arena, Span place);
// Adds the share of this many bytes of source, or declarations of other modules.
void budget_grant(Budget *budget, size_t input_size);

// These two do not return if the budget is exhausted, so their callers may own no memory outside the arena.
void budget_spend(Budget *budget, size_t steps);
// Work starts on the code at `place`, which may be no place.
void budget_enter(Budget *budget, Span place);

#endif
