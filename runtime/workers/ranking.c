#include "runtime/workers/ranking.h"

#include "runtime/workers/parts.h"

enum { HALVING = 8 };

static Branchings due, later; // the parts for this pass, and the others
static uint32_t due_rank;     // the greatest that this pass takes

// The nth of m parts has 1 / 2^n of a balanced tree, and 1 / m of a list of equals. The guess is the larger of the two.
// And if the spine is no shorter than the one above it, the tree leans to the left, where it has hardly shrunk.
void ranking_add(Branchings *found, uint32_t rank, uint16_t siblings) {
    size_t count = found->count;
    uint32_t halvings_in_list = 1;
    while (count >> halvings_in_list) halvings_in_list++;
    for (uint32_t place = 1; found->count > 0; place++) {
        Branching *part = parts_take_newest(found);
        bool leans_left = place == 1 && count >= siblings;
        part->rank = rank + (leans_left ? 1 : HALVING * (place < halvings_in_list ? place : halvings_in_list));
        part->siblings = count < UINT16_MAX ? (uint16_t)count : UINT16_MAX;
        parts_add(part->rank <= due_rank ? &due : &later, part);
    }
}

static void begin_pass(void) {
    uint32_t least = UINT32_MAX;
    for (const Branching *part = later.oldest; part; part = part->newer)
        if (part->rank < least) least = part->rank;
    due_rank = least / HALVING * HALVING + HALVING - 1;
    for (size_t count = later.count; count > 0; count--) {
        Branching *part = parts_take_oldest(&later);
        parts_add(part->rank <= due_rank ? &due : &later, part);
    }
}

Branching *ranking_take_largest(void) {
    if (due.count == 0 && later.count > 0) begin_pass();
    return due.count > 0 ? parts_take_oldest(&due) : NULL;
}

size_t ranking_count(void) { return due.count + later.count; }
