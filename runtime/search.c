#include "runtime/search.h"

enum {
    SLICE_STEPS = 1 << 21,
    // A slice is this many times as long as the switch before it, so that switching costs a small share.
    STEPS_PER_SWAP = 64,
    STRESS_STEPS = 24,
    STRESS_STACK = 2048,
    STRESS_SLICES_PER_COLLECTION = 64,
};

Task rt_task;
Search *rt_search;
Thread *rt_waiting_action;

void search_start(RtFrame *goal) {
    level_start();
    rt_search = curry_allocate(sizeof(Search));
    rt_search->root = rt_path.top;
    rt_task = (Task){.node = RT_UNIT, .frames = goal};
    rt_counts.tasks = 1;
    search_begin_slice();
}

static uint64_t mix(uint64_t bits) {
    bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return bits ^ bits >> 32;
}

// Short slices of varying length. Collections thin out, so that a long run still ends.
static void begin_stressful_slice(void) {
    static uint64_t slices;
    static uint64_t next_collection;
    uint64_t random = mix(++slices);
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

void search_add_branching(Search *search, Branching *branching) {
    Branchings *list = &search->branchings;
    branching->older = list->newest;
    branching->newer = NULL;
    *(list->newest ? &list->newest->newer : &list->oldest) = branching;
    list->newest = branching;
}

static inline void remove_branching(Branchings *list, const Branching *branching) {
    *(branching->older ? &branching->older->newer : &list->oldest) = branching->newer;
    *(branching->newer ? &branching->newer->older : &list->newest) = branching->older;
}

void search_fork(uint32_t count, const RtPatterns *patterns, const RtSite *site) {
    if (RT_UNLIKELY(tree_is_traced)) tree_add_choice(site, patterns != NULL);
    Branching *branching = rt_take_record(RT_BRANCHING_POOL, sizeof(Branching));
    branching->level = rt_path.top;
    branching->task = rt_task;
    branching->site = site;
    branching->patterns = patterns;
    branching->next = 0;
    branching->end = count;
    search_add_branching(rt_search, branching);
    rt_counts.choices++;
}

static inline void switch_to(Level *level) {
    if (level == rt_path.top) return;
    size_t steps = level_switch(level);
    if (rt_options.order == SEARCH_FAIR && !rt_options.stress) rt.fuel += (intptr_t)(steps * STEPS_PER_SWAP);
}

uint32_t search_take_alternative(const RtPatterns **patterns) {
    Branchings *list = &rt_search->branchings;
    Branching *branching = rt_options.order == SEARCH_BREADTH_FIRST ? list->oldest : list->newest;
    uint32_t index = branching->next++;
    bool is_last = branching->next == branching->end;
    Level *parent = branching->level;
    switch_to(parent);
    // An alternative whose siblings are all dead takes its parent's place, and so can update nodes for good.
    if (!is_last || parent->holders > 1) {
        parent->holders += !is_last;
        level_push(branching->site);
    }
    rt_task = branching->task;
    if (rt_search->capsule) rt_task.path = mix(rt_task.path + index + 1);
    *patterns = branching->patterns;
    if (is_last) {
        remove_branching(list, branching);
        rt_give_record(RT_BRANCHING_POOL, branching);
    }
    rt_counts.tasks++;
    if (RT_UNLIKELY(tree_is_traced)) tree_add_alternative(index, *patterns);
    return index;
}

static void enqueue(Thread contents) {
    Thread *thread = curry_allocate(sizeof(Thread));
    *thread = contents;
    *(rt_search->last_thread ? &rt_search->last_thread->next : &rt_search->first_thread) = thread;
    rt_search->last_thread = thread;
}

void search_pause(void) {
    Branchings branchings = rt_search->branchings;
    Branching *oldest = rt_options.order == SEARCH_FAIR ? branchings.oldest : NULL;
    if (oldest) remove_branching(&branchings, oldest);
    // The paused task goes first: if it ends within another slice, its oldest alternative can still take its place.
    enqueue((Thread){.task = rt_task, .level = rt_path.top, .branchings = branchings});
    if (oldest) {
        oldest->older = oldest->newer = NULL;
        enqueue((Thread){.branchings = {oldest, oldest}});
    }
    rt_search->branchings = (Branchings){0};
}

bool search_resume_thread(void) {
    Thread *thread = rt_search->first_thread;
    if (rt_search->branchings.newest || !thread) return false;
    rt_search->first_thread = thread->next;
    if (!thread->next) rt_search->last_thread = NULL;
    rt_search->branchings = thread->branchings;
    Level *level = thread->level;
    if (level) {
        switch_to(level);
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
    *rt_search = (Search){.root = rt_search->root};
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
