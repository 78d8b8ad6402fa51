#include "runtime/capsules/results.h"

#include "runtime/capsules/copy_out.h"
#include "runtime/capsules/stalls.h"
#include "runtime/logic/normal_form.h"

static const RtShape suspended_shape = RT_NODE_SHAPE(RT_SUSPENDED, node_leave_to_machine, 1);

// The result is put in a box, since it may be a variable: a pair of it, and of whether it is plain data.
static Value new_box(Value result, bool is_plain_data) {
    return curry_construct(&rt_tuples[2], (const Value[]){result, RT_BOOL(is_plain_data)});
}

static Value resume_box(RtFrame *frame, Value outcome) {
    return new_box(frame->saved[0], normal_form_is_plain_data(outcome));
}

static const RtFrameShape box_frame = {.resume = resume_box, .size = 1};

static Value resume_result(RtFrame *frame, Value value) {
    (void)frame;
    Value outcome = normal_form_of_result(value);
    return outcome ? new_box(value, normal_form_is_plain_data(outcome)) : rt_freeze1(&box_frame, value);
}

static const RtFrameShape result_frame = {.resume = resume_result, .flags = RT_TAKES_VARIABLE};

void results_freeze_frames(void) {
    rt_freeze0(&result_frame);
    rt_freeze0(&task_last_frame);
}

static Value resume_same_box(RtFrame *frame, Value ignored) {
    (void)ignored;
    return frame->saved[0];
}

// The task evaluates what cannot be copied, and then comes here again with its box.
static Step remove_obstacle(Value obstacle, Value box) {
    static const RtFrameShape same_box_frame = {.resume = resume_same_box, .size = 1};
    rt_freeze0(&result_frame);
    rt_freeze1(&same_box_frame, box);
    rt_freeze0(&task_last_frame);
    rt_task.node = obstacle;
    rt_task.frames = frame_take_all();
    return WALK;
}

static bool has_more_than_its_end(const Capsule *capsule) {
    return search_has_more(&capsule->search) || capsule->stalled || capsule->is_suspended || capsule->outside_failure;
}

Step results_found(Value box) {
    Capsule *capsule = rt_search->capsule;
    uint32_t first_inner = capsule->anchor_use == ANCHOR_PRIVATE ? capsule->anchor->floor : rt_lineage->start;
    Value result = RT_FIELD(box, 0);
    Copy copy = RT_FIELD(box, 1) == RT_TRUE ? (Copy){.value = copy_out_plain_data(result)}
                                            : copy_out(result, first_inner, capsule->node_level);
    if (copy.obstacle) return remove_obstacle(copy.obstacle, box);
    if (RT_UNLIKELY(capsule->patience.has_run_out)) patience_note_value();
    search_end_task();
    bool goes_on = capsule->kind != CAPSULE_ONE_VALUE && has_more_than_its_end(capsule);
    state_set_level(capsule->node_level);
    capsule_switch_out_with(&rt_result_shape, curry_cons(copy.value, goes_on ? capsule_new_node(capsule) : RT_NIL));
    if (goes_on)
        capsule_hold_anchor(capsule);
    else
        capsule_release_anchor(capsule);
    return WALK;
}

static Step end_with(const RtShape *shape, Value field) {
    Capsule *capsule = rt_search->capsule;
    capsule_switch_out_with(shape, field);
    capsule_release_anchor(capsule);
    return WALK;
}

// A branch that is suspended, or that met a failure of an argument, might have had values. Nobody knows them, so the
// list has no end: asking for it suspends or fails.
Step results_finish(void) {
    const Capsule *capsule = rt_search->capsule;
    if (capsule->stalled) return stalls_wait_for_caller();
    if (capsule->is_suspended) return end_with(&suspended_shape, 0);
    if (capsule->outside_failure) return end_with(&rt_failed_shape, capsule->outside_failure);
    return end_with(&rt_result_shape, RT_NIL);
}

Step results_raise(Value error) { return end_with(&rt_failed_shape, error); }
