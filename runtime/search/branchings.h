// branchings.h: splitting a task, and starting its alternatives. A search spends most of its time here.
#ifndef CCURRY_RUNTIME_SEARCH_BRANCHINGS_H
#define CCURRY_RUNTIME_SEARCH_BRANCHINGS_H

#include "runtime/search/search.h"

// Makes the two neighbours in the list. NULL stands for one of its ends.
static inline void branching_link(Branchings *list, Branching *older, Branching *newer) {
    if (older) {
        older->newer = newer;
        record_note_pointer(older, &search_branching_layout, newer);
    } else {
        list->oldest = newer;
    }
    if (newer) {
        newer->older = older;
        record_note_pointer(newer, &search_branching_layout, older);
    } else {
        list->newest = older;
    }
}

static inline void branching_add(Branchings *list, Branching *branching) {
    list->count++;
    branching_link(list, list->newest, branching);
    branching_link(list, branching, NULL);
}

// The same for one that has just been allocated, and so needs no barrier.
RT_HOT void branching_add_new(Branchings *list, Branching *branching) {
    Branching *older = list->newest;
    branching->older = older;
    branching->newer = NULL;
    list->newest = branching;
    list->count++;
    if (!older) {
        list->oldest = branching;
        return;
    }
    older->newer = branching;
    record_note_change(older, &search_branching_layout);
}

static inline void branching_add_oldest(Branchings *list, Branching *branching) {
    list->count++;
    branching_link(list, branching, list->oldest);
    branching_link(list, NULL, branching);
}

static inline void branching_remove(Branchings *list, const Branching *branching) {
    RT_ASSERT(list->count > 0);
    list->count--;
    branching_link(list, branching->older, branching->newer);
}

// Splits the running task, whose reference to its level passes to the branching. Afterwards there is no running task,
// until an alternative is taken.
RT_HOT Branching *branching_open(uint32_t count, const RtPatterns *patterns, const RtSite *site) {
    Branching *branching = RECORD_NEW(Branching, search_branching_layout);
    branching->level = rt_lineage->top;
    branching->task = rt_task;
    branching->site = site;
    branching->patterns = patterns;
    branching->next = 0;
    branching->end = count;
    branching->has_waited = false;
    branching_add_new(&rt_search->branchings, branching);
    rt_counts.choices++;
    return branching;
}

// Does what `branching_take_next` would do right after `branching_open` in a depth-first strand.
RT_HOT void branching_take_first(Branching *branching) {
    RT_ASSERT(branching->end > 1);
    if (RT_UNLIKELY(rt_search->branchings.count > rt_search->most_open)) rt.fuel = 0;
    branching->next = 1;
    branching->level->references++;
    level_push(branching->site);
    rt_counts.tasks++;
}

// Makes the next alternative of the running strand the running task. Gives its number, and the patterns that this is an
// index into.
RT_HOT uint32_t branching_take_next(const RtPatterns **patterns) {
    Branchings *list = &rt_search->branchings;
    Branching *branching = rt_search->is_breadth_first ? list->oldest : list->newest;
    RT_ASSERT(branching->next < branching->end && branching->level->references > 0);
    uint32_t index = branching->next++;
    bool is_last = branching->next == branching->end;
    Level *parent = branching->level;
    if (RT_UNLIKELY(parent != rt_lineage->top)) search_switch_to_alternative(parent);
    // The last alternative inherits the branching's reference. If that is the only one, its siblings are all dead: it
    // takes its parent's place, and so can update nodes for good.
    if (!is_last) parent->references++;
    if (parent->references > 1)
        level_push(branching->site);
    else
        parent->takeovers++;
    rt_task = branching->task;
    *patterns = branching->patterns;
    if (is_last) {
        branching_remove(list, branching);
    } else if (rt_search->is_breadth_first && !branching->patterns && branching->next + 1 < branching->end) {
        // The rest is one level deeper, as in `a ? (b ? c)`.
        branching_remove(list, branching);
        branching_add(list, branching);
    }
    rt_counts.tasks++;
    return index;
}

#endif
