// processes.h: the parts of a task that wait for variables, and go on when these are bound.
//
// A task starts as one process, its main one. When one side of `&` has to wait, that side becomes a process of its own
// and is *parked* in the variable, while the other side goes on. Binding the variable wakes it, ahead of the binder.
// All this lies in the task's agenda and in entries of variables, so each alternative of a choice has its own
// processes.
#ifndef CCURRY_RUNTIME_LOGIC_PROCESSES_H
#define CCURRY_RUNTIME_LOGIC_PROCESSES_H

#include "runtime/graph/task.h"

// The last frame of each process but the main one. It gives PROCESS_ENDED.
extern const RtFrameShape process_last_frame;
#define PROCESS_ENDED ((Value)&process_last_frame)

// A process that gives `node` to the frames that have just been frozen.
const Process *process_of_frames(Value node);
// The state of the running process, which stops running.
const Process *process_stop(void);
// The process runs next. The running one is interrupted at its next poll, and goes on after it.
void process_start(const Process *process);
// Adds it to the wait list of an unbound variable that the running search may bind.
void process_park(const Process *process, Value variable);
// Adds to the task's watches.
void process_watch(Watch watch);
// For the wait list of a variable that has just been bound to `value`.
void process_wake(const WaitList *list, Value value);
// Starts the processes whose variable of a set function's argument is bound by now. Gives whether there was one.
bool process_wake_outside(void);

// For the machine, when the fuel is below 0: if that was an interrupt, gives the fuel back, and switches to the process
// that is to run next.
void process_take_interrupt(void);
// After the running process has stopped or ended: switches to the next. Gives false if none is ready.
bool process_take_next(void);
// Makes it the running one, in a task that has none.
void process_begin(const Process *process);
// Makes each ready process look again at what its nearest frame with RT_SURVIVES_FAILURE awaits.
void process_rewind_ready(void);

// What native code returns instead of `result` if it may have woken a process, so as to let that run first.
static inline Value process_yield(Value result) { return RT_UNLIKELY(rt.fuel < 0) ? rt_await(result) : result; }

// The level that a variable would have without its wait list.
static inline uint32_t process_home_level(Value variable) {
    const WaitList *list = (const WaitList *)RT_FIELD(variable, 0);
    return list ? list->home_level : RT_LEVEL(variable);
}

#endif
