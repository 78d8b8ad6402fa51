#include "runtime/machine/slices.h"

#include "runtime/capsules/entering.h"
#include "runtime/collector/collector.h"
#include "runtime/logic/processes.h"
#include "runtime/machine/action.h"
#include "runtime/machine/limits.h"
#include "runtime/machine/outcome.h"
#include "runtime/machine/steering.h"
#include "runtime/machine/verifier.h"
#include "runtime/observing/exhaustion.h"
#include "runtime/observing/interrupt.h"
#include "runtime/observing/observers.h"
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
    // What is costly, and is there to find faults, is left out n over this many times after the nth occasion. So a long
    // run still ends.
    THINNING = 64,
};

uintptr_t slice_stack_limit;
void (*slice_observer)(void);

static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return bits ^ bits >> 32;
}

typedef struct {
    uint64_t count, next_taken;
} Occasions;

static bool take_occasion(Occasions *occasions) {
    if (++occasions->count < occasions->next_taken) return false;
    occasions->next_taken = occasions->count + 1 + occasions->count / THINNING;
    return true;
}

static void collect(bool includes_old_heap) {
    static Occasions collections;
    interrupt_check();
    limits_check_time();
    exhaustion_before_collection();
    if (observers) observers_see_collection(false);
    collector_run(&action_waiting, includes_old_heap);
    if (observers) observers_see_collection(true);
    if (RT_CHECKING && (includes_old_heap || take_occasion(&collections))) verifier_run();
    rt.stack_limit = slice_stack_limit;
}

static void begin_stressful_slice(void) {
    static Occasions slices;
    if (take_occasion(&slices)) collect(true);
    uint64_t random = scramble(slices.count);
    rt.fuel = STRESS_LEAST_STEPS + (intptr_t)(random % STRESS_MORE_STEPS);
    if (random >> 32 & 3) rt.stack_limit = rt_stack_pointer() - (random >> 40) % STRESS_STACK;
}

static void begin_slice(void) {
    rt.fuel = SLICE_STEPS;
    rt.stack_limit = slice_stack_limit;
    if (rt_options.stress) begin_stressful_slice();
}

void slice_start(uintptr_t lowest_stack) {
    slice_stack_limit = lowest_stack;
    begin_slice();
}

Step slice_end(void) {
    process_take_interrupt();
    if (rt.fuel >= 0) return WALK;
    if (slice_observer) slice_observer();
    interrupt_check();
    limits_check_time();
    outcome_flush_values();
    begin_slice();
    return steering.end_slice ? steering.end_slice() : slice_take_turns();
}

Step slice_take_turns(void) {
    bool keeps_turn = rt_options.order == SEARCH_FAIR && entering_pause_all();
    if (rt_search->capsule) return WALK;
    level_settle();
    if (rt_options.order != SEARCH_FAIR || keeps_turn || !search_has_more(rt_search)) return WALK;
    trail_clear();
    fairness_pause_strand();
    return NEXT_TASK;
}

void slice_collect(void) {
    collect(false);
    if (steering.after_collection) steering.after_collection();
}
