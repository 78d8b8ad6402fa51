#include "runtime/workers/division.h"

#include "runtime/machine/outcome.h"
#include "runtime/machine/slices.h"
#include "runtime/machine/steering.h"
#include "runtime/runtime.h"
#include "runtime/system/output.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"
#include "runtime/workers/crew.h"
#include "runtime/workers/parts.h"
#include "runtime/workers/rows.h"
#include "runtime/workers/shards.h"
#include "runtime/workers/sharing.h"
#include "runtime/workers/spine.h"
#include "runtime/workers/worker.h"

#include <errno.h>
#include <string.h>

static Step end_slice(void) {
    if (worker_board) worker_report();
    if (rows_should_be_left()) return rows_leave();
    if (spine_is_walked()) {
        if (!shards_are_dealing() && !rows_has_one()) return sharing_end_walk();
        if (!rt_search->capsule) level_settle();
        return WALK; // there is only one task, and its capsules take no turns
    }
    if (shards_need_turn()) {
        parts_pause_task();
        return shards_deal_more(false);
    }
    if (worker_board && sharing_is_due()) return sharing_begin();
    return slice_take_turns();
}

static void look_for_free_seat(void) {
    if (!worker_board) return;
    worker_report();
    if (rt.fuel > 0 && (rows_should_be_left() || sharing_is_due())) rt.fuel = 0;
}

static Step run_dry(void) {
    if (rows_has_one()) {
        if (rows_is_between_claims()) sharing_invite_to_row();
        return rows_go_on();
    }
    if (shards_have_more()) return shards_deal_more(true);
    if (worker_board) worker_finish();
    return STOP;
}

static void steer_as_usual(void) {
    steering.end_slice = end_slice;
    steering.after_collection = look_for_free_seat;
    steering.run_dry = run_dry;
}

void division_begin(void) {
    steer_as_usual();
    if (rt_options.shard_count > 1) shards_begin();
}

// The goal

static const double seconds_before_workers = 0.02;

static void print_values(Crew *crew) {
    search_is_divided = true;
    for (Report report = crew_receive(crew); report.kind == REPORT_VALUE; report = crew_receive(crew)) {
        output_write(&output_standard, report.bytes, report.length);
        if (!outcome_count_value()) break;
    }
    crew_stop(crew);
    rt_outcome.is_circular |= crew->ending.is_circular;
    if (crew->suspension) rt_outcome.suspension = crew->suspension;
    rt_outcome.explanation = crew->explanation;
}

// No worker can start while the prompt has printed a part of a list.
static bool may_start_workers(void) {
    return !shards_are_dealing() && search_has_more(&search_of_program) && !output_standard.ending;
}

static void cut_long_slice_short(void) {
    if (rt.fuel > 0 && may_start_workers() && resources_cpu_seconds() > seconds_before_workers) rt.fuel = 0;
}

// So a small search starts no process.
static Step end_slice_before_workers(void) {
    static Crew crew;
    if (!may_start_workers()) return end_slice();
    Birth birth = crew_start(&crew);
    if (birth == BIRTH_FAILED) program_fatal("cannot start the workers of `-j`: %s", strerror(errno));
    if (birth == BIRTH_IN_OLD_PROCESS) {
        print_values(&crew);
        return STOP;
    }
    steering.found_value = worker_send_printed_value;
    steer_as_usual();
    return end_slice();
}

void rt_divide_goal(void) {
    shards_prepare();
    if (rt_options.jobs > 1 || rt_options.shard_count > 1) division_begin();
    if (rt_options.jobs <= 1) return;
    steering.end_slice = end_slice_before_workers;
    steering.after_collection = cut_long_slice_short;
    worker_start_ticking();
}
