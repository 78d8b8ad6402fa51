// search.h: the alternatives that wait for their turn.
//
// The whole program is one search. Each encapsulated search is another, whose levels hang below its caller's.
#ifndef CCURRY_RUNTIME_SEARCH_SEARCH_H
#define CCURRY_RUNTIME_SEARCH_SEARCH_H

#include "runtime/graph/levels.h"
#include "runtime/graph/task.h"

// The alternatives `next` to `end` - 1 of a choice. It has a reference to its level.
typedef struct Branching {
    struct Branching *older, *newer;
    Level *level;
    Task task; // as it was at the choice; its node is a choice, a variable, or 0 for a choice of its frames
    const RtSite *site;
    const RtPatterns *patterns; // for a variable; without them it is bound to the alternative's number
    uint32_t next, end;
    bool has_waited; // it was there at the end of a time slice
    // Only for the division into shards, which workers/ranking.h and shards.c explain.
    uint16_t siblings;
    uint32_t rank;
} Branching;

typedef struct {
    Branching *oldest, *newest;
    size_t count;
} Branchings;

// A part of a fair search that takes turns with the others: a task, and the alternatives that come after it.
typedef struct Strand {
    struct Strand *next;
    Task task;
    Level *level; // of its task, which has a reference to it; NULL if it has no task under way
    Branchings branchings;
    size_t rewound; // the pending nodes that its task has dropped
    bool is_breadth_first;
} Strand;

// What only the fair search uses. fairness.c explains it.
typedef struct {
    Strand *first, *last;  // those that wait for their turn
    Branchings frontier;   // those of the breadth-first strand, between its turns
    int64_t budget_before; // the search's budget at the start of this time slice
    uint64_t slices;
    size_t handed_over;    // the branchings that the frontier got last
    bool has_drained_pile; // many of them have died at once, so more are likely to be dead
} Turns;

typedef struct Search {
    // These four describe the running strand.
    Branchings branchings;
    bool is_breadth_first;
    int64_t budget;   // breadth-first: the alternatives that it may still take
    size_t most_open; // depth-first: with more branchings than this, its slice ends
    Turns turns;
    Branching *sealed;       // what it has still to take up from the search that it succeeds; see sealing.h
    struct Capsule *capsule; // NULL for the whole program
} Search;

extern Search search_of_program;
// The running one. It changes without a barrier, until it stops running.
extern Search *rt_search;
extern const RecordLayout search_layout, search_branching_layout, search_branchings_layout, search_strand_layout;
// The program's search may have tasks that are not in it, but in other processes or about to be given to them.
extern bool search_is_divided;
// Other processes *repeat* the code that runs below this level, and must meet exactly the same choices in it. So its
// capsules take no turns, and it does not look ahead, which depends on time and on what other tasks have evaluated.
extern uint32_t search_repeated_levels;
#define SEARCH_ALL_LEVELS UINT32_MAX
// Other shards must find the same choices as this one, whatever order they were given. So no capsule is breadth-first.
extern bool search_has_depth_first_capsules;
// Set in a worker that searches for the best value. It gives the least cost that any has found, or 0 before the first.
extern Value (*search_best_cost)(void);

// Starts the search of the whole program, with one task.
void search_start(RtFrame *goal);
void search_initialise(Search *search, struct Capsule *capsule);
// Sets `search_repeated_levels`.
void search_repeat_below(uint32_t level);
// From now on, no dead alternative is left out by looking ahead.
void search_make_every_choice(void);

// Leads to the level of an open branching, and charges that to the time slice and to a breadth-first turn.
void search_switch_to_alternative(Level *level);

// Ends the running task.
static inline void search_end_task(void) { level_release(); }

static inline bool search_repeats_running_code(void) { return state_level() < search_repeated_levels; }

// Whether it has other tasks than the running one.
static inline bool search_has_more(const Search *search) {
    return search->branchings.newest || search->turns.first || search->turns.frontier.newest || search->sealed;
}

// Whether the running task is the only one that the program has.
static inline bool search_is_sole_task(void) {
    return !rt_search->capsule && !search_has_more(rt_search) && !search_is_divided;
}

#endif
