#include "runtime/graph/apply.h"

#include "runtime/graph/nodes.h"

typedef Value Code1(Value, Value);
typedef Value Code2(Value, Value, Value);
typedef Value Code3(Value, Value, Value, Value);
typedef Value Code4(Value, Value, Value, Value, Value);
typedef Value Code5(Value, Value, Value, Value, Value, Value);
typedef Value CodeOfArray(Value, const Value *);

// Its arity of 0 keeps it off the fast paths.
static const RtClosureShape partial_shape = {.shape = RT_EVALUATED_SHAPE(partial_shape, RT_PARTIAL, 0)};

static inline const RtClosureShape *shape_of(Value function) {
    return (const RtClosureShape *)(RT_HEADER(function) - 1);
}

static Value resume_apply(RtFrame *frame, Value function) {
    return rt_apply(function, frame->shape->size, frame->saved);
}

enum { MOST_SAVED_ARGUMENTS = 4 };

static const RtFrameShape apply_frames[MOST_SAVED_ARGUMENTS] = {{.resume = resume_apply, .size = 1},
                                                                {.resume = resume_apply, .size = 2},
                                                                {.resume = resume_apply, .size = 3},
                                                                {.resume = resume_apply, .size = 4}};

// More arguments than one frame saves are applied in several steps.
static Value freeze_apply(size_t count, const Value *arguments) {
    for (size_t done = 0; done < count; done += MOST_SAVED_ARGUMENTS) {
        size_t size = count - done < MOST_SAVED_ARGUMENTS ? count - done : MOST_SAVED_ARGUMENTS;
        rt_freeze(&apply_frames[size - 1], size, arguments + done);
    }
    return 0;
}

static Value new_partial(Value closure, size_t count, const Value *arguments) {
    Value partial = rt_new(RT_EVALUATED(partial_shape), RT_PARTIAL_ARGUMENTS + count);
    RT_NEW_FIELD(partial, RT_PARTIAL_CLOSURE) = closure;
    RT_NEW_FIELD(partial, RT_PARTIAL_COUNT) = RT_INT(count);
    for (size_t i = 0; i < count; i++) RT_NEW_FIELD(partial, RT_PARTIAL_ARGUMENTS + i) = arguments[i];
    return partial;
}

static inline Value call(Value closure, const Value *a) {
    const RtClosureShape *shape = shape_of(closure);
    switch (shape->arity) {
    case 1: return ((Code1 *)shape->code)(closure, a[0]);
    case 2: return ((Code2 *)shape->code)(closure, a[0], a[1]);
    case 3: return ((Code3 *)shape->code)(closure, a[0], a[1], a[2]);
    case 4: return ((Code4 *)shape->code)(closure, a[0], a[1], a[2], a[3]);
    case 5: return ((Code5 *)shape->code)(closure, a[0], a[1], a[2], a[3], a[4]);
    default: return ((CodeOfArray *)shape->code)(closure, a);
    }
}

static Value apply_partial(Value partial, size_t count, const Value *arguments) {
    size_t held = (size_t)RT_TO_INT(RT_FIELD(partial, RT_PARTIAL_COUNT));
    Value all[held + count];
    for (size_t i = 0; i < held; i++) all[i] = RT_FIELD(partial, RT_PARTIAL_ARGUMENTS + i);
    for (size_t i = 0; i < count; i++) all[held + i] = arguments[i];
    return rt_apply(RT_FIELD(partial, RT_PARTIAL_CLOSURE), held + count, all);
}

Value rt_apply(Value function, size_t count, const Value *arguments) {
    for (function = rt_force(function); function;) {
        size_t arity = shape_of(function)->arity;
        if (arity == 0) return apply_partial(function, count, arguments);
        if (count < arity) return new_partial(function, count, arguments);
        if (count == arity) return call(function, arguments);
        function = call(function, arguments);
        count -= arity;
        arguments += arity;
    }
    return freeze_apply(count, arguments);
}

// These keep their arrays out of the fast paths, whose calls can then be jumps.
__attribute__((noinline)) static Value apply1_slowly(Value function, Value a) {
    return function ? rt_apply(function, 1, &a) : freeze_apply(1, &a);
}

__attribute__((noinline)) static Value apply2_slowly(Value function, Value a, Value b) {
    Value arguments[] = {a, b};
    return function ? rt_apply(function, 2, arguments) : freeze_apply(2, arguments);
}

__attribute__((noinline)) static Value apply3_slowly(Value function, Value a, Value b, Value c) {
    Value arguments[] = {a, b, c};
    return function ? rt_apply(function, 3, arguments) : freeze_apply(3, arguments);
}

static inline Value apply1_to_result(Value function, Value a) {
    if (RT_LIKELY(function && shape_of(function)->arity == 1)) return ((Code1 *)shape_of(function)->code)(function, a);
    return apply1_slowly(function, a);
}

static inline Value apply2_to_result(Value function, Value a, Value b) {
    uint32_t arity = function ? shape_of(function)->arity : 0;
    if (arity == 2) return ((Code2 *)shape_of(function)->code)(function, a, b);
    if (arity == 1) return apply1_to_result(((Code1 *)shape_of(function)->code)(function, a), b);
    return apply2_slowly(function, a, b);
}

Value rt_apply1(Value function, Value a) { return apply1_to_result(rt_force_node(function), a); }
Value rt_apply2(Value function, Value a, Value b) { return apply2_to_result(rt_force_node(function), a, b); }

Value rt_apply3(Value function, Value a, Value b, Value c) {
    function = rt_force_node(function);
    uint32_t arity = function ? shape_of(function)->arity : 0;
    if (arity == 3) return ((Code3 *)shape_of(function)->code)(function, a, b, c);
    if (arity == 2) return apply1_to_result(((Code2 *)shape_of(function)->code)(function, a, b), c);
    if (arity == 1) return apply2_to_result(((Code1 *)shape_of(function)->code)(function, a), b, c);
    return apply3_slowly(function, a, b, c);
}
