// runtime.h: all that generated code needs.
//
// A function takes its arguments, evaluated or not, and returns a head normal form. When it meets a choice, a free
// variable, a failure, a full stack or the end of its time slice, it returns 0. Each caller then *freezes*: it adds a
// frame with its live variables to `rt.frames` and returns 0 too. A thunk on the way takes over the frames so far.
// The machine (machine.c) resumes them later, once for each alternative. See docs/evaluation.md.
#ifndef CCURRY_RUNTIME_RUNTIME_H
#define CCURRY_RUNTIME_RUNTIME_H

#include "runtime/numbers.h"
#include "runtime/value.h"

typedef struct RtFrame RtFrame;

enum {
    RT_TAKES_VARIABLE = 1, // an unbound variable is a value to it; otherwise it narrows by `patterns`, or waits
    RT_AT_DEPTH = 2,       // it must run at the level of the running task itself
    RT_CONCURRENT = 4,     // it is resumed with RT_BLOCKED if what it awaits has to wait for a variable
    RT_CATCHES = 8,        // it is resumed with 0 to handle `rt.failure`
    RT_TOLERANT = 16,      // it is resumed even if what it awaits fails
    RT_OWN_PATTERNS = 32,  // its first saved word stands in for `patterns`
};

typedef struct {
    Value (*resume)(RtFrame *frame, Value awaited);
    const RtSite *site;
    const RtPatterns *patterns;
    uint32_t point;        // tells `resume` where to go on
    uint32_t alternatives; // if it awaits the number of an alternative: how many there are
    uint8_t flags;
} RtFrameShape;

// A frame never changes once it is linked, so any number of tasks may resume it.
struct RtFrame {
    const RtFrameShape *shape;
    RtFrame *caller;
    Value saved[];
};

enum { RT_SIZE_CLASSES = 17 };

typedef struct {
    Value stamp;                       // the level of new nodes, shifted to its place in a header
    uintptr_t stack_limit;             // native code freezes below this address
    intptr_t fuel;                     // the steps left in this time slice
    Value free_nodes[RT_SIZE_CLASSES]; // by size in pairs of words
    Value free_selectors;
    // Why native code returned 0: a failure, else the value that it awaits, else (0) a choice of the first frame.
    Value failure; // odd: a failed match, as its site + 1 and the level at which it failed; even: an RtError
    Value awaited;
    RtFrame *frames, **frames_end;
    uint32_t depth;                     // the level of the running task
    uint32_t sole_depth;                // up to this depth, a task has no rivals
    uint32_t settled;                   // all tasks share the levels up to this one, so these count as one
    uint32_t inside;                    // nodes of a lower level belong to the arguments of the running set function
    Value results[RT_RESULT_REGISTERS]; // the fields of an unboxed tuple after the first
} RtState;

extern RtState rt;

int rt_main(int argc, char **argv, Value (*goal)(void), bool is_action, const char *default_options);

// Allocation

Value rt_refill(size_t size_class) __attribute__((cold));
Value rt_allocate_large(size_t words);
Value rt_new_thunk(const RtShape *shape, size_t count, const Value *captured); // smaller than the inline way
Value rt_new_selector(const RtShape *shape);

RT_INLINE Value rt_allocate(size_t words) {
    size_t size_class = (words + 1) / 2;
    if (size_class >= RT_SIZE_CLASSES) return rt_allocate_large(words);
    Value node = rt.free_nodes[size_class];
    if (RT_UNLIKELY(!node)) node = rt_refill(size_class);
    rt.free_nodes[size_class] = RT_HEADER(node);
    return node;
}

RT_INLINE Value rt_new(Value header, size_t fields) {
    Value node = rt_allocate(fields + 1);
    RT_HEADER(node) = header;
    return node;
}

// Each node has room for one field, to become a link.
RT_INLINE Value rt_new_unevaluated(const RtShape *shape, size_t fields) {
    Value node = rt_allocate(fields + 1);
    RT_HEADER(node) = rt.stamp + (Value)shape;
    return node;
}

RT_INLINE Value rt_new_variable(void) { return rt_new_unevaluated(&rt_variable_shape, 1); }

// Fills `pool` with the words that `text` lists. Each is a letter, a hexadecimal number and a blank: `n` the number
// itself, `p` the address of that word of the pool, `a` that one of `addresses`, `s` the address of so many bytes,
// which follow.
void rt_fill_pool(Value *pool, const Value *addresses, const char *text);

// Evaluation

#define RT_ENTER(node) (RT_SHAPE(node)->enter(node))

// For a node that is not evaluated.
RT_INLINE Value rt_enter(Value node) {
    if (RT_HEADER(node) == rt.stamp + (Value)&rt_result_shape) return RT_FIELD(node, 0);
    return RT_ENTER(node);
}

RT_INLINE Value rt_force_node(Value node) { return RT_NODE_IS_EVALUATED(node) ? node : rt_enter(node); }
RT_INLINE Value rt_force(Value value) { return RT_IS_EVALUATED(value) ? value : rt_enter(value); }

