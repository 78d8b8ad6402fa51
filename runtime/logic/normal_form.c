#include "runtime/logic/normal_form.h"

#include "runtime/logic/binding.h"

// The state of a traversal, as an integer that it also returns.
enum { IS_GROUND = 1, ENTERS_FUNCTIONS = 2, SAW_VARIABLE = 4 };

static Value normalise(Value value, Value state);
static Value normalise_fields(Value node, size_t first, Value *state);

static bool has(Value state, int flag) { return RT_TO_INT(state) & flag; }

static Value resume_value(RtFrame *frame, Value value) { return normalise(value, frame->saved[0]); }

static Value resume_fields(RtFrame *frame, Value state) {
    Value last = normalise_fields(frame->saved[0], (size_t)RT_TO_INT(frame->saved[1]), &state);
    return last ? normalise(last, state) : 0;
}

static const RtFrameShape ground_frame = {.resume = resume_value, .size = 1};
static const RtFrameShape value_frame = {.resume = resume_value, .size = 1, .flags = RT_TAKES_VARIABLE};
static const RtFrameShape fields_frame = {.resume = resume_fields, .size = 2};

// Does all fields but the last, which it returns, so that a list needs no stack.
static Value normalise_fields(Value node, size_t first, Value *state) {
    size_t last = value_field_count(node) - 1;
    for (size_t i = first; i < last; i++) {
        if (RT_IS_IMMEDIATE(RT_FIELD(node, i))) continue;
        *state = normalise(RT_FIELD(node, i), *state);
        if (!*state) return rt_freeze2(&fields_frame, node, RT_INT(i + 1));
    }
    return RT_FIELD(node, last);
}

static Value normalise(Value value, Value state) {
    const RtFrameShape *frame = has(state, IS_GROUND) ? &ground_frame : &value_frame;
    while (value) {
        if (RT_MUST_PAUSE())
            value = rt_await(value);
        else if (!RT_IS_EVALUATED(value))
            value = has(state, IS_GROUND) ? rt_enter(value) : rt_force_or_variable(value);
        if (!value) return rt_freeze1(frame, state);
        if (variable_is_unbound(value)) return state | RT_INT(SAW_VARIABLE);
        if (value_field_count(value) == 0 || (value_kind(value) != RT_CONSTRUCTED && !has(state, ENTERS_FUNCTIONS)))
            return state;
        value = normalise_fields(value, 0, &state);
    }
    return 0;
}

static Value normalise_stably(Value value, Value start);

// A variable that was passed may since have been bound to something unevaluated.
static bool must_repeat(Value state, Value epoch) {
    return has(state, SAW_VARIABLE) && epoch != RT_INT(binding_lazy_epoch);
}

static Value resume_whole(RtFrame *frame, Value state) {
    return must_repeat(state, frame->saved[2]) ? normalise_stably(frame->saved[0], frame->saved[1]) : state;
}

static const RtFrameShape whole_frame = {.resume = resume_whole, .size = 3};

static Value normalise_stably(Value value, Value start) {
    for (;;) {
        Value epoch = RT_INT(binding_lazy_epoch);
        Value state = normalise(value, start);
        if (!state) return rt_freeze3(&whole_frame, value, start, epoch);
        if (!must_repeat(state, epoch)) return state;
    }
}

Value rt_normal_form(Value value) { return normalise_stably(value, RT_INT(0)); }
Value normal_form_with_closures(Value value) { return normalise_stably(value, RT_INT(ENTERS_FUNCTIONS)); }
Value rt_ground_normal_form(Value value) { return normalise(value, RT_INT(IS_GROUND)); }
