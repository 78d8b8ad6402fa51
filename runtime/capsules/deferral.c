#include "runtime/capsules/deferral.h"

#include "runtime/capsules/capsule.h"
#include "runtime/capsules/watching.h"
#include "runtime/search/sealing.h"

// Seals the innermost set, and the searches that the machine has entered from it, each with the task that it was
// running. Gives the set's node, and returns to the set's caller.
static Value seal_set(void) {
    const Lineage *set = level_lineage(rt.inside);
    RT_ASSERT(set->is_set);
    for (;;) {
        Capsule *capsule = rt_search->capsule;
        Task task = rt_task;
        Level *level = rt_lineage->top;
        Value node = capsule_switch_out();
        capsule_seal(capsule);
        sealing_add_task(&capsule->search, task, level);
        if (capsule->lineage == set) return node;
    }
}

static Value await_successor(Capsule *set) { return rt_await(capsule_new_node(capsule_new_successor(set))); }

enum { PATTERNS, SET, SAVED };

static Value resume_set(RtFrame *frame, Value ignored) {
    (void)ignored;
    return await_successor(capsule_of(frame->saved[SET]));
}

#define SET_FRAME(more_flags)                                                                                          \
    {                                                                                                                  \
        .resume = resume_set, .size = SAVED, .raw_words = 1,                                                           \
        .flags = RT_AT_DEPTH | RT_SURVIVES_FAILURE | RT_HOLDS_SEARCH | (more_flags)                                    \
    }

static Step defer(Value needed, const RtFrameShape *shape, const RtPatterns *patterns) {
    Value node = seal_set();
    rt_freeze2(shape, (Value)patterns, capsule_new_node(capsule_of(node)));
    rt_await(needed);
    rt_suspend(node);
    return WALK;
}

// The caller evaluates the first node of the arguments that the set asked for, not the one that holds that up. Only so
// can it run the frames in between at its own depth, and their `&` concurrently.
Step deferral_for_value(Value node) {
    static const RtFrameShape shape = SET_FRAME(RT_TAKES_VARIABLE);
    while (rt_task.pending && level_is_outside(rt_task.pending->node)) {
        task_pop_pending();
        node = rt_task.node;
    }
    return defer(node, &shape, NULL);
}

Step deferral_for_narrowing(Value variable, const RtPatterns *patterns) {
    static const RtFrameShape shape = SET_FRAME(RT_OWN_PATTERNS);
    return defer(variable, &shape, &value_constructor(patterns->items[0])->type->constructors);
}

static Value resume_after_binding(RtFrame *frame, Value ignored) {
    (void)ignored;
    return await_successor(capsule_of(frame->saved[0]));
}

Step deferral_for_binding(const Watch *watches) {
    static const RtFrameShape shape = WATCHING_FRAME(resume_after_binding);
    watching_begin(seal_set(), watches, &shape);
    return WALK;
}
