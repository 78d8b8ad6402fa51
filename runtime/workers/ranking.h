// ranking.h: the parts that the shards have not dealt yet, in the order of the guesses at their sizes.
//
// A part's *rank* is that guess: the number of times that the whole tree is halved to give it, in eighths.
#ifndef CCURRY_RUNTIME_WORKERS_RANKING_H
#define CCURRY_RUNTIME_WORKERS_RANKING_H

#include "runtime/search/search.h"

// Takes all parts out of the list. They lay beside the spine of a part with this rank and so many siblings, the newest
// at the top.
void ranking_add(Branchings *found, uint32_t rank, uint16_t siblings);
// NULL if there is none.
Branching *ranking_take_largest(void);
size_t ranking_count(void);

#endif
