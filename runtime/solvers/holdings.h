// holdings.h: frees the objects of solvers, and counts their memory toward the limit.
//
// Solvers take their memory from malloc, in inline code that has no hook. So malloc is asked now and then how much is
// in use. When that has grown enough, both heaps are collected. The objects whose owners have died are destroyed.
#ifndef CCURRY_RUNTIME_SOLVERS_HOLDINGS_H
#define CCURRY_RUNTIME_SOLVERS_HOLDINGS_H

#include <stddef.h>

typedef struct Holding Holding;

// `object` lives until `owner`, which is from curry_allocate, is collected. So does the holding.
Holding *holding_new(void *owner, void *object, void (*destroy)(void *object));
// NULL once it has been dropped.
void *holding_object(const Holding *holding);
// Destroys the object now.
void holding_drop(Holding *holding);

// After a solver has made about this many variables and constraints, or copies of them.
void holdings_note_growth(size_t parts);
// Before a solver is called: frees what the last collection found dead. Ends the program if the rest is too much.
void holdings_sweep(void);

#endif
