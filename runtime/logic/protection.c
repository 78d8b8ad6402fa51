// A process that fails is parked in each of the variables.
#include "runtime/logic/protection.h"

#include "runtime/graph/errors.h"
#include "runtime/graph/heap_walk.h"
#include "runtime/logic/binding.h"

static WorkList variables;

// Those of a set function's arguments cannot be bound here anyway.
static bool note_variable(Value node) {
    if (!variable_is_unbound(node)) return !heap_is_in_image(node);
    if (!level_is_outside(node)) work_list_push(&variables, node);
    return false;
}

static bool is_part_of_term(const void *record, const RecordLayout *layout) {
    (void)record;
    return layout == &node_wait_layout;
}

static Value resume_refusal(RtFrame *frame, Value ignored) {
    (void)frame;
    (void)ignored;
    return rt_fail(NULL);
}

static Value resume_protect(RtFrame *frame, Value ignored) {
    static const RtFrameShape refusal_frame = {.resume = resume_refusal};
    static HeapWalk walk = {.visit_node = note_variable, .visit_record = is_part_of_term};
    (void)ignored;
    heap_walk_add_value(&walk, frame->saved[0]);
    heap_walk_run(&walk);
    heap_walk_reset(&walk);
    rt_freeze0(&refusal_frame);
    const Process *refusal = process_of_frames(RT_UNIT);
    while (variables.count > 0) {
        Value variable = work_list_pop(&variables);
        process_park(refusal, variable);
        process_watch((Watch){.kind = WATCH_PROTECTED, .variable = variable});
    }
    return RT_UNIT;
}

Value rt_protect_variables(Value expression) {
    static const RtFrameShape shape = {.resume = resume_protect, .size = 1, .flags = RT_AT_DEPTH};
    RT_BEGIN_PAUSE();
    return rt_freeze1(&shape, expression);
}
