// machine.c: evaluates the frozen graph for the running task, and goes on with another when that one ends.
//
// The machine walks from the node that the task needs to the node that holds it up, pushing a demand for each waiting
// node on the way. Once that has a value, it resumes the frames of the top demand. Their level is the youngest that
// the walk relied on, not the task's, so every task that made the same decisions up to there shares the result.
#include "runtime/search.h"

enum { FRAMES_SEARCHED_FOR_A_SITE = 1000, CLEARED_STACK_WORDS = 1024 };

static Outcome outcome;
static bool goal_is_action;
static const RtSite *waiting_site, *waiting_caller;

static inline const RtWait *wait_of(Value node) { return (const RtWait *)RT_FIELD(node, 0); }
static inline bool is_outside(Value node) { return RT_LEVEL(node) < rt.inside; }

static inline bool is_current(const Demand *demand) {
    return wait_of(demand->node) == demand->wait && RT_SHAPE(demand->node) == &rt_waiting_shape;
}

static inline void pop_demand(void) {
    const Demand *demand = rt_task.demands;
    rt_task.node = demand->node;
    rt_task.dependency = demand->dependency;
    rt_task.demands = demand->below;
}

RtFrame *machine_first_frame(void) { return rt_task.demands ? rt_task.demands->wait->frames : rt_task.frames; }

const RtPatterns *machine_patterns(const RtFrame *frame) {
    return frame->shape->flags & RT_OWN_PATTERNS ? (const RtPatterns *)frame->saved[0] : frame->shape->patterns;
}

// A failure is only an empty branch, until it is the last one of an action.
static inline bool is_catchable(Value failure) {
    if (rt_is_error(failure)) return true;
    return rt_may_catch && goal_is_action && !rt_search->capsule && !search_has_more(rt_search) && !rt_waiting_action;
}

// Gives `value` to the first frame, its result to the next, and so on. A `value` of 0 stands for `rt.failure`.
static inline Value run_frames(RtFrame *frame, Value value) {
    while (frame) {
        RtFrame *caller = frame->caller;
        if (RT_LIKELY(value) || (frame->shape->flags & RT_CATCHES)) value = frame->shape->resume(frame, value);
        if (!value && !rt.failure) {
            *rt.frames_end = caller;
            return 0;
        }
        if (!value && !is_catchable(rt.failure)) return 0;
        frame = caller;
    }
    return value;
}

static Step fail(Value failure);

static inline Value take_failure(void) {
    Value failure = rt.failure;
    rt.failure = 0;
    return failure;
}

static inline Step resume_node(Value node, RtFrame *frames, Value value, uint32_t level) {
    level_claim(node, level);
    rt_overwrite(node, &rt_busy_shape, level, 0);
    rt_set_level(level);
    rt.awaited = 0;
    Value result = rt_update(node, run_frames(frames, value));
    rt_task.node = result ? result : node;
    rt_task.dependency = rt_max(rt_task.dependency, level);
    rt.failure = 0;
    return WALK;
}

static inline Step branch(uint32_t count, const RtPatterns *patterns, const RtSite *site) {
    search_fork(count, patterns, site);
    return RT_UNLIKELY(rt_search->capsule) ? capsule_branched() : NEXT_TASK;
}

static Step found(Value value) {
    if (tree_is_traced) tree_add_leaf(TREE_VALUE, NULL);
    if (rt_search->capsule) return capsule_found(value);
    if (!rt_wants_more_values(++outcome.values) || goal_is_action) return STOP;
    search_end_task();
    return NEXT_TASK;
}

static inline Step resume_root(Value value) {
    RtFrame *frames = rt_task.frames;
    rt_task.frames = NULL;
    rt_task.node = rt.awaited = 0;
    rt_set_level(rt.depth);
    value = run_frames(frames, value);
    if (value) return found(value);
    if (rt.failure) return fail(take_failure());
    rt_task.frames = rt_take_frames();
    rt_task.node = rt.awaited;
    if (rt.awaited) return WALK;
    const RtFrameShape *choice = rt_task.frames->shape;
    return branch(choice->alternatives, NULL, choice->site);
}

