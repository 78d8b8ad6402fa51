#include "runtime/machine/unwinding.h"

#include "runtime/machine/resume.h"

Step unwinding_step(Value failure) {
    if (!failure_is_error(failure) && task_has_pending_with(RT_SURVIVES_FAILURE)) {
        task_unwind_to(RT_SURVIVES_FAILURE);
        state_set_level(rt.depth);
        return resume_top_at_depth(node_new(&rt_failed_shape, failure));
    }
    if (rt_task.pending && !task_is_pending_still(rt_task.pending)) {
        task_pop_pending();
        return WALK;
    }
    if (rt_task.pending || rt_task.frames) {
        rt.failure = failure;
        return resume_top_with_failure();
    }
    if (!rt_search->capsule) error_report((const Error *)failure);
    return results_raise(failure);
}
