// The sides are solved from left to right, as long as the left one does not have to wait. If it does, it becomes a
// process of its own, the right one goes on, and the result waits for both.
#include "runtime/logic/conjunction.h"

#include "runtime/graph/errors.h"
#include "runtime/graph/nodes.h"
#include "runtime/logic/constraints.h"
#include "runtime/logic/processes.h"

enum { SITE, LEFT, RIGHT, SAVED };

static Value go_on_with_right(Value left, Value right, const RtSite *site) {
    return RT_IS(left, rt_true) ? constraint_solve(right, site) : rt_fail(site);
}

static Value resume_left(RtFrame *frame, Value left) {
    const RtSite *site = (const RtSite *)frame->saved[SITE];
    if (left != FRAME_BLOCKED) return go_on_with_right(left, frame->saved[RIGHT], site);
    Value signal = constraint_spawn(frame->saved[LEFT], site);
    rt_await(frame->saved[RIGHT]);
    constraint_freeze_check(site);
    return constraint_freeze_join(signal, frame->saved[LEFT], site);
}

static const RtFrameShape left_frame = {
    .resume = resume_left, .size = SAVED, .raw_words = 1, .patterns = &constraint_patterns, .flags = RT_CONCURRENT};

Value rt_concurrent_and(Value left, Value right, const RtSite *site) {
    Value known = RT_MUST_PAUSE() ? rt_await(left) : rt_force(left);
    return known ? go_on_with_right(known, right, site) : rt_freeze3(&left_frame, (Value)site, left, right);
}

static Value resume_spawn(RtFrame *frame, Value ignored) {
    (void)ignored;
    Value signal = constraint_spawn(frame->saved[LEFT], (const RtSite *)frame->saved[SITE]);
    process_watch((Watch){.kind = WATCH_SPAWNED, .variable = signal, .constraint = frame->saved[LEFT]});
    return process_yield(RT_UNIT);
}

// Each task that needs the result must get the process, so no older level may share it.
Value rt_spawn_constraint(Value constraint, const RtSite *site) {
    static const RtFrameShape spawn_frame = {.resume = resume_spawn, .size = 2, .raw_words = 1, .flags = RT_AT_DEPTH};
    RT_BEGIN_PAUSE();
    return rt_freeze2(&spawn_frame, (Value)site, constraint);
}