static inline uint32_t resumption_level(Value node) {
    uint32_t level = search_usable_level(rt_max(rt_task.dependency, RT_LEVEL(node)));
    return RT_UNLIKELY(rt_options.strategy == STRATEGY_BACKTRACK) ? search_trail_level(level) : level;
}

// Resumes the top frames. What is true of the running task alone, as that a variable is unbound, `needs_depth`.
static inline Step deliver(Value value, bool needs_depth) {
    const Demand *demand = rt_task.demands;
    if (!demand) return resume_root(value);
    if (!is_current(demand)) {
        pop_demand();
        return WALK;
    }
    Value node = demand->node;
    RtFrame *frames = demand->wait->frames;
    needs_depth |= (frames->shape->flags & RT_AT_DEPTH) != 0;
    if (needs_depth && is_outside(node)) return capsule_block(node);
    uint32_t level = needs_depth ? rt.depth : resumption_level(node);
    pop_demand();
    return resume_node(node, frames, value, level);
}

// Pops the demands above the nearest one whose frames have the flag. Gives false if there is none.
static bool unwind_to(uint8_t flag) {
    for (Demand *demand = rt_task.demands; demand; demand = demand->below) {
        if (!(demand->wait->frames->shape->flags & flag)) continue;
        rt_task.demands = demand;
        return true;
    }
    if (!rt_task.frames || !(rt_task.frames->shape->flags & flag)) return false;
    rt_task.demands = NULL;
    return true;
}

static Step fail(Value failure) {
    if (rt_task.demands && rt_task.demands->is_tolerant && !rt_is_error(failure) && unwind_to(RT_TOLERANT))
        return deliver(RT_UNIT, true);
    if (RT_UNLIKELY(is_catchable(failure)) && (rt_task.demands || rt_task.frames)) {
        if (rt_task.demands && !is_current(rt_task.demands)) return deliver(RT_UNIT, false);
        if (!rt_task.demands) {
            rt.failure = failure;
            return resume_root(0);
        }
        const Demand *demand = rt_task.demands;
        uint32_t level = resumption_level(demand->node);
        pop_demand();
        rt.failure = failure;
        return resume_node(demand->node, demand->wait->frames, 0, level);
    }
    if (RT_UNLIKELY(rt_is_error(failure))) {
        if (!rt_search->capsule) rt_report_error((const RtError *)failure);
        return capsule_raise(failure);
    }
    if (RT_UNLIKELY(tree_is_traced)) tree_add_leaf(TREE_FAILURE, rt_failure_site(failure));
    if (rt_search->capsule) capsule_note_failure(failure);
    outcome.last_failure = failure;
    search_end_task();
    return NEXT_TASK;
}

static Step end_suspended_task(void) {
    if (tree_is_traced) tree_add_leaf(TREE_SUSPENSION, waiting_caller ? waiting_caller : waiting_site);
    if (rt_search->capsule) capsule_note_suspension();
    search_end_task();
    return NEXT_TASK;
}

static const char *describe_suspension(void) {
    const RtSite *site = waiting_site;
    const RtSite *caller = waiting_caller;
    if (!site) return "it waits for a free variable that nothing binds";
    const char *called = "";
    if (caller && caller != site)
        called = rt_format(", needed by `%s` (%s:%u),", caller->function, caller->file, caller->line);
    return rt_format("`%s` (%s:%u)%s waits for a free variable that nothing binds", site->function, site->file,
                     site->line, called);
}

static Step suspend(void) {
    if (unwind_to(RT_CONCURRENT)) return deliver(RT_BLOCKED, true);
    if (!rt_search->capsule && !outcome.suspension) outcome.suspension = describe_suspension();
    return end_suspended_task();
}

// Remembers the operation that waits, and the nearest one in the user's own code.
static void note_waiting_sites(void) {
    const RtSite *first = NULL;
    const RtSite *own = NULL;
    const Demand *demand = rt_task.demands;
    const RtFrame *frame = machine_first_frame();
    for (int count = 0; frame && !own && count < FRAMES_SEARCHED_FOR_A_SITE; count++) {
        const RtSite *site = frame->shape->site;
        if (!first) first = site;
        if (site && !site->in_library) own = site;
        frame = frame->caller;
        if (frame || !demand) continue;
        demand = demand->below;
        frame = demand ? demand->wait->frames : rt_task.frames;
    }
    waiting_site = first;
    waiting_caller = own;
}

