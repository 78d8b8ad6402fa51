// list_search.h: turns a function that chooses into ordinary code that finds its values depth-first.
//
// The *list search* of `f(x)` is `f search(x, found, more, steps)`, a `Search` of Control.Search.Lists. A value goes to
// `found(value, more, steps)`, a failure goes on with `more(steps)`, and a choice puts its later alternatives in front
// of `more`. Each recursive call takes a step.
//
// Invariant: a list search evaluates nothing but by look-ahead. So it meets no choice, variable, failure, error or
// endless loop within a thunk, whether that is its own or an argument's. It is stuck instead, and up to there it has
// done just what a capsule does under `--dfs`.
#ifndef CCURRY_ICURRY_OPTIMIZE_LISTS_LIST_SEARCH_H
#define CCURRY_ICURRY_OPTIMIZE_LISTS_LIST_SEARCH_H

#include "icurry/optimize/optimizer.h"

typedef struct {
    Optimizer *optimizer;
    CoreFunction *stuck;
    Table searches[2]; // from a function to its search: for head normal forms, and for normal forms
} ListSearches;

// The search for the function's normal forms, or NULL if it would mostly be stuck or is too large. Needs the effects of
// all that the function can reach.
CoreFunction *list_search_for(ListSearches *searches, CoreFunction *function);

#endif
