// The fair search is depth-first, which needs little memory and swaps few logs. What depth-first search can miss lies
// in its oldest open alternatives. So at the end of each time slice, those that have waited for a whole slice move to
// the *frontier*, and a breadth-first strand gets a turn on it.
//
// That strand takes at least one alternative in each turn, and a task that loops there gets a strand of its own, so
// every value is found. The frontier may grow only slowly, which keeps a long finite search small and quick. But a
// strand whose open alternatives double seems to be descending without end, and then the frontier gets most of the
// time.
//
// A loop may also leave an alternative open in each round that fails as soon as it runs. If all that the frontier got
// has died, the search *drains*: the frontier gets all that has waited, and slices are short, so nothing piles up.
#include "runtime/search/fairness.h"

#include "runtime/search/branchings.h"
#include "runtime/system/program.h"

#include <math.h>

enum {
    // A slice grows by this many steps for each entry that the switch before it swapped, and for each pending node that
    // it must find again. So switching between distant tasks still takes a small share of the time.
    STEPS_PER_SWAP = 64,
    // The branchings that a strand gives to the frontier at a time. With all of them, it would be breadth-first itself.
    MOST_HANDED_OVER = 16,
    // After n slices the frontier may have this many branchings times the root of n. It has no bound, so that each
    // depth is reached, yet its memory stays small beside the time spent.
    FRONTIER_GROWTH = 1024,
    // The alternatives in an ordinary breadth-first turn. Each needs a switch, so this keeps the turn well below a
    // slice.
    LARGEST_BUDGET = 8192,
    // What the turn gets in addition, for each open branching of a strand that seems to descend without end.
    BUDGET_PER_OPEN = 16,
    // While the search drains, a slice ends after this many more branchings. They keep about a kilobyte alive each.
    OPENED_WHILE_DRAINING = 2048,
    // Or after this many steps, since an open branching may keep alive all of a stream that is consumed meanwhile.
    SHORT_SLICE = 1 << 17,
    LARGEST_STRESS_BUDGET = 3,
};

static Strand *new_strand(Strand contents) {
    Strand *strand = RECORD_NEW(Strand, search_strand_layout);
    *strand = contents;
    return strand;
}

static void push_front(Turns *turns, Strand contents) {
    Strand *strand = new_strand(contents);
    strand->next = turns->first;
    turns->first = strand;
    if (!turns->last) turns->last = strand;
}

static void push_back(Turns *turns, Strand contents) {
    Strand *strand = new_strand(contents);
    if (turns->last) {
        turns->last->next = strand;
        record_note_change(turns->last, &search_strand_layout);
    } else {
        turns->first = strand;
    }
    turns->last = strand;
}

void fairness_add_strand(Task task, Level *level) {
    push_back(&rt_search->turns, (Strand){.task = task, .level = level});
}

// Moves the oldest branchings to the frontier once they have waited for a whole slice, and marks those that come next.
// Gives how many it moved.
static size_t hand_over(Search *search, size_t most) {
    size_t moved = 0;
    Branching *branching = search->branchings.oldest;
    for (size_t count = 0; branching && count < 2 * most; count++) {
        Branching *newer = branching->newer;
        if (branching->has_waited && count < most) {
            branching_remove(&search->branchings, branching);
            branching_add(&search->turns.frontier, branching);
            moved++;
        }
        branching->has_waited = true;
        branching = newer;
    }
    return moved;
}

// For a depth-first strand that is running.
static bool is_draining(const Turns *turns) {
    return turns->handed_over > 0 && !turns->frontier.newest && !turns->first;
}

static int64_t ordinary_budget(const Turns *turns) {
    int64_t room = (int64_t)(FRONTIER_GROWTH * sqrt((double)turns->slices)) - (int64_t)turns->frontier.count;
    if (room < 1) return 1;
    return room < LARGEST_BUDGET ? room : LARGEST_BUDGET;
}

// What is left of an increased budget carries over.
static void plan_breadth_first_turn(Search *search) {
    if (search->budget < LARGEST_BUDGET) search->budget = ordinary_budget(&search->turns);
    if (search->branchings.count > search->most_open) {
        search->budget += (int64_t)(BUDGET_PER_OPEN * search->branchings.count);
        search->most_open = 2 * search->branchings.count;
    }
    search->turns.handed_over = hand_over(search, MOST_HANDED_OVER);
}

