// nodes.c: entering unevaluated nodes from native code, and freezing.
#include "runtime/search.h"

#include <string.h>

// A longer chain may be a cycle, which the machine can tell.
enum { LONGEST_NATIVE_CHAIN = 64 };

RtState rt;

Value rt_leave_to_machine(Value node) { return rt_await(node); }

static inline bool is_link(Value value) { return rt_has_kind(value, RT_RESULT) || rt_has_kind(value, RT_LINK); }

static inline const RtShape *link_shape_for(Value target) {
    return RT_IS_EVALUATED(target) ? &rt_result_shape : &rt_link_shape;
}

static inline Value follow(Value value) {
    Value target = value;
    uint32_t level = 0;
    int length = 0;
    for (; is_link(target) && RT_LEVEL(target) <= rt_level() && length < LONGEST_NATIVE_CHAIN; length++) {
        level = rt_max(level, RT_LEVEL(target));
        target = RT_FIELD(target, 0);
    }
    // A short chain is not worth an entry.
    if (length > 0 && (length > 3 || level == RT_LEVEL(value)) && RT_SHAPE(value) != &rt_lazy_binding_shape) {
        level_claim(value, level);
        rt_overwrite(value, link_shape_for(target), level, target);
    }
    return target;
}

Value rt_follow(Value value) { return follow(value); }

static Value enter_result(Value node) { return RT_LEVEL(node) <= rt_level() ? RT_FIELD(node, 0) : rt_await(node); }

static Value enter_link(Value node) {
    Value target = follow(node);
    if (RT_IS_EVALUATED(target)) return target;
    return is_link(target) ? rt_await(node) : RT_ENTER(target);
}

static Value enter_failed(Value node) {
    if (RT_LEVEL(node) > rt_level()) return rt_await(node);
    rt.failure = RT_FIELD(node, 0);
    return 0;
}

const RtShape rt_result_shape = RT_NODE_SHAPE(RT_RESULT, enter_result, 1);
const RtShape rt_link_shape = RT_NODE_SHAPE(RT_LINK, enter_link, 1);
const RtShape rt_lazy_binding_shape = RT_NODE_SHAPE(RT_LINK, enter_link, 1);
const RtShape rt_failed_shape = RT_NODE_SHAPE(RT_FAILED, enter_failed, 1);
const RtShape rt_busy_shape = RT_NODE_SHAPE(RT_BUSY, rt_leave_to_machine, 1);
const RtShape rt_waiting_shape = RT_NODE_SHAPE(RT_WAITING, rt_leave_to_machine, 1);
const RtShape rt_choice_shape = RT_NODE_SHAPE(RT_CHOICE, rt_leave_to_machine, 1);
const RtShape rt_variable_shape = RT_NODE_SHAPE(RT_VARIABLE, rt_leave_to_machine, 1);

Value rt_force_or_variable(Value value) {
    if (RT_IS_EVALUATED(value)) return value;
    // That a variable is unbound is true of the running task alone, so older levels must not rely on it.
    bool may_see_variables = rt_level() == rt.depth;
    if (rt_is_unbound(value)) return may_see_variables ? value : rt_await(value);
    Value result = RT_ENTER(value);
    if (result || rt.failure || !may_see_variables) return result;
    Value target = follow(value);
    return rt_is_unbound(target) ? target : 0;
}

Value rt_new_thunk(const RtShape *shape, size_t count, const Value *captured) {
    Value thunk = shape->kind == RT_SELECTOR ? rt_new_selector(shape) : rt_new_unevaluated(shape, shape->size);
    for (size_t i = 0; i < count; i++) RT_FIELD(thunk, i) = captured[i];
    return thunk;
}

Value rt_clone_thunk(Value thunk) {
    // Allocating may turn a selector into a link, which has its size.
    size_t size = RT_SHAPE(thunk)->size;
    Value clone = rt_allocate(size + 1);
    memcpy(&RT_FIELD(clone, 0), &RT_FIELD(thunk, 0), size * sizeof(Value));
    RT_HEADER(clone) = rt.stamp + (Value)RT_SHAPE(thunk);
    return clone;
}

// Backtracking evaluates a copy, and trails the change.
static Value enter_on_trail(Value thunk) {
    Value clone = rt_clone_thunk(thunk);
    level_claim(thunk, rt_level());
    rt_overwrite(thunk, &rt_link_shape, rt_level(), clone);
    return RT_ENTER(clone);
}

