// The workers know a step only by its number, so they must all meet the same choices. That is why all code that the
// spine can see is repeated: see `search_repeated_levels`.
//
// A worker claims a few steps when it has come to the first that nobody has claimed. So whoever has the last claim is
// the furthest ahead, and answers for the rest of the row. Any other worker may drop out once its own steps are taken.
#include "runtime/workers/rows.h"

#include "runtime/machine/outcome.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"
#include "runtime/workers/parts.h"
#include "runtime/workers/spine.h"

#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

// In the place of the first unclaimed step: the row has ended, or one worker has taken all the rest.
#define CLOSED UINT64_MAX

enum { LARGEST_CLAIM = 1 << 12, STRESS_LARGEST_CLAIM = 3, STRESS_LOOKS_TO_STALL = 12 };

// In seconds. Claims are sized to come about this often, and a worker leaves after so long without an own step.
static const double time_between_claims = 0.0002, time_to_stall = 0.25;

static _Atomic uint64_t *first_unclaimed; // in memory that the row's workers share; NULL without a row
static Branchings rest;                   // the spine, while it is not running
static Branchings beside;                 // the parts that this worker runs next

static struct {
    uint64_t step;        // the one that is running, or the next
    uint64_t own_end;     // of its last claim
    uint64_t foreign_end; // the steps before this one are known to be claimed
    uint64_t claim_size;
    double time_of_claim, time_of_progress;
    unsigned looks_without_progress;
    bool is_leaving; // it gathers its last own steps
} row;

bool rows_begin(Branching *part) {
    RT_ASSERT(!first_unclaimed);
    void *shared = mmap(NULL, sizeof *first_unclaimed, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) return false;
    first_unclaimed = shared;
    memset(&row, 0, sizeof row);
    row.claim_size = 1;
    parts_add(&rest, part);
    search_repeat_below(part->level->depth + 1);
    return true;
}

bool rows_has_one(void) { return first_unclaimed != NULL; }
bool rows_is_between_claims(void) { return row.step >= row.own_end; }

// `part` is what this worker drops of the row, or NULL.
static Step end_row(Branching *part) {
    if (part) parts_drop(part);
    munmap((void *)first_unclaimed, sizeof *first_unclaimed);
    first_unclaimed = NULL;
    search_repeat_below(0);
    rt_outcome.is_muted = false;
    spine_end();
    parts_make_search(&beside);
    return NEXT_TASK;
}

// Walking

static void adapt_claim_size(void) {
    double now = resources_clock_seconds();
    if (rt_options.stress)
        row.claim_size = 1 + row.step % STRESS_LARGEST_CLAIM;
    else if (now - row.time_of_claim > 2 * time_between_claims)
        row.claim_size = (row.claim_size + 1) / 2;
    else if (now - row.time_of_claim < time_between_claims && row.claim_size < LARGEST_CLAIM)
        row.claim_size *= 2;
    row.time_of_claim = now;
}

// Finds out whose the next step is. Gives false if none is left for this worker.
static bool begin_step(void) {
    if (row.step >= row.own_end && row.step >= row.foreign_end) {
        row.foreign_end = row.step;
        if (atomic_compare_exchange_strong(first_unclaimed, &row.foreign_end, row.step + row.claim_size)) {
            row.own_end = row.step + row.claim_size;
            adapt_claim_size();
        }
        RT_ASSERT(row.foreign_end >= row.step);
        if (row.foreign_end == CLOSED) return false;
    }
    rt_outcome.is_muted = row.step >= row.own_end;
    return true;
}

static Step end_own_step(void) {
    Branching *last = spine_take_choice(&beside);
    row.looks_without_progress = 0;
    if (!last) *first_unclaimed = CLOSED;
    if (!last || (row.is_leaving && row.step == row.own_end)) return end_row(last);
    if (row.is_leaving) return spine_run(last);
    parts_add(&rest, last);
    search_repeat_below(last->level->depth + 1);
    spine_end();
    parts_make_search(&beside);
    return NEXT_TASK;
}

static Step end_step(void) {
    if (row.step++ < row.own_end) return end_own_step();
    Branching *last = spine_pass_choice();
    return last && begin_step() ? spine_run(last) : end_row(last);
}

Step rows_go_on(void) {
    Branching *part = parts_take_oldest(&rest);
    if (!begin_step()) return end_row(part);
    search_repeat_below(SEARCH_ALL_LEVELS);
    spine_begin(end_step);
    return spine_run(part);
}

// Leaving

static bool has_stalled(void) {
    if (rt_options.stress) return ++row.looks_without_progress > STRESS_LOOKS_TO_STALL;
    double now = resources_clock_seconds();
    if (row.looks_without_progress++ == 0) row.time_of_progress = now;
    return now - row.time_of_progress > time_to_stall;
}

bool rows_should_be_left(void) {
    return first_unclaimed && !row.is_leaving && (*first_unclaimed == CLOSED || has_stalled());
}

static bool take_all_the_rest(void) {
    uint64_t end = row.step > row.own_end ? row.step : row.own_end;
    return atomic_compare_exchange_strong(first_unclaimed, &end, CLOSED);
}

Step rows_leave(void) {
    bool is_walking = spine_is_walked();
    bool has_rest = take_all_the_rest();
    // Another worker has come past these steps, so they end, and nothing waits for ever meanwhile.
    row.is_leaving = !has_rest && row.step < row.own_end;
    if (row.is_leaving && is_walking) return WALK;
    parts_pause_task();
    if (!is_walking) parts_take_search(&beside);
    if (row.is_leaving) return rows_go_on();
    Branching *part = is_walking ? spine_take_choice(&beside) : parts_take_oldest(&rest);
    if (has_rest) parts_add_oldest(&beside, part);
    return end_row(has_rest ? NULL : part);
}
