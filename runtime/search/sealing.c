// The list is linked through `older`. A task under way is in it as a branching without alternatives.
#include "runtime/search/sealing.h"

#include "runtime/search/branchings.h"
#include "runtime/search/fairness.h"

static bool is_task(const Branching *sealed) { return sealed->end == 0; }

static Branching *new_sealed_task(Task task, Level *level) {
    Branching *sealed = RECORD_NEW(Branching, search_branching_layout);
    *sealed = (Branching){.task = task, .level = level};
    return sealed;
}

static void append(Branching ***end, Branching *branching) {
    **end = branching;
    *end = &branching->older;
    record_note_change(branching, &search_branching_layout);
}

static void append_branchings(Branching ***end, Branchings list, bool is_breadth_first) {
    for (Branching *branching = is_breadth_first ? list.oldest : list.newest, *next; branching; branching = next) {
        next = is_breadth_first ? branching->newer : branching->older;
        branching->newer = NULL;
        append(end, branching);
    }
}

void sealing_seal(Search *search) {
    Branching *first = NULL;
    Branching **end = &first;
    append_branchings(&end, search->branchings, search->is_breadth_first);
    for (const Strand *strand = search->turns.first; strand; strand = strand->next) {
        if (strand->level) append(&end, new_sealed_task(strand->task, strand->level));
        append_branchings(&end, strand->branchings, strand->is_breadth_first);
    }
    append_branchings(&end, search->turns.frontier, false);
    *end = search->sealed;
    search->sealed = first;
    search->branchings = search->turns.frontier = (Branchings){0};
    search->turns.first = search->turns.last = NULL;
}

void sealing_add_task(Search *search, Task task, Level *level) {
    Branching *sealed = new_sealed_task(task, level);
    sealed->older = search->sealed;
    search->sealed = sealed;
}

static const Branching *take_first(void) {
    const Branching *sealed = rt_search->sealed;
    rt_search->sealed = sealed->older;
    return sealed;
}

// It comes after those that the search has already: it is the oldest for depth-first, and the newest for breadth-first.
static void take_branching(void) {
    Branching *branching = RECORD_NEW(Branching, search_branching_layout);
    *branching = *take_first();
    branching->level = level_new_floor(branching->level);
    if (rt_search->is_breadth_first)
        branching_add(&rt_search->branchings, branching);
    else
        branching_add_oldest(&rt_search->branchings, branching);
}

bool sealing_take_next(void) {
    bool resumes_task = is_task(rt_search->sealed);
    if (resumes_task) {
        const Branching *sealed = take_first();
        level_switch(level_new_floor(sealed->level));
        rt_task = sealed->task;
    } else {
        take_branching();
    }
    // Breadth-first, they all come before what the task will open.
    while (rt_search->is_breadth_first && rt_search->sealed && !is_task(rt_search->sealed)) take_branching();
    return resumes_task;
}

void sealing_take_all(void) {
    while (rt_search->sealed) {
        if (is_task(rt_search->sealed)) {
            const Branching *sealed = take_first();
            fairness_add_strand(sealed->task, level_new_floor(sealed->level));
        } else {
            take_branching();
        }
    }
}
