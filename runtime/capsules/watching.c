// Each variable gets a small process of the caller, and the first of these to be woken binds a signal.
#include "runtime/capsules/watching.h"

#include "runtime/capsules/capsule.h"
#include "runtime/graph/resolve.h"
#include "runtime/logic/binding.h"

enum { LITERALS, SIGNAL, WATCHER_SAVED };

static Value resume_watcher(RtFrame *frame, Value ignored) {
    (void)ignored;
    if (variable_is_unbound(frame->saved[SIGNAL])) binding_make(frame->saved[SIGNAL], RT_UNIT);
    return RT_UNIT;
}

static const RtFrameShape watcher_frame = {
    .resume = resume_watcher, .size = WATCHER_SAVED, .raw_words = 1, .flags = RT_OWN_PATTERNS | RT_NARROWS_LAST};

static bool is_any_bound(const Watch *watches) {
    for (const Watch *watch = watches; watch; watch = watch->next)
        if (!variable_is_unbound(resolve_value(watch->variable))) return true;
    return false;
}

static Value start_watchers(const Watch *watches) {
    Value signal = rt_new_variable();
    for (const Watch *watch = watches; watch; watch = watch->next) {
        rt_freeze2(&watcher_frame, (Value)watch->literals, signal);
        process_start(process_of_frames(watch->variable));
    }
    return signal;
}

enum { THEN, CAPSULE, SAVED };

// A variable may be bound already, at a level that was swapped out while the search ran.
static Value resume_at_depth(RtFrame *frame, Value ignored) {
    (void)ignored;
    const Watch *watches = capsule_of(frame->saved[CAPSULE])->watches;
    rt_await(is_any_bound(watches) ? RT_UNIT : start_watchers(watches));
    return rt_freeze1((const RtFrameShape *)frame->saved[THEN], frame->saved[CAPSULE]);
}

void watching_begin(Value node, const Watch *watches, const RtFrameShape *then) {
    static const RtFrameShape shape = {
        .resume = resume_at_depth, .size = SAVED, .raw_words = 1, .flags = RT_AT_DEPTH | RT_HOLDS_SEARCH};
    Capsule *capsule = capsule_of(node);
    RT_ASSERT(capsule->is_sealed && watches);
    capsule->watches = watches;
    rt_freeze2(&shape, (Value)then, capsule_new_node(capsule));
    RT_BEGIN_PAUSE();
    rt_suspend(node);
}