static inline Step meet_variable(Value variable) {
    if (rt_task.demands && !is_current(rt_task.demands)) return deliver(variable, true);
    const RtFrame *frame = machine_first_frame();
    if (!frame || (frame->shape->flags & RT_TAKES_VARIABLE)) return deliver(variable, true);
    if (is_outside(variable)) return capsule_block(variable);
    const RtPatterns *patterns = machine_patterns(frame);
    if (!patterns) {
        note_waiting_sites();
        return suspend();
    }
    if (patterns->count > 1) return branch((uint32_t)patterns->count, patterns, frame->shape->site);
    rt_set_level(rt.depth);
    rt_bind(variable, rt_instantiate(patterns->items[0]));
    return WALK;
}

static Step meet_pulled_choice(Value pulled) {
    const Demand *demand = rt_task.demands;
    if (demand) {
        uint32_t level = resumption_level(demand->node);
        if (is_current(demand)) pull_tab_step(demand->node, level, pulled, demand->wait->frames);
        pop_demand();
        return WALK;
    }
    rt_set_level(rt.depth);
    Value side = rt_pulled_side(pulled);
    if (side) {
        rt_task.node = side;
        return WALK;
    }
    if (is_outside(pull_tab_identity(pulled))) return capsule_block(pull_tab_bare_choice(pulled));
    return branch(pull_tab_choice(pulled)->alternatives, NULL, pull_tab_choice(pulled)->site);
}

static inline Step meet_choice(Value node) {
    if (RT_UNLIKELY(rt_options.strategy == STRATEGY_PULL_TAB)) {
        pull_tab_name_choice(node);
        return WALK;
    }
    if (is_outside(node)) return capsule_block(node);
    const RtFrameShape *choice = ((const RtFrame *)RT_FIELD(node, 0))->shape;
    return branch(choice->alternatives, NULL, choice->site);
}

static inline Step start_alternative(void) {
    const RtPatterns *patterns;
    uint32_t index = search_take_alternative(&patterns);
    Value node = rt_task.node;
    if (!node) return resume_root(RT_INT(index));
    if (RT_SHAPE(node) == &rt_choice_shape)
        return resume_node(node, (RtFrame *)RT_FIELD(node, 0), RT_INT(index), rt.depth);
    rt_set_level(rt.depth);
    if (patterns) {
        rt_task.node = rt_instantiate(patterns->items[index]);
        rt_task.dependency = rt.depth;
        rt_bind(node, rt_task.node);
    } else {
        rt_bind(pull_tab_identity(node), RT_INT(index));
    }
    return WALK;
}

static const RtShape barrier_shape = RT_NODE_SHAPE(RT_BARRIER, rt_leave_to_machine, 1);

Value rt_await_barrier(void) { return rt_await(rt_new_unevaluated(&barrier_shape, 1)); }

static Step pass_barrier(void) {
    search_settle();
    rt.sole_depth = rt.depth;
    rt_task.node = RT_UNIT;
    return WALK;
}

static Step refuse_second_action(void) {
    const Level *fork = level_common_ancestor(rt_waiting_action->level);
    const RtSite *site = fork->depth < rt.depth ? level_at(fork->depth + 1)->site : NULL;
    const char *place =
        site ? rt_format(" in `%s` (%s:%u:%u)", site->function, site->file, site->line, site->column) : "";
    curry_raise(CURRY_NONDET_ERROR,
                "non-determinism in an I/O action: more than one alternative of the choice%s goes on to perform it; "
                "collect the values with getAllValues or a set function",
                place);
    return fail(take_failure());
}

static Step meet_barrier(void) {
    if (rt_options.value_limit == 1) search_drop_rivals();
    if (rt_waiting_action) return refuse_second_action();
    if (!search_has_more(rt_search)) return pass_barrier();
    rt_waiting_action = curry_allocate(sizeof(Thread));
    *rt_waiting_action = (Thread){.task = rt_task, .level = rt_path.top};
    return NEXT_TASK;
}

