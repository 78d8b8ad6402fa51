// variables.c: `&`, and the tests on free variables.
//
// When one side of `&` has to wait for a variable, its frames stay in the graph and the other side runs. Asking for
// its value again resumes it, if the variable has been bound by then.
#include "runtime/internal.h"

static const RtPatterns only_true = {1, (const Value[]){RT_TRUE}};
static const RtShape stalled_shape = RT_NODE_SHAPE(RT_STALLED, rt_leave_to_machine, 1);

// As in PAKCS, both sides are constraints: False is a failure.
static Value resume_last(RtFrame *frame, Value last) {
    return RT_IS(last, rt_true) ? last : rt_fail((const RtSite *)frame->saved[0]);
}

static const RtFrameShape last_frame = {.resume = resume_last, .patterns = &only_true};

static Value conjoin(Value known, Value other, Value site) {
    if (RT_IS(known, rt_true)) known = rt_force(other);
    if (!known) return rt_freeze1(&last_frame, site);
    return RT_IS(known, rt_true) ? known : rt_fail((const RtSite *)site);
}

// What the frames save. The count of bindings is from before both sides were tried.
enum { LEFT, RIGHT, SITE, BINDINGS, SAVED };

static Value resume_stalled(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_concurrent_and(frame->saved[LEFT], frame->saved[RIGHT], (const RtSite *)frame->saved[SITE]);
}

static const RtFrameShape stalled_frame = {.resume = resume_stalled};

static Value resume_right(RtFrame *frame, Value right) {
    if (right != RT_BLOCKED) return conjoin(right, frame->saved[LEFT], frame->saved[SITE]);
    Value stalled = rt_new_unevaluated(&stalled_shape, 1);
    RT_FIELD(stalled, 0) = frame->saved[BINDINGS];
    rt_await(stalled);
    return rt_freeze(&stalled_frame, SAVED, frame->saved);
}

static const RtFrameShape right_frame = {.resume = resume_right, .patterns = &only_true, .flags = RT_CONCURRENT};

static Value resume_left(RtFrame *frame, Value left) {
    if (left != RT_BLOCKED) return conjoin(left, frame->saved[RIGHT], frame->saved[SITE]);
    Value right = rt_force(frame->saved[RIGHT]);
    return right ? conjoin(right, frame->saved[LEFT], frame->saved[SITE])
                 : rt_freeze(&right_frame, SAVED, frame->saved);
}

static const RtFrameShape left_frame = {.resume = resume_left, .patterns = &only_true, .flags = RT_CONCURRENT};

Value rt_concurrent_and(Value left, Value right, const RtSite *site) {
    Value bindings = RT_INT(rt_counts.bindings);
    if (RT_MUST_PAUSE()) {
        rt_await(left);
    } else {
        Value known = rt_force(left);
        if (known) return conjoin(known, right, (Value)site);
    }
    return rt_freeze4(&left_frame, left, right, (Value)site, bindings);
}

static Value resume_is_variable(RtFrame *frame, Value value) {
    (void)frame;
    return RT_BOOL(rt_is_unbound(value));
}

static const RtFrameShape is_variable_frame = {.resume = resume_is_variable, .flags = RT_TAKES_VARIABLE};

Value rt_is_variable(Value value) { return rt_force(value) ? RT_FALSE : rt_freeze0(&is_variable_frame); }

static Value resume_second(RtFrame *frame, Value second) {
    return RT_BOOL(rt_is_unbound(second) && rt_resolve(frame->saved[0]) == second);
}

static const RtFrameShape second_frame = {.resume = resume_second, .flags = RT_TAKES_VARIABLE};

static Value compare_with(Value first, Value second) {
    return rt_force(second) ? RT_FALSE : rt_freeze1(&second_frame, first);
}
static Value resume_first(RtFrame *frame, Value first) { return compare_with(first, frame->saved[0]); }

static const RtFrameShape first_frame = {.resume = resume_first, .flags = RT_TAKES_VARIABLE};

Value rt_same_variable(Value left, Value right) {
    Value first = rt_force(left);
    return first ? compare_with(first, right) : rt_freeze1(&first_frame, right);
}
