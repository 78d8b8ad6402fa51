// branchings.h: splitting a task, and starting its alternatives. A search spends most of its time here.
#ifndef CCURRY_RUNTIME_BRANCHINGS_H
#define CCURRY_RUNTIME_BRANCHINGS_H

#include "runtime/search.h"

enum { SWAPS_PER_STEP = 4 };

static inline uint64_t search_mix(uint64_t bits) {
    bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return bits ^ bits >> 32;
}

static inline void search_add_branching(Branchings *list, Branching *branching) {
    list->count++;
    branching->older = list->newest;
    branching->newer = NULL;
    *(list->newest ? &list->newest->newer : &list->oldest) = branching;
    list->newest = branching;
}

static inline void search_remove_branching(Branchings *list, const Branching *branching) {
    list->count--;
    *(branching->older ? &branching->older->newer : &list->oldest) = branching->newer;
    *(branching->newer ? &branching->newer->older : &list->newest) = branching->older;
}

// Splits the running task. Afterwards there is none, until an alternative is taken.
RT_HOT Branching *search_fork(uint32_t count, const RtPatterns *patterns, const RtSite *site) {
    Branching *branching = rt_take_record(RT_BRANCHING_POOL, sizeof(Branching));
    branching->level = rt_path.top;
    branching->task = rt_task;
    branching->site = site;
    branching->patterns = patterns;
    branching->next = 0;
    branching->end = count;
    branching->has_waited = false;
    search_add_branching(&rt_search->branchings, branching);
    rt_counts.choices++;
    return branching;
}

// Does what `search_take_alternative` would do right after the fork in a depth-first search.
RT_HOT void search_take_first_alternative(Branching *branching) {
    if (RT_UNLIKELY(rt_search->branchings.count > rt_search->most_open)) rt.fuel = 0;
    branching->next = 1;
    branching->level->holders++;
    level_push(branching->site);
    if (rt_search->capsule) rt_task.path = search_mix(rt_task.path + 1);
    rt_counts.tasks++;
}

// Takes the next alternative of the running thread, and gives its number and the patterns that it is an index into.
RT_HOT uint32_t search_take_alternative(const RtPatterns **patterns) {
    Branchings *list = &rt_search->branchings;
    Branching *branching = rt_search->is_breadth_first ? list->oldest : list->newest;
    uint32_t index = branching->next++;
    bool is_last = branching->next == branching->end;
    Level *parent = branching->level;
    if (RT_UNLIKELY(parent != rt_path.top)) rt.fuel -= (intptr_t)(level_switch(parent) / SWAPS_PER_STEP);
    // An alternative whose siblings are all dead takes its parent's place, and so can update nodes for good.
    if (!is_last || parent->holders > 1) {
        parent->holders += !is_last;
        level_push(branching->site);
    }
    rt_task = branching->task;
    if (rt_search->capsule) rt_task.path = search_mix(rt_task.path + index + 1);
    *patterns = branching->patterns;
    if (is_last) {
        search_remove_branching(list, branching);
        rt_give_record(RT_BRANCHING_POOL, branching);
    } else if (rt_search->is_breadth_first && !branching->patterns && branching->next + 1 < branching->end) {
        // The rest is one level deeper, as in `a ? (b ? c)`.
        search_remove_branching(list, branching);
        search_add_branching(list, branching);
    }
    rt_counts.tasks++;
    return index;
}

#endif
