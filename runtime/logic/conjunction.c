// When one side of `&` has to wait for a variable, its frames stay in the graph and the other side runs. Asking for
// its value again resumes it, if the variable has been bound by then.
#include "runtime/logic/conjunction.h"

#include "runtime/graph/errors.h"
#include "runtime/logic/binding.h"

static const RtPatterns only_true = RT_PATTERNS(1, (const Value[]){RT_TRUE});
static const RtShape stalled_shape = RT_NODE_SHAPE(RT_STALLED, node_leave_to_machine, 1);

// As in PAKCS, both sides are constraints: False is a failure.
static Value resume_last(RtFrame *frame, Value last) {
    return RT_IS(last, rt_true) ? last : rt_fail((const RtSite *)frame->saved[0]);
}

static const RtFrameShape last_frame = {.resume = resume_last, .size = 1, .raw_words = 1, .patterns = &only_true};

static Value conjoin(Value known, Value other, Value site) {
    if (RT_IS(known, rt_true)) known = rt_force(other);
    if (!known) return rt_freeze1(&last_frame, site);
    return RT_IS(known, rt_true) ? known : rt_fail((const RtSite *)site);
}

// What the frames save. The epoch of bindings is from before both sides were tried.
enum { SITE, LEFT, RIGHT, EPOCH, SAVED };

static Value resume_stalled(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_concurrent_and(frame->saved[LEFT], frame->saved[RIGHT], (const RtSite *)frame->saved[SITE]);
}

static const RtFrameShape stalled_frame = {.resume = resume_stalled, .size = SAVED, .raw_words = 1};

static Value resume_right(RtFrame *frame, Value right) {
    if (right != FRAME_BLOCKED) return conjoin(right, frame->saved[LEFT], frame->saved[SITE]);
    rt_await(node_new(&stalled_shape, frame->saved[EPOCH]));
    return rt_freeze(&stalled_frame, SAVED, frame->saved);
}

static const RtFrameShape right_frame = {
    .resume = resume_right, .size = SAVED, .raw_words = 1, .patterns = &only_true, .flags = RT_CONCURRENT};

static Value resume_left(RtFrame *frame, Value left) {
    if (left != FRAME_BLOCKED) return conjoin(left, frame->saved[RIGHT], frame->saved[SITE]);
    Value right = rt_force(frame->saved[RIGHT]);
    return right ? conjoin(right, frame->saved[LEFT], frame->saved[SITE])
                 : rt_freeze(&right_frame, SAVED, frame->saved);
}

static const RtFrameShape left_frame = {
    .resume = resume_left, .size = SAVED, .raw_words = 1, .patterns = &only_true, .flags = RT_CONCURRENT};

Value rt_concurrent_and(Value left, Value right, const RtSite *site) {
    Value epoch = RT_INT(binding_epoch);
    if (RT_MUST_PAUSE()) {
        rt_await(left);
    } else {
        Value known = rt_force(left);
        if (known) return conjoin(known, right, (Value)site);
    }
    return rt_freeze4(&left_frame, (Value)site, left, right, epoch);
}