static inline Step next_task(void) {
    if (RT_LIKELY(rt_search->branchings.newest)) return start_alternative();
    if (search_resume_thread()) return WALK;
    if (rt_search->branchings.newest) return NEXT_TASK;
    if (rt_search->capsule) return capsule_finish();
    if (!rt_waiting_action) return STOP;
    level_switch(rt_waiting_action->level);
    rt_task = rt_waiting_action->task;
    rt_waiting_action = NULL;
    return pass_barrier();
}

static Step end_slice(void) {
    rt_flush_values();
    search_begin_slice();
    if (rt_options.order == SEARCH_FAIR) capsule_pause_all();
    if (rt_search->capsule) return WALK;
    search_settle();
    if (rt_options.order != SEARCH_FAIR || !search_has_more(rt_search)) return WALK;
    search_pause();
    return NEXT_TASK;
}

Step machine_meet_cycle(void) {
    outcome.is_circular = true;
    waiting_site = waiting_caller = NULL;
    return end_suspended_task();
}

static inline void push_demand(Value node) {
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

static inline Step enter_thunk(Value thunk) {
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

static inline Step walk(void) {
    // The way is a cycle if it comes back to `landmark`, which moves on at every power of two.
    Value landmark = 0;
    for (size_t steps = 1;; steps++) {
        Value node = rt_task.node;
        if (RT_IS_EVALUATED(node)) return deliver(node, false);
        if (RT_UNLIKELY(node == landmark)) return machine_meet_cycle();
        if ((steps & (steps - 1)) == 0) landmark = node;
        rt_task.dependency = rt_max(rt_task.dependency, RT_LEVEL(node));
        switch (rt_kind(node)) {
        case RT_RESULT: return deliver(RT_FIELD(node, 0), false);
        case RT_LINK: follow_link(node); break;
        case RT_WAITING: push_demand(node); break;
        case RT_THUNK:
        case RT_SELECTOR: return enter_thunk(node);
        case RT_CHOICE: return meet_choice(node);
        case RT_VARIABLE: return meet_variable(node);
        case RT_FAILED: return fail(RT_FIELD(node, 0));
        case RT_PULLED: return meet_pulled_choice(node);
        case RT_CAPSULE: return capsule_enter(node);
        case RT_STALLED: return RT_FIELD(node, 0) == RT_INT(rt_counts.bindings) ? suspend() : deliver(RT_UNIT, true);
        case RT_BARRIER: return meet_barrier();
        case RT_SUSPENDED: return suspend();
        case RT_BUSY: return machine_meet_cycle();
        case RT_CONSTRUCTED:
        case RT_CLOSURE:
        case RT_PARTIAL:
        case RT_BIG_INT:
        case RT_BOXED_FLOAT:
        case RT_POINTER: __builtin_unreachable();
        }
    }
}

// Native code has frozen at the collector's request. This wipes the dead words that it left.
__attribute__((noinline)) static void clear_stack(void) {
    volatile Value words[CLEARED_STACK_WORDS];
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) words[i] = 0;
    rt.awaited = 0;
    rt.stack_limit = rt_lowest_stack;
}

static Value resume_goal(RtFrame *frame, Value ignored) {
    (void)ignored;
    return ((Value(*)(void))frame->saved[0])();
}

Outcome machine_run(Value (*goal)(void), bool is_action) {
    static const RtFrameShape goal_frame = {.resume = resume_goal};
    goal_is_action = is_action;
    rt_take_frames();
    rt_freeze1(&goal_frame, (Value)goal);
    search_start(rt_take_frames());
    for (Step step = WALK; step != STOP;) {
        if (RT_UNLIKELY(rt.stack_limit == UINTPTR_MAX)) clear_stack();
        rt.fuel--;
        if (step == NEXT_TASK)
            step = next_task();
        else
            step = RT_UNLIKELY(rt.fuel < 0) ? end_slice() : walk();
    }
    return outcome;
}
