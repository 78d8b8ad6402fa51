#include "runtime/machine/slices.h"

#include "runtime/capsules/entering.h"
#include "runtime/logic/processes.h"
#include "runtime/machine/outcome.h"
#include "runtime/machine/verifier.h"
#include "runtime/search/fairness.h"
#include "runtime/search/search.h"
#include "runtime/system/program.h"

enum {
    // Some milliseconds: a small search ends within one slice, in depth-first order, and nobody notices a waiting
    // value.
    SLICE_STEPS = 1 << 21,
    // Under --stress, a slice has a few steps, and three in four have only a few frames of stack.
    STRESS_LEAST_STEPS = 4,
    STRESS_MORE_STEPS = 24,
    STRESS_STACK = 2048,
    // The nth slice is followed by n over this many without a collection, so that a long run still ends.
    STRESS_COLLECTION_THINNING = 64,
};

static uintptr_t usual_stack_limit;

static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return bits ^ bits >> 32;
}

static void begin_stressful_slice(void) {
    static uint64_t slices;
    static uint64_t next_collection;
    slices++;
    uint64_t random = scramble(slices);
    rt.fuel = STRESS_LEAST_STEPS + (intptr_t)(random % STRESS_MORE_STEPS);
    if (random >> 32 & 3) rt.stack_limit = rt_stack_pointer() - (random >> 40) % STRESS_STACK;
    if (slices < next_collection) return;
    next_collection = slices + 1 + slices / STRESS_COLLECTION_THINNING;
    heap_collect();
    if (RT_CHECKING) verifier_run();
}

static void begin_slice(void) {
    rt.fuel = SLICE_STEPS;
    rt.stack_limit = usual_stack_limit;
    if (rt_options.stress) begin_stressful_slice();
}

void slice_start(uintptr_t lowest_stack) {
    usual_stack_limit = lowest_stack;
    begin_slice();
}

Step slice_end(void) {
    process_take_interrupt();
    if (rt.fuel >= 0) return WALK;
    outcome_flush_values();
    begin_slice();
    if (rt_options.order == SEARCH_FAIR) entering_pause_all();
    if (rt_search->capsule) return WALK;
    level_settle();
    if (rt_options.order != SEARCH_FAIR || !search_has_more(rt_search)) return WALK;
    fairness_pause_strand();
    return NEXT_TASK;
}

void slice_collect(void) {
    heap_collect();
    if (RT_CHECKING) verifier_run();
    rt.stack_limit = usual_stack_limit;
}
