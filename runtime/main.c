// main.c: the start and the end of a compiled program.
#include "runtime/runtime.h"

#include "runtime/collector/collector.h"
#include "runtime/machine/machine.h"
#include "runtime/machine/outcome.h"
#include "runtime/search/tree_trace.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/resource.h>

enum { KILOBYTE = 1024 };

static double seconds_of(struct timeval time) { return (double)time.tv_sec + (double)time.tv_usec / 1e6; }

static void print_stats(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    fprintf(stderr, "CPU time:        %.3f s\n", seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime));
    fprintf(stderr, "peak memory:     %.1f MB\n", (double)usage.ru_maxrss / KILOBYTE);
    fprintf(stderr, "allocated bytes: %zu\n", collector_allocated_bytes());
    fprintf(stderr, "collections:     %zu\n", collector_run_count());
    fprintf(stderr, "  of old heap:   %zu\n", old_heap_collection_count());
    fprintf(stderr, "tasks:           %" PRIu64 "\n", rt_counts.tasks);
    fprintf(stderr, "choices:         %" PRIu64 "\n", rt_counts.choices);
    fprintf(stderr, "pull-tab steps:  %" PRIu64 "\n", rt_counts.pull_tab_steps);
    fprintf(stderr, "map entries:     %" PRIu64 "\n", rt_counts.map_entries);
}

int rt_main(int argc, char **argv, Value (*goal)(void), bool is_action, const char *default_options) {
    uintptr_t lowest_stack = rt_stack_pointer() - resources_reserve_stack();
    program_start(argc, argv, default_options);
    if (rt_options.stats) program_report_at_exit(print_stats);
    heap_start(rt_options.max_heap);
    outcome_start(is_action);
    if (*rt_options.search_tree) tree_open(rt_options.search_tree);
    machine_run(goal, lowest_stack);
    curry_exit(outcome_report());
}
