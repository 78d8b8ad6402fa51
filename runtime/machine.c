// machine.c: evaluates the frozen graph for the running task, and goes on with another when that one ends.
//
// The machine walks from the node that the task needs to the node that holds it up, pushing a demand for each waiting
// node on the way. Once that has a value, it resumes the frames of the top demand. Their level is the youngest that
// the walk relied on, not the task's, so every task that made the same decisions up to there shares the result.
#include "runtime/machine.h"

Outcome machine_outcome;
bool machine_runs_action;

RtFrame *machine_first_frame(void) { return rt_task.demands ? rt_task.demands->wait->frames : rt_task.frames; }

const RtPatterns *machine_patterns(const RtFrame *frame) {
    return frame->shape->flags & RT_OWN_PATTERNS ? (const RtPatterns *)frame->saved[0] : frame->shape->patterns;
}

static Value run_frames(RtFrame *frame, Value value);

// Gives `rt.failure` to the first frame that catches it.
__attribute__((noinline)) static Value run_handlers(RtFrame *frame) {
    while (frame && !(frame->shape->flags & RT_CATCHES)) frame = frame->caller;
    return frame ? run_frames(frame, 0) : 0;
}

// Gives `value` to the first frame, its result to the next, and so on.
RT_HOT Value run_frames_inline(RtFrame *frame, Value value) {
    rt.awaited = 0;
    do {
        RtFrame *caller = frame->caller;
        value = frame->shape->resume(frame, value);
        frame = caller;
    } while (value && frame);
    if (value) return value;
    if (!rt.failure)
        *rt.frames_end = frame;
    else if (RT_UNLIKELY(is_catchable(rt.failure)))
        return run_handlers(frame);
    return 0;
}

static Value run_frames(RtFrame *frame, Value value) { return run_frames_inline(frame, value); }

RT_HOT void occupy(Value node, uint32_t level) {
    level_claim(node, level);
    rt_overwrite(node, &rt_busy_shape, level, 0);
    rt_set_level(level);
    rt_task.dependency = rt_max(rt_task.dependency, level);
}

RT_HOT Step finish_node(Value node, Value result) {
    rt_update(node, result);
    rt_task.node = result ? result : node;
    return result || !rt.failure ? WALK : FAIL;
}

RT_HOT Step resume_node(Value node, RtFrame *frames, Value value, uint32_t level) {
    occupy(node, level);
    return finish_node(node, run_frames_inline(frames, value));
}

RT_HOT RtFrame *take_root_frames(void) {
    RtFrame *frames = rt_task.frames;
    rt_task.frames = NULL;
    rt_task.node = 0;
    rt_set_level(rt.depth);
    return frames;
}

// A task's node is 0 if its own frames have made a choice.
RT_HOT Step finish_root(Value result) {
    if (RT_UNLIKELY(result)) return machine_found(result);
    if (rt.failure) return FAIL;
    rt_task.frames = rt_take_frames();
    rt_task.node = rt.awaited;
    return WALK;
}

RT_HOT Step resume_root(Value value) { return finish_root(run_frames_inline(take_root_frames(), value)); }

// Resumes the top frames. What is true of the running task alone, as that a variable is unbound, `needs_depth`.
RT_HOT Step deliver(Value value, bool needs_depth) {
    const Demand *demand = rt_task.demands;
    if (!demand) return resume_root(value);
    if (RT_UNLIKELY(!is_current(demand))) {
        pop_demand();
        return WALK;
    }
    Value node = demand->node;
    RtFrame *frames = demand->wait->frames;
    needs_depth |= (frames->shape->flags & RT_AT_DEPTH) != 0;
    if (RT_UNLIKELY(needs_depth && rt_is_outside(node))) return capsule_block(node);
    uint32_t level = needs_depth ? rt.depth : resumption_level(node);
    pop_demand();
    return resume_node(node, frames, value, level);
}

Step machine_deliver_at_depth(Value value) { return deliver(value, true); }

Step machine_deliver_failure(void) {
    const Demand *demand = rt_task.demands;
    if (!demand) return finish_root(run_handlers(take_root_frames()));
    uint32_t level = resumption_level(demand->node);
    pop_demand();
    occupy(demand->node, level);
    return finish_node(demand->node, run_handlers(demand->wait->frames));
}