// The slice is long enough to make up for finding the `rewound` pending nodes again.
static void plan_draining_turn(Search *search, size_t rewound) {
    search->turns.handed_over = hand_over(search, search->branchings.count);
    search->budget = ordinary_budget(&search->turns) + (int64_t)(BUDGET_PER_OPEN * search->turns.handed_over);
    search->most_open = search->branchings.count + OPENED_WHILE_DRAINING + rewound;
}

// Other tasks may go on with the nodes that this one waits for. Its pending nodes would then keep alive all that those
// have consumed since, so it finds them again when it has its next turn. Gives their number.
static size_t rewind_task(void) {
    size_t count = 0;
    for (; rt_task.pending; count++) task_pop_pending();
    return count;
}

static Strand running_strand(void) {
    size_t rewound = rewind_task();
    return (Strand){.task = rt_task, .level = rt_lineage->top, .rewound = rewound};
}

static void pause_depth_first(Search *search) {
    Turns *turns = &search->turns;
    turns->slices++;
    Strand strand = running_strand();
    if (is_draining(turns))
        plan_draining_turn(search, strand.rewound);
    else
        plan_breadth_first_turn(search);
    if (rt_options.stress) search->budget = 1 + (int64_t)(turns->slices % LARGEST_STRESS_BUDGET);
    strand.branchings = search->branchings;
    push_back(turns, strand);
    if (!turns->frontier.newest) return;
    push_front(turns, (Strand){.branchings = turns->frontier, .is_breadth_first = true});
    turns->frontier = (Branchings){0};
}

static void pause_breadth_first(Search *search) {
    Turns *turns = &search->turns;
    Strand strand = running_strand();
    bool took_alternative = search->budget != turns->budget_before;
    if (took_alternative) { // it is making progress, so it keeps its turn
        strand.is_breadth_first = true;
        strand.branchings = search->branchings;
        push_front(turns, strand);
    } else { // one task used the whole slice and may be looping: it must not hold up the frontier
        turns->frontier = search->branchings;
        push_back(turns, strand);
    }
}

static void leave_strand(Search *search) {
    search->turns.budget_before = search->budget;
    search->branchings = (Branchings){0};
    search->is_breadth_first = false;
}

void fairness_pause_strand(void) {
    Search *search = rt_search;
    if (search->is_breadth_first)
        pause_breadth_first(search);
    else
        pause_depth_first(search);
    leave_strand(search);
}

void fairness_hold_strand(void) {
    Search *search = rt_search;
    if (search->branchings.count > search->most_open) search->most_open = 2 * search->branchings.count;
    Strand strand = running_strand();
    strand.branchings = search->branchings;
    strand.is_breadth_first = search->is_breadth_first;
    push_front(&search->turns, strand);
    leave_strand(search);
}

// With no strand left, the newest branching of the frontier starts a depth-first one.
static void take_from_frontier(Search *search) {
    search->branchings = (Branchings){0};
    search->is_breadth_first = false;
    Branching *newest = search->turns.frontier.newest;
    if (!newest) return;
    branching_remove(&search->turns.frontier, newest);
    branching_add(&search->branchings, newest);
}

// For a strand that goes on, after so many swaps and with so many pending nodes to find again.
static void adapt_slice(Search *search, size_t swaps, size_t rewound) {
    Turns *turns = &search->turns;
    bool drains = is_draining(turns);
    if (drains && turns->handed_over >= MOST_HANDED_OVER) turns->has_drained_pile = true;
    if (rt_options.stress) return;
    bool may_begin_to_drain = turns->slices == 1 && search->branchings.count >= MOST_HANDED_OVER;
    if ((drains || may_begin_to_drain) && search->branchings.count > 0 && rt.fuel > SHORT_SLICE) rt.fuel = SHORT_SLICE;
    rt.fuel += (intptr_t)((rewound + (drains ? 0 : swaps)) * STEPS_PER_SWAP); // drained levels are not swapped again
}

bool fairness_resume_strand(void) {
    Search *search = rt_search;
    Turns *turns = &search->turns;
    if (rt_options.order != SEARCH_FAIR) return false;
    if (search->is_breadth_first) turns->frontier = search->branchings;
    Strand *strand = turns->first;
    if (!strand) {
        take_from_frontier(search);
        return false;
    }
    turns->first = strand->next;
    if (!strand->next) turns->last = NULL;
    search->branchings = strand->branchings;
    search->is_breadth_first = strand->is_breadth_first;
    Level *level = strand->level;
    if (level) {
        adapt_slice(search, level_switch(level), strand->rewound);
        rt_task = strand->task;
    }
    *strand = (Strand){0}; // a stale pointer to it must not keep its task alive
    return level != NULL;
}
