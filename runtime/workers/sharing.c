// The oldest alternative is often larger than all others together. So it is first broken up along its spine, and then
// the two take the parts in turns. Both keep their order, so under --dfs one of them always runs the leftmost branch.
//
// A copy costs a millisecond or more, and may get next to nothing to do. If that happens again and again, the worker
// waits longer in between. And if the spine goes on, both keep the rest of it as a row.
#include "runtime/workers/sharing.h"

#include "runtime/machine/slices.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"
#include "runtime/workers/parts.h"
#include "runtime/workers/rows.h"
#include "runtime/workers/shards.h"
#include "runtime/workers/spine.h"
#include "runtime/workers/worker.h"

#include <math.h>

enum {
    REACH = 64, // the parts that a walk adds at most
    STRESS_REACH = 2,
    FEWEST_FOR_ROW = 8,       // if a walk has run out of steps with so many new parts, its spine seems long too
    STEPS_FOR_WALK = 1 << 19, // the free seat waits meanwhile
    PAUSE_PER_SPLIT = 2,      // the least pause, in units of the time that a split has taken
};

// In seconds. Parts that keep both busy for less than a good run are too few.
static const double good_run = 0.25, longest_pause = 0.25;

static Branchings parts, dealt;
static Seat *seat; // for the copy
static size_t parts_before_walk;
static double time_of_split, pause_after_split;
static bool was_futile; // a seat was free again within that pause

static bool may_split_now(void) {
    if (!worker_may_split()) return false;
    if (rt_options.stress || resources_clock_seconds() >= time_of_split + pause_after_split) return true;
    was_futile = true;
    return false;
}

bool sharing_is_due(void) {
    return !spine_is_walked() && !rows_has_one() && search_has_more(&search_of_program) && may_split_now();
}

static void keep_half(bool is_new_worker) {
    for (uint64_t number = 0; parts.count > 0; number++) {
        Branching *part = parts_take_oldest(&parts);
        if (parts_owner(number, 2) == is_new_worker)
            parts_add(&dealt, part);
        else
            parts_drop(part);
    }
    if (is_new_worker) shards_give_up_dealing();
}

static void plan_pause(double start_of_split) {
    time_of_split = resources_clock_seconds();
    double least = PAUSE_PER_SPLIT * (time_of_split - start_of_split);
    pause_after_split = was_futile ? fmax(least, fmin(2 * pause_after_split, longest_pause)) : least;
    was_futile = false;
}

// If the system has no process to spare, this one keeps all the work.
static Birth copy_worker(bool has_work_for_two) {
    double start = resources_clock_seconds();
    Birth birth = has_work_for_two ? worker_start(worker_board, seat) : BIRTH_FAILED;
    if (birth == BIRTH_FAILED) {
        seat->is_taken = false;
        was_futile = true;
    }
    plan_pause(start);
    return birth;
}

static Step split(void) {
    spine_end();
    Birth birth = copy_worker(parts.count > 1);
    if (birth != BIRTH_FAILED) keep_half(birth == BIRTH_IN_NEW_WORKER);
    parts_make_search(birth == BIRTH_FAILED ? &parts : &dealt);
    return NEXT_TASK;
}

// A row is wanted if the parts of the last split were small. The long spines of a shard have a division of their own.
static void keep_long_spine(Branching *rest) {
    bool wants_row = !shards_have_more() && (rt_options.stress || resources_clock_seconds() < time_of_split + good_run);
    if (!wants_row || !rows_begin(rest)) parts_add_oldest(&parts, rest);
}

static Step go_on_walking(void) {
    Branching *last = spine_take_choice(&parts);
    if (last && parts.count < parts_before_walk + (rt_options.stress ? STRESS_REACH : REACH)) return spine_run(last);
    if (last) keep_long_spine(last);
    return split();
}

Step sharing_begin(void) {
    seat = worker_take_seat();
    if (!seat) return slice_take_turns();
    parts_pause_task();
    parts_take_search(&parts);
    parts_before_walk = parts.count;
    if (rt.fuel > STEPS_FOR_WALK) rt.fuel = STEPS_FOR_WALK;
    spine_begin(go_on_walking);
    return spine_run(parts_take_oldest(&parts));
}

Step sharing_end_walk(void) {
    parts_pause_task();
    Branching *paused = spine_take_choice(&parts);
    if (parts.count >= parts_before_walk + FEWEST_FOR_ROW)
        keep_long_spine(paused);
    else
        parts_add_oldest(&parts, paused);
    return split();
}

void sharing_invite_to_row(void) {
    seat = may_split_now() ? worker_take_seat() : NULL;
    if (seat) copy_worker(true);
}
