#include "runtime/graph/task.h"

Task rt_task;

const RecordLayout task_pending_layout =
    RECORD_LAYOUT(Pending, RECORD_POINTER(Pending, below, task_pending_layout), RECORD_VALUE(Pending, node),
                  RECORD_POINTER(Pending, wait, node_wait_layout));

const RecordLayout task_process_layout =
    RECORD_LAYOUT(Process, RECORD_VALUE(Process, node), RECORD_POINTER(Process, pending, task_pending_layout),
                  RECORD_FRAMES(Process, frames));

const RecordLayout task_wait_list_layout = RECORD_LAYOUT(
    WaitList, RECORD_POINTER(WaitList, earlier, task_wait_list_layout),
    RECORD_POINTER(WaitList, process, task_process_layout), RECORD_POINTER(WaitList, joined, task_wait_list_layout));

const RecordLayout task_ready_layout = RECORD_LAYOUT(Ready, RECORD_POINTER(Ready, next, task_ready_layout),
                                                     RECORD_POINTER(Ready, process, task_process_layout));

const RecordLayout task_watch_layout =
    RECORD_LAYOUT(Watch, RECORD_POINTER(Watch, next, task_watch_layout), RECORD_VALUE(Watch, variable),
                  RECORD_POINTER(Watch, process, task_process_layout), RECORD_VALUE(Watch, constraint));

const RecordLayout task_agenda_layout = RECORD_LAYOUT(
    Agenda, RECORD_POINTER(Agenda, ready, task_ready_layout), RECORD_POINTER(Agenda, interrupted, task_ready_layout),
    RECORD_POINTER(Agenda, watches, task_watch_layout), RECORD_POINTER(Agenda, stopped_main, task_process_layout));

const RecordLayout task_layout =
    RECORD_LAYOUT(Task, RECORD_VALUE(Task, node), RECORD_POINTER(Task, pending, task_pending_layout),
                  RECORD_FRAMES(Task, frames), RECORD_POINTER(Task, agenda, task_agenda_layout));

const Watch *task_new_watch(Watch contents, const Watch *next) {
    Watch *watch = RECORD_NEW(Watch, task_watch_layout);
    *watch = contents;
    watch->next = next;
    return watch;
}

static Value resume_last(RtFrame *frame, Value value) {
    (void)frame;
    return value;
}

const RtFrameShape task_last_frame = {.resume = resume_last, .flags = RT_TAKES_VARIABLE};

bool task_unwind_to(uint16_t flag) {
    if (task_has_pending_with(flag)) {
        while (!frame_has_flag(rt_task.pending->wait->frames, flag)) rt_task.pending = rt_task.pending->below;
        return true;
    }
    if (!rt_task.frames || !frame_has_flag(rt_task.frames, flag)) return false;
    rt_task.pending = NULL;
    return true;
}
