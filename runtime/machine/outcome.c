#include "runtime/machine/outcome.h"

#include "runtime/capsules/results.h"
#include "runtime/graph/errors.h"
#include "runtime/graph/variables.h"
#include "runtime/logic/processes.h"
#include "runtime/machine/action.h"
#include "runtime/machine/steering.h"
#include "runtime/machine/waiting_sites.h"
#include "runtime/observing/whereabouts.h"
#include "runtime/search/search.h"
#include "runtime/search/tree_trace.h"
#include "runtime/system/output.h"
#include "runtime/system/program.h"

#include <unistd.h>

enum { VALUES_SHOWN_AT_ONCE = 1024 };

Outcome rt_outcome;

static bool is_terminal, has_unflushed_values;
static Chain chain_of_cycle;
static Chain chain_of_failure; // of the last branch
static const RtSite *site_of_chain;

void outcome_start(bool is_action) {
    rt_outcome.is_action = is_action;
    is_terminal = isatty(STDOUT_FILENO);
}

void outcome_flush_values(void) {
    if (!has_unflushed_values) return;
    has_unflushed_values = false;
    output_flush(&output_standard);
    if (output_standard.error) curry_exit(PROGRAM_STATUS_ERROR); // which reports it
}

static bool user_wants_more(void) {
    fputs("More values? [Y(es)/n(o)/a(ll)] ", stderr);
    char line[64];
    ssize_t length = read(STDIN_FILENO, line, sizeof line);
    if (length > 0 && (*line == 'a' || *line == 'A')) rt_options.interactive = false;
    return length > 0 && *line != 'n' && *line != 'N';
}

bool outcome_count_value(void) {
    rt_outcome.values++;
    has_unflushed_values = true;
    // The first values show at once. Later ones are batched, at most for a time slice.
    if (is_terminal || rt_options.interactive || rt_outcome.values < VALUES_SHOWN_AT_ONCE) outcome_flush_values();
    if (rt_outcome.values == rt_options.value_limit) return false;
    return !rt_options.interactive || search_is_sole_task() || user_wants_more();
}

// One that `spawnConstraint` started does not hold the value back.
static void note_unsolved_constraint(void) {
    for (const Watch *watch = task_watches(); watch && !rt_outcome.suspension; watch = watch->next) {
        if (watch->kind != WATCH_SPAWNED || !variable_is_unbound(watch->variable)) continue;
        waiting_sites_note_constraint(watch->constraint);
        rt_outcome.suspension = waiting_sites_describe();
    }
}

Step outcome_found(Value value) {
    if (value == PROCESS_ENDED) return NEXT_PROCESS;
    if (tree_is_traced) tree_add_leaf(TREE_VALUE, NULL);
    if (rt_search->capsule) return results_found(value);
    note_unsolved_constraint();
    if (rt_outcome.is_muted)
        rt_outcome.muted_values++;
    else if (steering.found_value)
        steering.found_value();
    else if (!outcome_count_value() || rt_outcome.is_action)
        return STOP;
    search_end_task();
    return NEXT_TASK;
}

void outcome_note_cycle(void) {
    if (!rt_outcome.is_circular) whereabouts_add_callers(&chain_of_cycle);
    rt_outcome.is_circular = true;
}

_Noreturn static void report_cycle(void) {
    fputs("error: a value depends on itself, so its evaluation cannot end\n", stderr);
    chain_print(&chain_of_cycle, NULL);
    curry_exit(PROGRAM_STATUS_ERROR);
}

void outcome_note_failure(Value failure) {
    if (rt_outcome.values > 0 || action_waiting) return;
    rt_outcome.last_failure = failure;
    if (search_has_more(rt_search)) return;
    // In a row every branch seems to be the last. Chance decides which one is, so any chain of the site will do.
    const RtSite *site = failure_site(failure);
    if (search_is_divided && site && site == site_of_chain) return;
    site_of_chain = site;
    chain_of_failure = (Chain){0};
    chain_add_site(&chain_of_failure, site);
    trail_add_to_chain(&chain_of_failure);
    whereabouts_add_callers(&chain_of_failure);
}

static void report_failure(void) {
    fprintf(stderr, "%s\n", failure_describe(rt_outcome.last_failure));
    chain_print(&chain_of_failure, failure_site(rt_outcome.last_failure));
    if (rt_counts.tasks > 2 && !rt_outcome.is_action && !rt_options.lists_failures)
        fputs("  hint: `--failures` lists where the other branches have failed\n", stderr);
}

void outcome_explain(void) {
    if (rt_outcome.explanation)
        fputs(rt_outcome.explanation, stderr);
    else if (rt_outcome.suspension)
        waiting_sites_explain();
    else
        report_failure();
}

// The values may all be in other shards. That is no fault, and mpirun would stop those shards for another status.
int outcome_status(void) {
    bool is_shard = rt_options.shard_count > 1 && !rt_outcome.is_action;
    return rt_outcome.values > 0 || is_shard ? 0 : PROGRAM_STATUS_NO_VALUE;
}

int outcome_report(void) {
    int status = outcome_status();
    bool is_cut = rt_outcome.is_cut_at_depth || rt_outcome.is_cut_at_time;
    output_conclude(&output_standard);
    if (status != 0 && rt_outcome.is_circular) report_cycle();
    if (rt_outcome.values == 0 && rt_outcome.is_circular) fputs("A value in this shard depends on itself\n", stderr);
    if (rt_outcome.suspension)
        fprintf(stderr, "%s suspended: %s\n", status == 0 ? "Another branch is" : "The evaluation is",
                rt_outcome.suspension);
    if (status != 0 && !is_cut) outcome_explain();
    return status;
}
