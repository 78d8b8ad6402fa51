#include "runtime/logic/variable_tests.h"

#include "runtime/graph/resolve.h"
#include "runtime/graph/variables.h"

static Value resume_is_variable(RtFrame *frame, Value value) {
    (void)frame;
    return RT_BOOL(variable_is_unbound(value));
}

static const RtFrameShape is_variable_frame = {.resume = resume_is_variable, .flags = RT_TAKES_VARIABLE};

Value rt_is_variable(Value value) { return rt_force(value) ? RT_FALSE : rt_freeze0(&is_variable_frame); }

static Value resume_second(RtFrame *frame, Value second) {
    return RT_BOOL(variable_is_unbound(second) && resolve_value(frame->saved[0]) == second);
}

static const RtFrameShape second_frame = {.resume = resume_second, .size = 1, .flags = RT_TAKES_VARIABLE};

static Value compare_with(Value first, Value second) {
    return rt_force(second) ? RT_FALSE : rt_freeze1(&second_frame, first);
}
static Value resume_first(RtFrame *frame, Value first) { return compare_with(first, frame->saved[0]); }

static const RtFrameShape first_frame = {.resume = resume_first, .size = 1, .flags = RT_TAKES_VARIABLE};

Value rt_same_variable(Value left, Value right) {
    Value first = rt_force(left);
    return first ? compare_with(first, right) : rt_freeze1(&first_frame, right);
}
