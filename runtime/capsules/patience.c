// An endless tree has an endless path, and depth-first search never leaves the first one that it takes. So a search
// seems endless if its path keeps growing, or if one task keeps running. A large bushy tree does neither.
#include "runtime/capsules/patience.h"

#include "runtime/capsules/capsule.h"
#include "runtime/system/resources.h"

#include <math.h>
#include <stdio.h>

enum {
    // These two bound the memory: of the open alternatives, and of the values that an endless path yields meanwhile.
    MOST_OPEN = 1 << 16,
    LONGEST_PATH = 1 << 20,
    // These are CPU time. The second limit is for a finite tree that is too large to wait for.
    MOST_SUSPICIOUS_MILLISECONDS = 1500,
    MOST_MILLISECONDS = 30000,
    // What a slice counts as at most: the one before it may have ended outside the search.
    LONGEST_SLICE = 200,
    MOST_HALVINGS = 8,
};

static bool has_copies, has_had_rivals;
static atomic_bool own_flag, *has_warned = &own_flag;
// Each search that seems endless halves the limits for later ones. So all waiting in vain adds up to twice the first.
static unsigned halvings;
static uint16_t milliseconds_of_slice;

void patience_expect_copies(void) { has_copies = true; }
void patience_share_warning(atomic_bool *flag) { has_warned = flag; }

void patience_begin(Capsule *capsule) {
    RT_ASSERT(!capsule_is_set(capsule));
    if (!search_is_sole_task()) {
        has_had_rivals = true;
        capsule->patience.reason = PATIENCE_FOR_RIVALS;
    } else if (has_had_rivals) {
        capsule->patience.reason = PATIENCE_FOR_EARLIER;
    }
}

bool patience_is_wanted(const Capsule *capsule) { return has_copies || capsule->patience.reason != PATIENCE_NONE; }

void patience_time_slice(void) {
    static double end_of_last;
    double now = resources_cpu_seconds();
    milliseconds_of_slice = (uint16_t)fmax(1, fmin(1000 * (now - end_of_last), LONGEST_SLICE));
    end_of_last = now;
}

static uint64_t path_length(void) {
    uint64_t length = 0;
    for (uint32_t depth = rt_lineage->root_depth; depth <= rt.depth; depth++) length += 1 + level_at(depth)->takeovers;
    return length;
}

// Whether the task has ended or split since the last call.
static bool has_moved_on(Search *search) {
    Branching *newest = search->branchings.newest;
    if (!newest || newest->has_waited) return false;
    newest->has_waited = true;
    return true;
}

static bool seems_endless(Patience *patience, Search *search) {
    uint64_t length = path_length();
    if (length > (uint64_t)LONGEST_PATH >> halvings || search->branchings.count > (size_t)MOST_OPEN >> halvings)
        return true;
    if (length > patience->longest_path) {
        patience->longest_path = (uint32_t)length;
        patience->deepening += milliseconds_of_slice;
    }
    patience->idle = has_moved_on(search) ? 0 : patience->idle + milliseconds_of_slice;
    patience->held += milliseconds_of_slice;
    return patience->deepening + patience->idle > MOST_SUSPICIOUS_MILLISECONDS >> halvings ||
           patience->held > MOST_MILLISECONDS >> halvings;
}

static bool passes_power_of_four(unsigned before, unsigned after) {
    unsigned power = 1;
    while (power <= before) power *= 4;
    return power <= after;
}

// Many branches may each wait for an endless search of their own. If their turns did not grow, all of them would come
// close to the limit before the first one has lowered it.
PatienceVerdict patience_judge(void) {
    Patience *patience = &rt_search->capsule->patience;
    if (patience->has_run_out) return PATIENCE_IS_OVER;
    if (!search_has_more(rt_search)) return PATIENCE_LASTS;
    unsigned held_before = patience->held;
    if (!seems_endless(patience, rt_search))
        return passes_power_of_four(held_before, patience->held) ? PATIENCE_LASTS : PATIENCE_ASKS_FOR_SLICE;
    if (halvings < MOST_HALVINGS) halvings++;
    patience->has_run_out = true;
    return PATIENCE_IS_OVER;
}

// The order of a set has no meaning, and most sets are only asked whether they are empty.
void patience_note_value(void) {
    const Capsule *capsule = rt_search->capsule;
    bool has_rivals = has_copies || capsule->patience.reason == PATIENCE_FOR_RIVALS;
    bool has_taken_turns = rt_search->is_breadth_first || rt_search->turns.first || rt_search->turns.frontier.newest;
    if (capsule_is_set(capsule) || !has_rivals || !has_taken_turns || atomic_exchange(has_warned, true)) return;
    fputs("warning: an encapsulated search seems endless, so it has left the depth-first order\n"
          "  hint: branches that share it may see its values in different orders; `--dfs` keeps one\n",
          stderr);
}
