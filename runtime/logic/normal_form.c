#include "runtime/logic/normal_form.h"

#include "runtime/heap/ground.h"
#include "runtime/logic/binding.h"

// The state of a traversal, as an integer that it also returns.
enum { WAITS = 1, SKIPS_GROUND = 2, SAW_VARIABLE = 4, SAW_FUNCTION = 8 };

static Value normalise(Value value, Value state);
static Value normalise_fields(Value node, size_t first, Value *state);

static bool has(Value state, int flag) { return RT_TO_INT(state) & flag; }

static Value resume_value(RtFrame *frame, Value value) { return normalise(value, frame->saved[0]); }

static Value resume_fields(RtFrame *frame, Value state) {
    Value last = normalise_fields(frame->saved[0], (size_t)RT_TO_INT(frame->saved[1]), &state);
    return last ? normalise(last, state) : 0;
}

static const RtFrameShape waiting_frame = {.resume = resume_value, .size = 1};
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
    const RtFrameShape *frame = has(state, WAITS) ? &waiting_frame : &value_frame;
    while (value) {
        if (RT_MUST_PAUSE())
            value = rt_await(value);
        else if (!RT_IS_EVALUATED(value))
            value = has(state, WAITS) ? rt_enter(value) : rt_force_or_variable(value);
        if (!value) return rt_freeze1(frame, state);
        if (variable_is_unbound(value)) return state | RT_INT(SAW_VARIABLE);
        if (RT_IS_IMMEDIATE(value)) return state;
        if (value_kind(value) == RT_CLOSURE || value_kind(value) == RT_PARTIAL) return state | RT_INT(SAW_FUNCTION);
        if (RT_SHAPE(value)->size == 0 || (has(state, SKIPS_GROUND) && ground_is_marked(value))) return state;
        value = normalise_fields(value, 0, &state);
    }
    return 0;
}

// A variable that was passed may since have been bound to something unevaluated.
static bool must_repeat(Value state, Value epoch) {
    return has(state, SAW_VARIABLE) && epoch != RT_INT(binding_lazy_epoch);
}

static Value normalise_stably(Value value, Value start);

enum { VALUE, START, EPOCH, WHOLE_SAVED };

static Value resume_whole(RtFrame *frame, Value state) {
    return must_repeat(state, frame->saved[EPOCH]) ? normalise_stably(frame->saved[VALUE], frame->saved[START]) : state;
}

static const RtFrameShape whole_frame = {.resume = resume_whole, .size = WHOLE_SAVED};

static Value normalise_stably(Value value, Value start) {
    for (;;) {
        Value epoch = RT_INT(binding_lazy_epoch);
        Value state = normalise(value, start);
        if (!state) return rt_freeze3(&whole_frame, value, start, epoch);
        if (!must_repeat(state, epoch)) return state;
    }
}

Value rt_normal_form(Value value) { return normalise_stably(value, RT_INT(0)); }
Value normal_form_of_result(Value value) { return normalise_stably(value, RT_INT(SKIPS_GROUND)); }
bool normal_form_is_plain_data(Value outcome) { return !has(outcome, SAW_VARIABLE | SAW_FUNCTION); }

static Value wait_for_variables(Value value, Value state) {
    return has(state, SAW_VARIABLE) ? normalise(value, RT_INT(WAITS)) : state;
}

static Value resume_normal(RtFrame *frame, Value state) { return wait_for_variables(frame->saved[0], state); }

// It waits only after the first pass, since evaluating a later part may bind a variable of an earlier one.
Value rt_ground_normal_form(Value value) {
    static const RtFrameShape normal_frame = {.resume = resume_normal, .size = 1};
    if (RT_IS_IMMEDIATE(value)) return value;
    Value state = rt_normal_form(value);
    return state ? wait_for_variables(value, state) : rt_freeze1(&normal_frame, value);
}