Value rt_enter_slowly(Value thunk) {
    if (rt.fuel <= 0 || RT_STACK_IS_FULL()) return rt_await(thunk);
    Value callers_stamp = rt.stamp;
    uint32_t own_level = search_usable_level(RT_LEVEL(thunk));
    Value result;
    if (rt_options.strategy == STRATEGY_BACKTRACK && search_trail_level(own_level) > own_level) {
        rt_set_level(search_trail_level(own_level));
        result = enter_on_trail(thunk);
    } else {
        rt_set_level(own_level);
        RT_HEADER(thunk) = rt.stamp + (uint32_t)RT_HEADER(thunk);
        result = RT_ENTER(thunk);
    }
    rt.stamp = callers_stamp;
    return result;
}

Value rt_enter_plain_thunk(Value thunk) {
    const RtPlainThunkShape *shape = (const RtPlainThunkShape *)RT_SHAPE(thunk);
    if (RT_IS_FOREIGN(thunk, *shape) || RT_MUST_PAUSE()) return rt_enter_slowly(thunk);
    Value frame[2 + shape->shape.size];
    frame[0] = (Value)shape->start;
    for (size_t i = 0; i < shape->shape.size; i++) {
        frame[2 + i] = RT_FIELD(thunk, i);
        RT_FIELD(thunk, i) = 0;
    }
    RT_MARK_BUSY(thunk);
    return rt_update(thunk, shape->start->resume((RtFrame *)frame, 0));
}

static inline Value new_wait(Value awaited, RtFrame *frames) {
    RtWait *wait = (RtWait *)rt_allocate(sizeof(RtWait) / sizeof(Value));
    *wait = (RtWait){awaited, frames};
    return (Value)wait;
}

Value rt_new_waiting(Value awaited, RtFrame *frames) {
    Value node = rt_new_unevaluated(&rt_waiting_shape, 1);
    RT_FIELD(node, 0) = new_wait(awaited, frames);
    return node;
}

Value rt_suspend(Value node) {
    uint32_t level = rt_level();
    if (rt.failure) {
        rt_overwrite(node, &rt_failed_shape, level, rt.failure);
        return 0;
    }
    if (!rt.frames) {
        rt_overwrite(node, &rt_link_shape, level, rt.awaited);
    } else if (!rt.awaited) {
        rt_overwrite(node, &rt_choice_shape, level, (Value)rt_take_frames());
    } else {
        Value wait = new_wait(rt.awaited, rt.frames);
        rt_take_frames();
        rt_overwrite(node, &rt_waiting_shape, level, wait);
    }
    return rt_await(node);
}

static inline Value freeze(const RtFrameShape *shape, size_t count, const Value *saved) {
    if (rt.failure) return 0;
    RtFrame *frame = (RtFrame *)rt_allocate(2 + count);
    frame->shape = shape;
    for (size_t i = 0; i < count; i++) frame->saved[i] = saved[i];
    *rt.frames_end = frame;
    rt.frames_end = &frame->caller;
    return 0;
}

Value rt_freeze(const RtFrameShape *shape, size_t count, const Value *saved) { return freeze(shape, count, saved); }
Value rt_freeze0(const RtFrameShape *shape) { return freeze(shape, 0, NULL); }
Value rt_freeze1(const RtFrameShape *shape, Value a) { return freeze(shape, 1, &a); }
Value rt_freeze2(const RtFrameShape *shape, Value a, Value b) { return freeze(shape, 2, (Value[]){a, b}); }
Value rt_freeze3(const RtFrameShape *shape, Value a, Value b, Value c) { return freeze(shape, 3, (Value[]){a, b, c}); }

Value rt_freeze4(const RtFrameShape *shape, Value a, Value b, Value c, Value d) {
    return freeze(shape, 4, (Value[]){a, b, c, d});
}

Value rt_freeze5(const RtFrameShape *shape, Value a, Value b, Value c, Value d, Value e) {
    return freeze(shape, 5, (Value[]){a, b, c, d, e});
}

Value rt_new_cons(Value head, Value tail) {
    Value cell = rt_new(RT_EVALUATED(rt_cons), 2);
    RT_FIELD(cell, 0) = head;
    RT_FIELD(cell, 1) = tail;
    return cell;
}

Value rt_instantiate(Value pattern) {
    size_t size = RT_IS_IMMEDIATE(pattern) ? 0 : RT_SHAPE(pattern)->size;
    if (size == 0) return pattern;
    Value node = rt_new(RT_HEADER(pattern), size);
    for (size_t i = 0; i < size; i++) RT_FIELD(node, i) = rt_new_variable();
    return node;
}

void rt_bind(Value variable, Value value) { level_bind(variable, link_shape_for(value), value); }