RT_HOT Step fail(void) {
    Value failure = rt.failure;
    rt.failure = 0;
    bool has_frames = rt_task.demands || rt_task.frames;
    if (RT_UNLIKELY(rt_is_error(failure) || (rt_task.demands && rt_task.demands->is_tolerant) ||
                    (is_catchable(failure) && has_frames)))
        return machine_unwind(failure);
    if (RT_UNLIKELY(tree_is_traced)) tree_add_leaf(TREE_FAILURE, rt_failure_site(failure));
    if (rt_search->capsule) capsule_note_failure(failure);
    machine_outcome.last_failure = failure;
    search_end_task();
    return NEXT_TASK;
}

// The running task is the alternative `index` of its node.
RT_HOT Step begin_alternative(uint32_t index, const RtPatterns *patterns) {
    if (RT_UNLIKELY(tree_is_traced)) tree_add_alternative(index, patterns);
    Value node = rt_task.node;
    if (!node) return resume_root(RT_INT(index));
    if (RT_SHAPE(node) == &rt_choice_shape)
        return resume_node(node, (RtFrame *)RT_FIELD(node, 0), RT_INT(index), rt.depth);
    rt_set_level(rt.depth);
    if (RT_UNLIKELY(!patterns)) {
        rt_bind(pull_tab_identity(node), RT_INT(index));
        return WALK;
    }
    rt_task.node = rt_instantiate(patterns->items[index]);
    rt_task.dependency = rt.depth;
    level_bind(node, &rt_result_shape, rt_task.node);
    return WALK;
}

RT_HOT Step branch(uint32_t count, const RtPatterns *patterns, const RtSite *site) {
    if (RT_UNLIKELY(tree_is_traced)) tree_add_choice(site, patterns != NULL);
    // A node that left its branch through unsafePerformIO must be older than the alternatives, to get entries.
    Value node = rt_task.node;
    if (RT_UNLIKELY(node && RT_LEVEL(node) > rt.depth)) rt_overwrite(node, RT_SHAPE(node), rt.depth, RT_FIELD(node, 0));
    Branching *branching = search_fork(count, patterns, site);
    if (RT_UNLIKELY(rt_search->capsule) && capsule_is_tree()) return capsule_split();
    if (RT_UNLIKELY(rt_search->is_breadth_first)) return NEXT_TASK;
    search_take_first_alternative(branching);
    return begin_alternative(0, patterns);
}

Step machine_branch(uint32_t count, const RtSite *site) { return branch(count, NULL, site); }

RT_HOT Step branch_frames(const RtFrame *frames) {
    return branch(frames->shape->alternatives, NULL, frames->shape->site);
}

RT_HOT Step meet_variable(Value variable) {
    const RtFrame *frame = machine_first_frame();
    if ((frame->shape->flags & RT_TAKES_VARIABLE) || (rt_task.demands && !is_current(rt_task.demands)))
        return machine_deliver_at_depth(variable);
    if (RT_UNLIKELY(rt_is_outside(variable))) return capsule_block(variable);
    const RtPatterns *patterns = machine_patterns(frame);
    if (RT_UNLIKELY(!patterns)) return machine_wait_for_variable();
    if (patterns->count > 1) return branch((uint32_t)patterns->count, patterns, frame->shape->site);
    rt_set_level(rt.depth);
    rt_bind(variable, rt_instantiate(patterns->items[0]));
    return WALK;
}

RT_HOT Step meet_choice(Value node) {
    if (RT_UNLIKELY(rt_options.strategy == STRATEGY_PULL_TAB)) {
        pull_tab_name_choice(node);
        return WALK;
    }
    return RT_UNLIKELY(rt_is_outside(node)) ? capsule_block(node) : branch_frames((const RtFrame *)RT_FIELD(node, 0));
}

RT_HOT void push_demand(Value node) {
    const RtWait *wait = wait_of(node);
    Demand *below = rt_task.demands;
    Demand *demand = (Demand *)rt_allocate(sizeof(Demand) / sizeof(Value));
    bool is_tolerant = (wait->frames->shape->flags & RT_TOLERANT) || (below && below->is_tolerant);
    *demand = (Demand){below, node, wait, rt_task.dependency, is_tolerant};
    rt_task.demands = demand;
    rt_task.dependency = 0;
    rt_task.node = wait->awaited;
    rt_counts.pull_tab_steps++;
}

RT_HOT Step enter_thunk(Value thunk) {
    rt_set_level(rt.depth);
    RT_ENTER(thunk);
    rt.failure = 0;
    return WALK;
}

