// task.h: one branch of a search, as far as it has come.
#ifndef CCURRY_RUNTIME_GRAPH_TASK_H
#define CCURRY_RUNTIME_GRAPH_TASK_H

#include "runtime/graph/nodes.h"

// A waiting node whose awaited value the task is looking for. They form a stack, which never changes: tasks share it.
typedef struct Pending {
    struct Pending *below;
    Value node;
    const Wait *wait;     // if the node no longer holds this, another task has resumed it
    uint32_t dependency;  // the task's, when it came to the node
    uint8_t flags_so_far; // those of the first frames of this one and all below it
} Pending;

typedef struct {
    Value node; // what it evaluates now; 0 if its own frames have made a choice
    Pending *pending;
    RtFrame *frames;     // what follows the last pending node; no node refers to these, so they need no entries
    uint64_t decisions;  // a hash of those in its search, which identifies a result
    uint32_t dependency; // the youngest level that the way from the top pending node to `node` relied on
    uint32_t tree_node;  // its place in the output of --search-tree
} Task;

// What the machine does next: go on with the running task, handle `rt.failure`, find another task, or stop.
typedef enum { WALK, FAIL, NEXT_TASK, STOP } Step;

extern Task rt_task; // the running one
extern const RecordLayout task_layout, task_pending_layout;
// Ends the frames of each task, so that there is always one to resume.
extern const RtFrameShape task_last_frame;

// The frame that needs the value of the task's node.
static inline RtFrame *task_first_frame(void) {
    return rt_task.pending ? rt_task.pending->wait->frames : rt_task.frames;
}

static inline bool task_is_pending_still(const Pending *pending) {
    return node_wait(pending->node) == pending->wait && RT_SHAPE(pending->node) == &rt_waiting_shape;
}

// Goes on to what a waiting node awaits.
RT_HOT void task_push_pending(Value node) {
    const Wait *wait = node_wait(node);
    Pending *below = rt_task.pending;
    uint8_t flags_below = below ? below->flags_so_far : 0;
    Pending *pending = RECORD_NEW(Pending);
    *pending = (Pending){.below = below,
                         .node = node,
                         .wait = wait,
                         .dependency = rt_task.dependency,
                         .flags_so_far = wait->frames->shape->flags | flags_below};
    rt_task.pending = pending;
    rt_task.dependency = 0;
    rt_task.node = wait->awaited;
    rt_counts.pull_tab_steps++;
}

// Comes back to the top pending node.
static inline void task_pop_pending(void) {
    const Pending *pending = rt_task.pending;
    rt_task.node = pending->node;
    rt_task.dependency = pending->dependency;
    rt_task.pending = pending->below;
}

static inline bool task_has_pending_with(uint8_t flag) {
    return rt_task.pending && (rt_task.pending->flags_so_far & flag);
}

// Drops the pending nodes above the nearest frame that has the flag. Gives false if there is none.
bool task_unwind_to(uint8_t flag);

#endif
