#include "runtime/search/search.h"

#include "runtime/graph/nesting.h"
#include "runtime/system/program.h"

// Few finite searches have this many choices open at once, so a strand that does may be descending without end.
enum { FIRST_MOST_OPEN = 256 };

enum {
    // Swapping this many entries takes about as long as a call, which is the unit of a time slice.
    SWAPS_PER_STEP = 4,
    // And this many count as one more alternative of a breadth-first turn. Those of a frontier can lie far apart, as in
    // two long rows, and the way from one to the next would otherwise take nearly all of the time.
    SWAPS_PER_ALTERNATIVE = 512,
};

Search search_of_program;
Search *rt_search;
bool search_is_divided, search_has_depth_first_capsules;
uint32_t search_repeated_levels;
Value (*search_best_cost)(void);
static bool makes_every_choice;

const RecordLayout search_branching_layout =
    RECORD_LAYOUT(Branching, RECORD_POINTER(Branching, older, search_branching_layout),
                  RECORD_POINTER(Branching, newer, search_branching_layout),
                  RECORD_POINTER(Branching, level, level_layout), RECORD_EMBEDDED(Branching, task, task_layout));

const RecordLayout search_branchings_layout =
    RECORD_LAYOUT(Branchings, RECORD_POINTER(Branchings, oldest, search_branching_layout),
                  RECORD_POINTER(Branchings, newest, search_branching_layout));

const RecordLayout search_strand_layout = RECORD_LAYOUT(
    Strand, RECORD_POINTER(Strand, next, search_strand_layout), RECORD_EMBEDDED(Strand, task, task_layout),
    RECORD_POINTER(Strand, level, level_layout), RECORD_EMBEDDED(Strand, branchings, search_branchings_layout));

const RecordLayout search_layout = RECORD_LAYOUT(Search, RECORD_EMBEDDED(Search, branchings, search_branchings_layout),
                                                 RECORD_POINTER(Search, turns.first, search_strand_layout),
                                                 RECORD_POINTER(Search, turns.last, search_strand_layout),
                                                 RECORD_EMBEDDED(Search, turns.frontier, search_branchings_layout),
                                                 RECORD_POINTER(Search, sealed, search_branching_layout));

void search_initialise(Search *search, struct Capsule *capsule) {
    bool is_breadth_first = rt_options.order == SEARCH_BREADTH_FIRST && !(capsule && search_has_depth_first_capsules);
    *search = (Search){.capsule = capsule,
                       .is_breadth_first = is_breadth_first,
                       .budget = is_breadth_first ? INT64_MAX : 0,
                       .most_open = rt_options.order == SEARCH_FAIR ? FIRST_MOST_OPEN : SIZE_MAX};
}

void search_switch_to_alternative(Level *level) {
    size_t swaps = level_switch(level);
    rt.fuel -= (intptr_t)(swaps / SWAPS_PER_STEP);
    if (rt_search->is_breadth_first) rt_search->budget -= (int64_t)(swaps / SWAPS_PER_ALTERNATIVE);
}

void search_repeat_below(uint32_t level) {
    search_repeated_levels = level;
    state_stop_probes_below(makes_every_choice ? SEARCH_ALL_LEVELS : level);
}

void search_make_every_choice(void) {
    makes_every_choice = true;
    state_stop_probes_below(SEARCH_ALL_LEVELS);
}

void search_start(RtFrame *goal) {
    // Backtracking runs every thunk at the task's depth, and so needs the level that looking ahead only pretends.
    if (rt_options.strategy == STRATEGY_BACKTRACK) search_make_every_choice();
    nesting_start();
    rt_search = &search_of_program;
    search_initialise(rt_search, NULL);
    rt_task = (Task){.node = RT_UNIT, .frames = goal};
    rt_counts.tasks = 1;
}