// A link to a link is pointed past it, at the level of the younger one. A shared choice between ever new thunks would
// otherwise be a chain as long as the search.
static inline void follow_link(Value link) {
    Value target = RT_FIELD(link, 0);
    if (rt_has_kind(target, RT_LINK) && RT_SHAPE(link) == &rt_link_shape) {
        uint32_t level = search_usable_level(rt_max(RT_LEVEL(link), RT_LEVEL(target)));
        target = RT_FIELD(target, 0);
        level_claim(link, level);
        rt_overwrite(link, &rt_link_shape, level, target);
        rt_task.dependency = rt_max(rt_task.dependency, level);
    }
    rt_task.node = target;
}

static Step meet_rare_node(Value node) {
    RtKind kind = rt_kind(node);
    if (kind == RT_PULLED) return machine_meet_pulled_choice(node);
    if (kind == RT_CAPSULE) return capsule_enter(node);
    if (kind == RT_BARRIER) return machine_meet_barrier();
    if (kind == RT_BUSY) return machine_meet_cycle();
    bool has_woken = kind == RT_STALLED && RT_FIELD(node, 0) != RT_INT(rt_counts.bindings);
    return has_woken ? machine_deliver_at_depth(RT_UNIT) : machine_suspend();
}

RT_HOT Step walk(void) {
    Value node = rt_task.node;
    if (!node) return branch_frames(rt_task.frames);
    // The way is a cycle if it comes back to `landmark`, which moves on at every power of two.
    Value landmark = 0;
    for (size_t steps = 1; !RT_IS_EVALUATED(node); steps++, node = rt_task.node) {
        RtKind kind = rt_kind(node);
        if (kind == RT_CHOICE) return meet_choice(node);
        if (kind == RT_VARIABLE) {
            rt_task.dependency = rt_max(rt_task.dependency, RT_LEVEL(node));
            return meet_variable(node);
        }
        if (RT_UNLIKELY(node == landmark)) return machine_meet_cycle();
        if ((steps & (steps - 1)) == 0) landmark = node;
        rt_task.dependency = rt_max(rt_task.dependency, RT_LEVEL(node));
        if (kind == RT_WAITING)
            push_demand(node);
        else if (kind == RT_RESULT)
            rt_task.node = RT_FIELD(node, 0);
        else if (kind == RT_LINK)
            follow_link(node);
        else if (kind == RT_THUNK || kind == RT_SELECTOR)
            return enter_thunk(node);
        else if (kind == RT_FAILED)
            return rt.failure = RT_FIELD(node, 0), FAIL;
        else
            return meet_rare_node(node);
    }
    return deliver(node, false);
}

// Returns at the end, or when the collector wants to run without the words that this function has left behind.
__attribute__((hot, noinline)) static Step run(void) {
    for (Step step = WALK; step != STOP;) {
        if (RT_UNLIKELY(rt.stack_limit == RT_COLLECTION_IS_DUE) && step == WALK) return WALK;
        if (step == WALK) step = RT_SLICE_IS_OVER() ? machine_end_slice() : walk();
        if (step == FAIL) step = fail();
        if (step != NEXT_TASK) continue;
        if (RT_UNLIKELY(!rt_search->branchings.newest || (rt_search->is_breadth_first && --rt_search->budget < 0))) {
            step = machine_next_thread();
        } else {
            const RtPatterns *patterns;
            uint32_t index = search_take_alternative(&patterns);
            step = begin_alternative(index, patterns);
        }
    }
    return STOP;
}

static Value resume_last(RtFrame *frame, Value value) {
    (void)frame;
    return value;
}

const RtFrameShape machine_last_frame = {.resume = resume_last, .flags = RT_TAKES_VARIABLE};

static Value resume_goal(RtFrame *frame, Value ignored) {
    (void)ignored;
    return ((Value(*)(void))frame->saved[0])();
}

Outcome machine_run(Value (*goal)(void), bool is_action) {
    static const RtFrameShape goal_frame = {.resume = resume_goal};
    machine_runs_action = is_action;
    rt_take_frames();
    rt_freeze1(&goal_frame, (Value)goal);
    rt_freeze0(&machine_last_frame);
    search_start(rt_take_frames());
    while (run() != STOP) {
        rt_collect_garbage();
        rt.stack_limit = rt_lowest_stack;
    }
    return machine_outcome;
}
