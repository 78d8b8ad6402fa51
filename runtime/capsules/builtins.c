#include "runtime/capsules/builtins.h"

#include "runtime/capsules/capsule.h"

static Value await_search(CapsuleKind kind, Value expression, Value call) {
    Capsule *capsule = capsule_new(kind);
    capsule->expression = expression;
    capsule->call = call;
    return rt_await(capsule_new_node(capsule));
}

enum { KIND, EXPRESSION, SAVED };

static Value resume_capture(RtFrame *frame, Value ignored) {
    (void)ignored;
    return await_search((CapsuleKind)RT_TO_INT(frame->saved[KIND]), frame->saved[EXPRESSION], 0);
}

// Which choices are still open, and so are captured, depends on all the decisions of the task.
static Value capture(CapsuleKind kind, Value expression) {
    static const RtFrameShape capture_frame = {.resume = resume_capture, .size = SAVED, .flags = RT_AT_DEPTH};
    if (state_level() == rt.depth) return await_search(kind, expression, 0);
    RT_BEGIN_PAUSE();
    return rt_freeze2(&capture_frame, RT_INT(kind), expression);
}

Value rt_all_values(Value expression) { return capture(CAPSULE_ALL_VALUES, expression); }
Value rt_one_value(Value expression) { return capture(CAPSULE_ONE_VALUE, expression); }
Value rt_search_tree(Value expression) { return capture(CAPSULE_SEARCH_TREE, expression); }

// The copy stays unevaluated, whoever evaluates the original before the search starts.
Value rt_set_values(Value function, Value call) {
    if (value_has_kind(function, RT_THUNK)) function = node_clone_thunk(function);
    return await_search(CAPSULE_SET_VALUES, function, call);
}
