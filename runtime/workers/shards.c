// The shards never talk to each other, so each decision here depends only on the shape of the tree: on which choices,
// values and failures there are. Time, steps and memory play no part, and nothing looks ahead.
//
// The part that seems to be the largest is broken up along its spine, again and again, until there are many parts for
// each shard. All shards do this work, and each walk runs one leaf of the tree. Since a leaf may be costly, it stops
// early once most parts turn out to be nothing but leaves. The parts are then dealt out, the largest first.
//
// The rest of a *long spine* is dealt a step at a time, as each shard goes along it.
#include "runtime/workers/shards.h"

#include "runtime/capsules/patience.h"
#include "runtime/machine/outcome.h"
#include "runtime/system/program.h"
#include "runtime/workers/job_runners.h"
#include "runtime/workers/parts.h"
#include "runtime/workers/ranking.h"
#include "runtime/workers/spine.h"

enum {
    PARTS_PER_SHARD = 128,
    FEWEST_PARTS = 2048,
    // A spine may be endless. The rest of one with so many choices is walked later, by all shards.
    LONGEST_STRETCH = 4096,
    // What a walk earns if it finds a choice, and what it costs if it finds only a leaf. Failures are often quick.
    CREDIT_FOR_CHOICE = 24,
    COST_OF_VALUE = 8,
    COST_OF_FAILURE = 1,
    SLICES_TO_FIRST_TURN = 16,
};

static Branchings found; // beside the present spine, the newest first
static Branchings long_spines;
static Branchings own;

static bool is_dealing, is_expanding, gathers_stretch;
static uint32_t depth_of_long_spines; // the greatest that one of them has had
static uint64_t dealt_count;
static int64_t credit;
static uint64_t slices, slices_at_next_turn = SLICES_TO_FIRST_TURN;

static struct {
    uint32_t rank;
    uint16_t siblings;
    uint64_t values_before;
    size_t length; // in choices, so far
    bool has_own_leaf;
} walked; // the part whose spine is being walked

static void repeat_below(uint32_t level) {
    search_repeat_below(level);
    search_has_depth_first_capsules = level > 0;
}

void shards_prepare(void) {
    if (rt_options.shard_count == RUN_OPTIONS_AUTOMATIC) job_runners_read_shard();
    if (rt_options.shard_count <= 1) return;
    repeat_below(SEARCH_ALL_LEVELS);
    patience_expect_copies();
}

bool shards_are_repeating(void) { return search_repeated_levels > 0; }
void shards_end_repeating(void) { repeat_below(0); }

static bool is_next_own(void) { return parts_owner(dealt_count++, rt_options.shard_count) == rt_options.shard - 1; }

static void deal(Branching *part) {
    if (is_next_own())
        parts_add_oldest(&own, part);
    else
        parts_drop(part);
}

static uint64_t all_values(void) { return rt_outcome.values + rt_outcome.muted_values; }

// The leaf at the end of the spine is dealt like a part.
static void begin_walk(uint32_t rank, uint16_t siblings) {
    walked.length = 0;
    walked.rank = rank;
    walked.siblings = siblings;
    walked.values_before = all_values();
    walked.has_own_leaf = is_next_own();
    rt_outcome.is_muted = !walked.has_own_leaf;
}

static Step walk(Branching *part) {
    begin_walk(part->rank, part->siblings);
    return spine_run(part);
}

static bool has_enough_parts(void) {
    size_t count = ranking_count();
    return count >= FEWEST_PARTS && count >= PARTS_PER_SHARD * rt_options.shard_count;
}

// After a walk: gives the next part to break up, or NULL if it is time to deal.
static Branching *expand_further(void) {
    if (found.count > 0)
        credit += CREDIT_FOR_CHOICE;
    else
        credit -= all_values() > walked.values_before ? COST_OF_VALUE : COST_OF_FAILURE;
    ranking_add(&found, walked.rank, walked.siblings);
    return credit > 0 && !has_enough_parts() ? ranking_take_largest() : NULL;
}

static Step run_own_parts(void) {
    is_dealing = is_expanding = rt_outcome.is_muted = false;
    // The parts share nodes with the long spines, and what they evaluate of those must be the same in all shards.
    repeat_below(shards_have_more() ? depth_of_long_spines + 1 : 0);
    spine_end();
    parts_make_search(&own);
    return NEXT_TASK;
}

static void put_off(Branching *spine, void (*add)(Branchings *list, Branching *part)) {
    if (spine->level->depth > depth_of_long_spines) depth_of_long_spines = spine->level->depth;
    add(&long_spines, spine);
}

// Each long spine counts its own steps, so that pruning one changes nothing for the others. Its rank is the number of
// its next stretch, and `siblings` tells it from the others.
static void put_off_stretch(Branching *spine, uint32_t stretch, uint16_t name) {
    spine->rank = stretch;
    spine->siblings = name;
    put_off(spine, parts_add);
}

static void begin_stretch(const Branching *spine) {
    enum { BITS_OF_STEPS = 48 };
    dealt_count = (uint64_t)spine->siblings << BITS_OF_STEPS | (uint64_t)spine->rank * (LONGEST_STRETCH + 1);
    begin_walk(spine->rank, spine->siblings);
}

static Step go_on_expanding(void) {
    Branching *last = spine_take_choice(&found);
    if (last && ++walked.length < LONGEST_STRETCH) return spine_run(last);
    if (last) put_off_stretch(last, 0, (uint16_t)long_spines.count);
    Branching *next = expand_further();
    if (next) return walk(next);
    for (Branching *part = ranking_take_largest(); part; part = ranking_take_largest()) deal(part);
    walked.length = 0;
    return run_own_parts();
}

void shards_begin(void) {
    search_is_divided = is_dealing = is_expanding = true;
    spine_begin(go_on_expanding);
    begin_walk(0, UINT16_MAX);
}

bool shards_are_dealing(void) { return is_dealing; }
bool shards_are_expanding(void) { return is_expanding; }
bool shards_have_more(void) { return long_spines.count > 0; }

bool shards_need_turn(void) {
    if (!shards_have_more() || rt_options.order == SEARCH_DEPTH_FIRST || ++slices < slices_at_next_turn) return false;
    slices_at_next_turn *= 2; // or parts would pile up faster than they are done
    return true;
}

// The alternatives beside one choice of a long spine have one owner. Unless the shard gathers them, it runs them at
// once, so that they stay young and leave no levels behind.
static Step go_on_dealing(void) {
    bool is_own = is_next_own();
    Branching *last = is_own ? spine_take_choice(&own) : spine_pass_choice();
    if (last && ++walked.length < LONGEST_STRETCH) {
        if (!is_own || gathers_stretch) return spine_run(last);
        put_off(last, parts_add_oldest);
    } else {
        if (last) put_off_stretch(last, walked.rank + 1, walked.siblings);
        walked.length = 0;
    }
    return run_own_parts();
}

Step shards_deal_more(bool has_run_dry) {
    is_dealing = true;
    gathers_stretch = !has_run_dry || rt_options.jobs > 1;
    if (!has_run_dry) parts_take_search(&own);
    repeat_below(SEARCH_ALL_LEVELS);
    if (walked.length == 0) begin_stretch(long_spines.oldest);
    rt_outcome.is_muted = !walked.has_own_leaf;
    spine_begin(go_on_dealing);
    return spine_run(parts_take_oldest(&long_spines));
}

void shards_give_up_dealing(void) {
    if (!shards_have_more()) return;
    while (shards_have_more()) parts_drop(parts_take_oldest(&long_spines));
    shards_end_repeating();
}