// As rt_force, but where it can it gives an unbound variable too.
Value rt_force_or_variable(Value value);

// The result that `value` stands for, if that is at hand; else `value`.
RT_INLINE Value rt_peek(Value value) {
    if (RT_IS_IMMEDIATE(value) || RT_HEADER(value) != rt.stamp + (Value)&rt_result_shape) return value;
    return RT_FIELD(value, 0);
}

RT_INLINE uintptr_t rt_stack_pointer(void) {
    uintptr_t pointer;
#if defined(__x86_64__)
    __asm__("mov %%rsp, %0" : "=r"(pointer));
#elif defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(pointer));
#else
    pointer = (uintptr_t)__builtin_frame_address(0);
#endif
    return pointer;
}

// A program without choices has one task, and needs no time slices.
#define RT_STACK_IS_FULL() RT_UNLIKELY(rt_stack_pointer() < rt.stack_limit)
#define RT_SLICE_IS_OVER() RT_UNLIKELY(--rt.fuel < 0)
#define RT_MUST_PAUSE() (RT_STACK_IS_FULL() || RT_SLICE_IS_OVER())

// A thunk's code goes on only if the thunk has the present level. Otherwise it returns rt_enter_slowly(self).
#define RT_IS_FOREIGN(self, shape) RT_UNLIKELY(RT_HEADER(self) != rt.stamp + (Value)(&(shape)))
#define RT_MARK_BUSY(self) (RT_HEADER(self) = rt.stamp + (Value)&rt_busy_shape)
Value rt_enter_slowly(Value thunk);
// A thunk without code of its own. Its fields are the saved words of a frame that starts a function.
typedef struct {
    RtShape shape;
    const RtFrameShape *start;
} RtPlainThunkShape;
Value rt_enter_plain_thunk(Value thunk);
// Gives a busy node the failure or the frames that its code left, and returns 0.
Value rt_suspend(Value node);

RT_INLINE Value rt_update(Value node, Value result) {
    if (RT_UNLIKELY(!result)) return rt_suspend(node);
    RT_HEADER(node) = rt.stamp + (Value)&rt_result_shape;
    RT_FIELD(node, 0) = result;
    return result;
}

// Freezing. All these return 0.

Value rt_freeze0(const RtFrameShape *shape);
Value rt_freeze1(const RtFrameShape *shape, Value a);
Value rt_freeze2(const RtFrameShape *shape, Value a, Value b);
Value rt_freeze3(const RtFrameShape *shape, Value a, Value b, Value c);
Value rt_freeze4(const RtFrameShape *shape, Value a, Value b, Value c, Value d);
Value rt_freeze5(const RtFrameShape *shape, Value a, Value b, Value c, Value d, Value e);
Value rt_freeze(const RtFrameShape *shape, size_t count, const Value *saved);

RT_INLINE Value rt_await(Value awaited) {
    rt.awaited = awaited;
    return 0;
}

// Before the frame of a pause, or of a choice.
#define RT_BEGIN_PAUSE() (rt.awaited = RT_UNIT)
#define RT_BEGIN_CHOICE() (rt.awaited = 0)

RT_INLINE Value rt_fail(const RtSite *site) {
    rt.failure = rt.stamp + (Value)site + 1;
    return 0;
}

// Unknown calls

Value rt_apply(Value function, size_t count, const Value *arguments);
Value rt_apply1(Value function, Value a);
Value rt_apply2(Value function, Value a, Value b);
Value rt_apply3(Value function, Value a, Value b, Value c);

// The builtins. Each takes its arguments unevaluated unless it says otherwise.

Value rt_normal_form(Value value);        // evaluates, and returns some other value
Value rt_ground_normal_form(Value value); // likewise
Value rt_unify(Value left, Value right, const RtSite *site);
Value rt_unify_lazily(Value pattern, Value term, const RtSite *site);
Value rt_concurrent_and(Value left, Value right, const RtSite *site);
Value rt_is_variable(Value value);
Value rt_same_variable(Value left, Value right);
Value rt_raise(Value kind, Value message, const RtSite *site); // both are in normal form
Value rt_all_values(Value expression);
Value rt_one_value(Value expression);
Value rt_search_tree(Value expression);
Value rt_set_values(Value function, Value call);
Value rt_catch(Value action, Value handler, Value world);
// Gives a result of C code as a head normal form, and a failure of it the place of the call.
Value rt_foreign_result(Value result, const RtSite *site);
Value rt_foreign_action_result(Value result, const RtSite *site);

#define RT_REAL_WORLD RT_INT(RT_WORLD_OF_MAIN)
Value rt_await_barrier(void);

RT_INLINE Value rt_enter_action(Value world) {
    return RT_UNLIKELY(rt.depth > rt.sole_depth) && world == RT_REAL_WORLD ? rt_await_barrier() : RT_UNIT;
}

#endif
