// search.c: time slices, and the fair search.
//
// The fair search is depth-first, but at the end of each slice a *scout* goes on breadth-first from the oldest waiting
// alternatives. It takes at least one each time, and a task that loops gets a thread of its own, so every value is
// found. Its frontier may grow only slowly, which keeps a long finite search small and quick. But a thread whose open
// alternatives double seems to be falling without end, and then the scout gets most of the time.
#include "runtime/branchings.h"

#include <math.h>

enum {
    SLICE_STEPS = 1 << 21,
    // A slice is this many times as long as the switch before it, so that switching costs a small share.
    STEPS_PER_SWAP = 64,
    MOST_HANDED_OVER = 16,
    // After its nth slice, a search may scout until its frontier has this many branchings times the root of n.
    FRONTIER_GROWTH = 1024,
    MOST_SCOUTED = 8192,
    FIRST_MOST_OPEN = 256,
    SCOUTED_PER_OPEN = 16,
    STRESS_STEPS = 24,
    STRESS_STACK = 2048,
    STRESS_SLICES_PER_COLLECTION = 64,
};

Task rt_task;
Search *rt_search;
Thread *rt_waiting_action;

void search_initialise(Search *search, Level *root) {
    bool is_breadth_first = rt_options.order == SEARCH_BREADTH_FIRST;
    *search = (Search){.root = root,
                       .is_breadth_first = is_breadth_first,
                       .budget = is_breadth_first ? INT64_MAX : 0,
                       .most_open = rt_options.order == SEARCH_FAIR ? FIRST_MOST_OPEN : SIZE_MAX};
}

void search_start(RtFrame *goal) {
    level_start();
    rt_search = curry_allocate(sizeof(Search));
    search_initialise(rt_search, rt_path.top);
    rt_task = (Task){.node = RT_UNIT, .frames = goal};
    rt_counts.tasks = 1;
    search_begin_slice();
}

// Short slices of varying length. Collections thin out, so that a long run still ends.
static void begin_stressful_slice(void) {
    static uint64_t slices;
    static uint64_t next_collection;
    uint64_t random = search_mix(++slices);
    rt.fuel = 4 + (intptr_t)(random % STRESS_STEPS);
    if (random >> 32 & 3) rt.stack_limit = rt_stack_pointer() - (random >> 40) % STRESS_STACK;
    if (slices < next_collection) return;
    next_collection = slices + 1 + slices / STRESS_SLICES_PER_COLLECTION;
    rt_collect_garbage();
}

void search_begin_slice(void) {
    rt.fuel = SLICE_STEPS;
    rt.stack_limit = rt_lowest_stack;
    if (rt_options.stress) begin_stressful_slice();
}

static void enqueue(Search *search, Thread contents, bool goes_first) {
    Thread *thread = curry_allocate(sizeof(Thread));
    *thread = contents;
    if (goes_first) thread->next = search->first_thread;
    *(goes_first || !search->last_thread ? &search->first_thread : &search->last_thread->next) = thread;
    if (!thread->next) search->last_thread = thread;
}

// Hands the oldest branchings to the scout once they have waited for a whole slice.
static void hand_over(Search *search) {
    Branching *branching = search->branchings.oldest;
    for (int count = 0; branching && count < 2 * MOST_HANDED_OVER; count++) {
        Branching *newer = branching->newer;
        if (branching->has_waited && count < MOST_HANDED_OVER) {
            search_remove_branching(&search->branchings, branching);
            search_add_branching(&search->frontier, branching);
        }
        branching->has_waited = true;
        branching = newer;
    }
}

static void pause_depth_first(Search *search) {
    int64_t room = (int64_t)(FRONTIER_GROWTH * sqrt((double)++search->slices)) - (int64_t)search->frontier.count;
    if (search->budget < MOST_SCOUTED) search->budget = room < 1 ? 1 : room < MOST_SCOUTED ? room : MOST_SCOUTED;
    if (search->branchings.count > search->most_open) {
        search->budget += (int64_t)(SCOUTED_PER_OPEN * search->branchings.count);
        search->most_open = 2 * search->branchings.count;
    }
    if (rt_options.stress) search->budget = 1 + (int64_t)(search->slices % 3);
    hand_over(search);
    enqueue(search, (Thread){.task = rt_task, .level = rt_path.top, .branchings = search->branchings}, false);
    if (!search->frontier.newest) return;
    enqueue(search, (Thread){.branchings = search->frontier, .is_scout = true}, true);
    search->frontier = (Branchings){0};
}

// A task that has kept the scout for a whole slice gets a thread of its own.
static void pause_scout(Search *search) {
    Thread thread = {.task = rt_task, .level = rt_path.top, .is_scout = search->budget != search->budget_before};
    *(thread.is_scout ? &thread.branchings : &search->frontier) = search->branchings;
    enqueue(search, thread, thread.is_scout);
}

void search_pause(void) {
    Search *search = rt_search;
    if (search->is_breadth_first)
        pause_scout(search);
    else
        pause_depth_first(search);
    search->budget_before = search->budget;
    search->branchings = (Branchings){0};
    search->is_breadth_first = false;
}

bool search_resume_thread(void) {
    Search *search = rt_search;
    if (rt_options.order != SEARCH_FAIR) return false;
    if (search->is_breadth_first) search->frontier = search->branchings;
    Thread *thread = search->first_thread;
    search->branchings = thread ? thread->branchings : (Branchings){0};
    search->is_breadth_first = thread && thread->is_scout;
    if (!thread) {
        Branching *newest = search->frontier.newest;
        if (newest) search_remove_branching(&search->frontier, newest);
        if (newest) search_add_branching(&search->branchings, newest);
        return false;
    }
    search->first_thread = thread->next;
    if (!thread->next) search->last_thread = NULL;
    Level *level = thread->level;
    if (level) {
        size_t steps = level_switch(level);
        if (!rt_options.stress) rt.fuel += (intptr_t)(steps * STEPS_PER_SWAP);
        rt_task = thread->task;
    }
    *thread = (Thread){0};
    return level != NULL;
}

void search_settle(void) {
    level_settle();
    rt_search->root = level_at(rt.settled);
}

void search_drop_rivals(void) {
    search_initialise(rt_search, rt_search->root);
    rt_waiting_action = NULL;
    rt.sole_depth = rt.depth;
}

uint32_t search_trail_level(uint32_t level) {
    uint32_t youngest = rt.depth;
    for (const Search *set = rt_search->boundary; set && level < set->root->depth;
         set = capsule_enclosing_boundary(set))
        youngest = set->root->depth - 1;
    return youngest;
}
