// machine.h: what the machine's inner loop (machine.c) shares with its rarer steps (detours.c).
#ifndef CCURRY_RUNTIME_MACHINE_H
#define CCURRY_RUNTIME_MACHINE_H

#include "runtime/branchings.h"

extern Outcome machine_outcome;
extern bool machine_runs_action;

static inline const RtWait *wait_of(Value node) { return (const RtWait *)RT_FIELD(node, 0); }

static inline bool is_current(const Demand *demand) {
    return wait_of(demand->node) == demand->wait && RT_SHAPE(demand->node) == &rt_waiting_shape;
}

static inline void pop_demand(void) {
    const Demand *demand = rt_task.demands;
    rt_task.node = demand->node;
    rt_task.dependency = demand->dependency;
    rt_task.demands = demand->below;
}

static inline uint32_t resumption_level(Value node) {
    uint32_t level = search_usable_level(rt_max(rt_task.dependency, RT_LEVEL(node)));
    return RT_UNLIKELY(rt_options.strategy == STRATEGY_BACKTRACK) ? search_trail_level(level) : level;
}

// A failure is only an empty branch, until it is the last one of an action.
static inline bool is_catchable(Value failure) {
    if (rt_is_error(failure)) return true;
    return rt_may_catch && machine_runs_action && !rt_search->capsule && !search_has_more(rt_search) &&
           !rt_waiting_action;
}

// machine.c

// Resumes the top frames at the running task's own depth.
Step machine_deliver_at_depth(Value value);
// Gives `rt.failure` to the top frames, in case one of them catches it.
Step machine_deliver_failure(void);
Step machine_branch(uint32_t count, const RtSite *site);

// detours.c

Step machine_found(Value value);
// For a failure that something may handle.
Step machine_unwind(Value failure);
Step machine_wait_for_variable(void);
Step machine_suspend(void);
Step machine_meet_pulled_choice(Value pulled);
Step machine_meet_barrier(void);
// When the running thread has no alternative left.
Step machine_next_thread(void);
Step machine_end_slice(void);

#endif
