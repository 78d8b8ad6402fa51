// budget.c: the rates of the budget, in bytes. docs/language.md states them.
#include "typecheck/types/budget.h"

// Usual code takes a tenth of its share, and the densest, such as `x^1^1^1`, nearly all of it.
enum { FIXED_SHARE = 250 << 20, SHARE_OF_INPUT = 2 << 10, COST_OF_STEP = 12 };

void budget_init(Budget *budget, Arena *arena, Span place) {
    *budget = (Budget){.arena = arena, .limit = arena->total + FIXED_SHARE, .place = place};
    if (place.source) budget_grant(budget, place.source->length);
}

void budget_grant(Budget *budget, size_t input_size) { budget->limit += SHARE_OF_INPUT * input_size; }

void budget_spend(Budget *budget, size_t steps) {
    budget->steps += steps;
    if (budget->arena->total + COST_OF_STEP * budget->steps > budget->limit) longjmp(budget->exhausted, 1);
}

void budget_enter(Budget *budget, Span place) {
    if (place.source) budget->place = place;
    budget_spend(budget, 1);
}
