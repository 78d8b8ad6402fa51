// nesting.h: how the lineage of an encapsulated search hangs below a level of its caller, its *anchor*.
//
// The numbers of the inner levels start far above the anchor's. So inner nodes are younger than all that they can point
// to, and the caller can go on making choices in the gap. The same inner levels can then hang below a younger anchor,
// which is how a set goes on after its caller has decided an argument.
#ifndef CCURRY_RUNTIME_GRAPH_NESTING_H
#define CCURRY_RUNTIME_GRAPH_NESTING_H

#include "runtime/graph/levels.h"

// A lineage that was taken out of the nest, with the top that it had.
typedef struct Displaced {
    const struct Displaced *inner;
    Lineage *lineage;
    Level *top;
} Displaced;

// What `nesting_leave` must restore.
typedef struct {
    Level *anchors_top;         // where the anchor's lineage ended
    const Displaced *displaced; // the lineages that hung below that, the outermost first
    uint32_t inside;
} Visit;

extern const RecordLayout nesting_visit_layout;

// Makes the lineage of the whole program.
void nesting_start(void);
// For a new search below a level of the nest. It has only its root.
Lineage *nesting_new_lineage(const Level *anchor, bool is_set);
// Whether the caller's levels have stayed in the gap, so that the lineage can hang below this one.
static inline bool nesting_fits(const Lineage *lineage, const Level *anchor) { return anchor->depth < lineage->start; }
// Swaps out all that is younger than the anchor, and makes `lineage` the running one.
Visit nesting_enter(Lineage *lineage, Level *anchor);
void nesting_leave(const Visit *visit);
// For a lineage that is not in the nest: makes it end in its root, so that each of its entries is in its log.
void nesting_swap_out_all(Lineage *lineage);
// Whether there are few enough entries and levels above `depth` to swap them out for a moment.
bool nesting_is_cheap_to_reach(uint32_t depth);
// The level at which backtracking evaluates a node: the youngest one that keeps it on its side of each set function.
uint32_t nesting_trail_level(uint32_t level);

#endif
