// internal.h: what the parts of the runtime share, and generated code does not need.
#ifndef CCURRY_RUNTIME_INTERNAL_H
#define CCURRY_RUNTIME_INTERNAL_H

#include "runtime/ccurry.h"
#include "runtime/heap.h"
#include "runtime/options.h"
#include "runtime/runtime.h"

// For the few functions that make up the machine's inner loop.
#define RT_HOT __attribute__((always_inline)) static inline

enum { RT_STATUS_ERROR = 1, RT_STATUS_NO_VALUE = 2, RT_STATUS_USAGE = 64 };

extern RunOptions rt_options;

typedef struct {
    uint64_t tasks, choices, pull_tab_steps, map_entries, bindings, lazy_bindings;
} RtCounts;
extern RtCounts rt_counts;

// nodes.c

// The field of a waiting node.
typedef struct {
    Value awaited;
    RtFrame *frames;
} RtWait;

extern const RtShape rt_link_shape, rt_waiting_shape, rt_choice_shape, rt_failed_shape;
extern const RtShape rt_lazy_binding_shape; // a link from a variable that `=:<=` has bound

// What a concurrent frame gets instead of a value.
#define RT_BLOCKED RT_INT(0)

// The `enter` of every node that only the machine can evaluate.
Value rt_leave_to_machine(Value node);
// Follows the links that code at the present level may read, and shortens the way.
Value rt_follow(Value value);
Value rt_new_waiting(Value awaited, RtFrame *frames);
Value rt_new_cons(Value head, Value tail);
// The constructor with new variables as its fields, or the literal.
Value rt_instantiate(Value pattern);
Value rt_clone_thunk(Value thunk);
// Links an unbound variable to its value, in the running task.
void rt_bind(Value variable, Value value);

static inline RtKind rt_kind(Value node) { return (RtKind)RT_SHAPE(node)->kind; }
static inline bool rt_has_kind(Value value, RtKind kind) { return !RT_IS_IMMEDIATE(value) && rt_kind(value) == kind; }
static inline bool rt_is_unbound(Value value) {
    return !RT_IS_IMMEDIATE(value) && (uint32_t)RT_HEADER(value) == (uint32_t)(Value)&rt_variable_shape;
}
// Whether an unevaluated node belongs to the arguments of the running set function.
static inline bool rt_is_outside(Value node) { return RT_LEVEL(node) < rt.inside; }
static inline uint32_t rt_level(void) { return (uint32_t)(rt.stamp >> 32); }
static inline void rt_set_level(uint32_t level) { rt.stamp = (Value)level << 32; }
static inline uint32_t rt_max(uint32_t left, uint32_t right) { return left > right ? left : right; }

static inline void rt_overwrite(Value node, const RtShape *shape, uint32_t level, Value field) {
    RT_HEADER(node) = ((Value)level << 32) + (Value)shape;
    RT_FIELD(node, 0) = field;
}

static inline RtFrame *rt_take_frames(void) {
    RtFrame *frames = rt.frames;
    rt.frames = NULL;
    rt.frames_end = &rt.frames;
    return frames;
}

// The number of fields of an evaluated value that are values themselves.
static inline size_t rt_field_count(Value value) {
    if (RT_IS_IMMEDIATE(value)) return 0;
    if (rt_kind(value) == RT_PARTIAL) return 2 + (size_t)RT_TO_INT(RT_FIELD(value, 1));
    return RT_SHAPE(value)->size;
}

static inline const RtConstructor *rt_constructor(Value node) { return (const RtConstructor *)RT_SHAPE(node); }

// normal_form.c: as rt_normal_form, but also of the values that functions have captured.
Value rt_closed_normal_form(Value value);

// pull_tab.c: the alternative that the running task took at a pulled choice, or 0 if it took none yet.
Value rt_pulled_side(Value pulled);

// foreign.c: follows links and decided choices in a value that has been evaluated.
Value rt_resolve_links(Value value);
static inline Value rt_resolve(Value value) { return RT_IS_EVALUATED(value) ? value : rt_resolve_links(value); }

// numbers.c

// `text` is one or more decimal digits, perhaps after a minus.
Value rt_int_from_decimal(const char *text);
// `whole` is finite, and has no fraction.
Value rt_int_from_whole(double whole);
char *rt_int_to_decimal(Value value);

// text.c

// The string is unpacked as it is needed, so the bytes must outlive its use.
Value rt_text(const char *bytes, size_t length, Value rest);

// errors.c

typedef struct {
    CurryErrorKind kind;
    const char *message;
    size_t length;
    const RtSite *site; // may be NULL
} RtError;

static inline bool rt_is_error(Value failure) { return !(failure & 1); }
static inline const RtSite *rt_failure_site(Value failure) { return (const RtSite *)(failure & 0xFFFFFFFEU); }
static inline uint32_t rt_failure_level(Value failure) { return (uint32_t)(failure >> 32); }
// Whether any action has asked to catch failures.
extern bool rt_may_catch;
// "No value: …", for a failure that is no error.
const char *rt_describe_failure(Value failure);
// Ends the program with a message on standard error and the status 1.
_Noreturn void rt_fatal(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void rt_report_error(const RtError *error);
char *rt_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
