// The first worker is a copy of the action's process. It forgets the rest of the action, and makes the expression the
// goal of the program's search. So its choices are divided like those of any goal, and it can have no effect.
#include "runtime/library/parallel.h"

#include "runtime/ccurry.h"
#include "runtime/graph/resolve.h"
#include "runtime/logic/normal_form.h"
#include "runtime/machine/action.h"
#include "runtime/machine/effects.h"
#include "runtime/machine/machine.h"
#include "runtime/machine/steering.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"
#include "runtime/workers/bound.h"
#include "runtime/workers/crew.h"
#include "runtime/workers/division.h"
#include "runtime/workers/packing.h"
#include "runtime/workers/shards.h"
#include "runtime/workers/worker.h"

#include <errno.h>
#include <string.h>

// The worker

// What a message has before the text of the error. Sites are constants of the program.
typedef struct {
    Error error;
    Chain chain;
} ErrorHead;

static bool has_costs; // each value is a pair of a cost and a result

static _Noreturn void send_error(void) {
    RT_ASSERT(failure_is_error(rt.failure));
    failure_leave_trail(rt.failure);
    const Error *error = (const Error *)rt.failure;
    ErrorHead head = {.error = *error};
    chain_add_site(&head.chain, error->origin); // which the leader's primitive will replace by its own
    chain_add_chain(&head.chain, error->chain);
    Bytes message = {0};
    bytes_add(&message, &head, sizeof head);
    bytes_add(&message, error->message, error->length);
    worker_end_with(MESSAGE_ERROR, message.items, message.length);
}

static Value resume_catch(RtFrame *frame, Value result) {
    (void)frame;
    if (!result) send_error();
    return result;
}

static Value send_value(Value value) {
    static Bytes packed;
    if (rt_outcome.is_muted) return RT_UNIT;
    const char *obstacle = packing_pack(value, &packed);
    if (obstacle) return curry_raise(CURRY_IO_ERROR, "a value of a parallel search cannot hold %s", obstacle);
    worker_send_value(packed.items, packed.length);
    if (has_costs) {
        packing_pack(RT_FIELD(resolve_value(value), 0), &packed);
        bound_set(&packed);
    }
    return RT_UNIT;
}

static Value resume_normal_form(RtFrame *frame, Value ignored) {
    (void)ignored;
    return send_value(frame->saved[0]);
}

static Value resume_value(RtFrame *frame, Value value) {
    (void)frame;
    static const RtFrameShape normal_frame = {.resume = resume_normal_form, .size = 1};
    return rt_normal_form(value) ? send_value(value) : rt_freeze1(&normal_frame, value);
}

// The task's own frames have sent it.
static void pass_over_value(void) {}

static Value best_cost(void) {
    const char *bound = bound_get();
    return bound ? packing_unpack(bound) : 0;
}

static _Noreturn void search_as_worker(Value expression) {
    static const RtFrameShape value_frame = {.resume = resume_value, .flags = RT_TAKES_VARIABLE};
    static const RtFrameShape catch_frame = {.resume = resume_catch, .flags = RT_CATCHES};
    action_drop_other_tasks();
    rt_outcome = (Outcome){0};
    rt_freeze0(&value_frame);
    rt_freeze0(&catch_frame);
    rt_freeze0(&task_last_frame);
    rt_task = (Task){.node = expression, .frames = frame_take_all()};
    steering = (Steering){.found_value = pass_over_value};
    if (has_costs) search_best_cost = best_cost;
    division_begin();
    machine_run();
    worker_finish();
}

// The shards must cut the same tree into parts, so that may not depend on what has been found. A long spine may: once
// it is pruned, nothing that is left of it matters, however its steps are counted.
CurryValue Control_Search_Parallel_boundFor(CurryValue ignored) {
    (void)ignored;
    Value cost = search_best_cost && !shards_are_expanding() ? search_best_cost() : 0;
    return cost ? curry_cons(cost, RT_NIL) : RT_NIL;
}

// The leader

void parallel_prepare_shard(void) { shards_prepare(); }

// A later search may depend on the values of an earlier one, and would then be another tree in each shard.
static const char *reason_against_search(void) {
    if (rt_search->capsule || worker_board || (!rt_outcome.is_action && rt_options.shard_count > 1))
        return "a parallel search cannot start within another search";
    if (rt_options.shard_count > 1 && !shards_are_repeating())
        return "`--shard` can divide only one parallel search of a run, and this is the second";
    return NULL;
}

// `seconds` is an empty list, unless the values have costs.
static Value start_workers(Value seconds, Value expression) {
    const char *reason = reason_against_search();
    if (reason) return curry_raise(CURRY_IO_ERROR, "%s", reason);
    Crew *crew = curry_allocate(sizeof *crew);
    has_costs = crew->has_grace = !curry_is_nil(seconds);
    if (has_costs) crew->deadline = resources_clock_seconds() + curry_to_double(curry_field(seconds, 0));
    Birth birth = crew_start(crew);
    if (birth == BIRTH_FAILED)
        return curry_raise(CURRY_IO_ERROR, "cannot start a parallel search: %s", strerror(errno));
    if (birth == BIRTH_IN_NEW_WORKER) search_as_worker(expression);
    shards_end_repeating();
    return curry_pointer(crew);
}

// The worker never returns from this call, and needs the whole stack.
CurryValue Control_Search_Parallel_startSearch(CurryValue seconds, CurryValue expression) {
    return effect_after_pause(start_workers, seconds, expression);
}

static Value raise_sent_error(Report report) {
    const ErrorHead *head = (const ErrorHead *)report.bytes;
    Error error = head->error;
    error.chain = memcpy(heap_allocate_bytes(sizeof(Chain)), &head->chain, sizeof(Chain));
    error.message = memcpy(curry_allocate(error.length + 1), head + 1, error.length);
    return error_raise(error);
}

CurryValue Control_Search_Parallel_nextValue(CurryValue search) {
    Crew *crew = curry_to_pointer(search);
    Report report = crew_receive(crew);
    if (report.kind == REPORT_VALUE) return curry_cons(packing_unpack(report.bytes), RT_NIL);
    if (report.kind == REPORT_ERROR) return raise_sent_error(report);
    crew->is_late = report.kind == REPORT_LATE;
    if (crew->suspension)
        return curry_raise(CURRY_FAIL_ERROR, "A branch of a parallel search is suspended: %s", crew->suspension);
    if (crew->ending.is_circular)
        return curry_raise(CURRY_IO_ERROR, "a value depends on itself, so its evaluation cannot end");
    return RT_NIL;
}

CurryValue Control_Search_Parallel_isComplete(CurryValue search) {
    const Crew *crew = curry_to_pointer(search);
    return curry_bool(!crew->is_late && !crew->ending.is_cut_at_depth);
}

CurryValue Control_Search_Parallel_stopSearch(CurryValue search) {
    crew_stop(curry_to_pointer(search));
    return curry_unit();
}
