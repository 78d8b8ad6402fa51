#include "runtime/graph/task.h"

Task rt_task;

const RecordLayout task_pending_layout =
    RECORD_LAYOUT(Pending, RECORD_POINTER(Pending, below, task_pending_layout), RECORD_VALUE(Pending, node),
                  RECORD_POINTER(Pending, wait, node_wait_layout));
const RecordLayout task_layout = RECORD_LAYOUT(
    Task, RECORD_VALUE(Task, node), RECORD_POINTER(Task, pending, task_pending_layout), RECORD_FRAMES(Task, frames));

static Value resume_last(RtFrame *frame, Value value) {
    (void)frame;
    return value;
}

const RtFrameShape task_last_frame = {.resume = resume_last, .flags = RT_TAKES_VARIABLE};

bool task_unwind_to(uint8_t flag) {
    if (task_has_pending_with(flag)) {
        while (!frame_has_flag(rt_task.pending->wait->frames, flag)) rt_task.pending = rt_task.pending->below;
        return true;
    }
    if (!rt_task.frames || !frame_has_flag(rt_task.frames, flag)) return false;
    rt_task.pending = NULL;
    return true;
}
