// detours.c: the machine's rarer steps: results, suspension, errors, actions and the end of a time slice.
#include "runtime/machine.h"

enum { FRAMES_SEARCHED_FOR_A_SITE = 1000 };

static const RtSite *waiting_site, *waiting_caller;

Step machine_found(Value value) {
    if (tree_is_traced) tree_add_leaf(TREE_VALUE, NULL);
    if (rt_search->capsule) return capsule_found(value);
    if (!rt_wants_more_values(++machine_outcome.values) || machine_runs_action) return STOP;
    search_end_task();
    return NEXT_TASK;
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

Step machine_unwind(Value failure) {
    const Demand *demand = rt_task.demands;
    if (demand && demand->is_tolerant && !rt_is_error(failure) && unwind_to(RT_TOLERANT))
        return machine_deliver_at_depth(RT_UNIT);
    if (demand && !is_current(demand)) {
        pop_demand();
        return WALK;
    }
    if (demand || rt_task.frames) {
        rt.failure = failure;
        return machine_deliver_failure();
    }
    if (!rt_search->capsule) rt_report_error((const RtError *)failure);
    return capsule_raise(failure);
}

static Step end_suspended_task(void) {
    if (tree_is_traced) tree_add_leaf(TREE_SUSPENSION, waiting_caller ? waiting_caller : waiting_site);
    if (rt_search->capsule) capsule_note_suspension();
    search_end_task();
    return NEXT_TASK;
}

static const char *describe_place(const RtSite *site) {
    return rt_format("`%s` (%s:%u)", site->function, site->file, site->line);
}

static const char *describe_suspension(void) {
    const RtSite *site = waiting_site;
    if (!site) return "it waits for a free variable that nothing binds";
    const char *operation = site->operation    ? rt_format("`%s` in ", site->operation)
                            : site->in_library ? ""
                                               : "a test in ";
    const char *caller =
        waiting_caller && waiting_caller != site ? rt_format(", needed by %s,", describe_place(waiting_caller)) : "";
    return rt_format("%s%s%s waits for a free variable that nothing binds", operation, describe_place(site), caller);
}

Step machine_suspend(void) {
    if (unwind_to(RT_CONCURRENT)) return machine_deliver_at_depth(RT_BLOCKED);
    if (!rt_search->capsule && !machine_outcome.suspension) machine_outcome.suspension = describe_suspension();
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

Step machine_wait_for_variable(void) {
    note_waiting_sites();
    return machine_suspend();
}

Step machine_meet_cycle(void) {
    machine_outcome.is_circular = true;
    waiting_site = waiting_caller = NULL;
    return end_suspended_task();
}

Step machine_meet_pulled_choice(Value pulled) {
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
    if (rt_is_outside(pull_tab_identity(pulled))) return capsule_block(pull_tab_bare_choice(pulled));
    return machine_branch(pull_tab_choice(pulled)->alternatives, pull_tab_choice(pulled)->site);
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
    return FAIL;
}

Step machine_meet_barrier(void) {
    if (rt_options.value_limit == 1) search_drop_rivals();
    if (rt_waiting_action) return refuse_second_action();
    if (!search_has_more(rt_search)) return pass_barrier();
    rt_waiting_action = curry_allocate(sizeof(Thread));
    *rt_waiting_action = (Thread){.task = rt_task, .level = rt_path.top};
    return NEXT_TASK;
}

Step machine_next_thread(void) {
    if (search_resume_thread()) return WALK;
    if (search_has_more(rt_search)) return NEXT_TASK;
    if (rt_search->capsule) return capsule_finish();
    if (!rt_waiting_action) return STOP;
    level_switch(rt_waiting_action->level);
    rt_task = rt_waiting_action->task;
    rt_waiting_action = NULL;
    return pass_barrier();
}

Step machine_end_slice(void) {
    rt_flush_values();
    search_begin_slice();
    if (rt_options.order == SEARCH_FAIR) capsule_pause_all();
    if (rt_search->capsule) return WALK;
    search_settle();
    if (rt_options.order != SEARCH_FAIR || !search_has_more(rt_search)) return WALK;
    search_pause();
    return NEXT_TASK;
}
