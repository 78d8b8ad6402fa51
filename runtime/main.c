// main.c: the start and the end of a compiled program.
#include "runtime/output.h"
#include "runtime/resources.h"
#include "runtime/search.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { KILOBYTE = 1024, VALUES_SHOWN_AT_ONCE = 1024 };

RunOptions rt_options;
RtCounts rt_counts;
uintptr_t rt_lowest_stack;

static int argument_count;
static char **arguments;
static bool is_terminal, has_unflushed_values;

int curry_argument_count(void) { return argument_count; }
char **curry_arguments(void) { return arguments; }

static void print_stats(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    double seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    fprintf(stderr,
            "CPU time:       %.3f s\npeak memory:    %.1f MB\ncollections:    %zu\ntasks:          %llu\n"
            "choices:        %llu\npull-tab steps: %llu\nmap entries:    %llu\n",
            seconds, (double)usage.ru_maxrss / KILOBYTE, rt_collection_count(), (unsigned long long)rt_counts.tasks,
            (unsigned long long)rt_counts.choices, (unsigned long long)rt_counts.pull_tab_steps,
            (unsigned long long)rt_counts.map_entries);
}

_Noreturn void curry_exit(int status) {
    if (!output_finish() && status == 0) status = RT_STATUS_ERROR;
    if (rt_options.stats) print_stats();
    exit(status);
}

void rt_flush_values(void) {
    if (!has_unflushed_values) return;
    has_unflushed_values = false;
    output_flush(&output_standard);
    if (output_standard.error) curry_exit(RT_STATUS_ERROR); // which reports it
}

static bool user_wants_more(void) {
    fputs("More values? [Y(es)/n(o)/a(ll)] ", stderr);
    char line[64];
    ssize_t length = read(STDIN_FILENO, line, sizeof line);
    if (length > 0 && (*line == 'a' || *line == 'A')) rt_options.interactive = false;
    return length > 0 && *line != 'n' && *line != 'N';
}

bool rt_wants_more_values(uint64_t count) {
    has_unflushed_values = true;
    // The first values show at once. Later ones are batched, at most for a time slice.
    if (is_terminal || rt_options.interactive || count < VALUES_SHOWN_AT_ONCE) rt_flush_values();
    if (count == rt_options.value_limit) return false;
    return !rt_options.interactive || !search_has_more(rt_search) || user_wants_more();
}

static void read_options(const char *defaults) {
    if (run_options_read(&rt_options, defaults, getenv(LAUNCH_OPTIONS_VARIABLE))) {
        unsetenv(LAUNCH_OPTIONS_VARIABLE);
        if (rt_options.strategy == STRATEGY_BACKTRACK) rt_options.order = SEARCH_DEPTH_FIRST;
        return;
    }
    fprintf(stderr, "error: in CCURRY_OPTIONS: %s\n", rt_options.error);
    exit(RT_STATUS_USAGE);
}

static int report(Outcome outcome) {
    output_flush(&output_standard);
    if (outcome.values == 0 && outcome.is_circular) rt_fatal("a value depends on itself, so its evaluation cannot end");
    if (outcome.suspension)
        fprintf(stderr, "%s suspended: %s\n", outcome.values ? "Another branch is" : "The evaluation is",
                outcome.suspension);
    if (outcome.values > 0) return 0;
    if (!outcome.suspension) fprintf(stderr, "%s\n", rt_describe_failure(outcome.last_failure));
    return RT_STATUS_NO_VALUE;
}

int rt_main(int argc, char **argv, Value (*goal)(void), bool is_action, const char *default_options) {
    argument_count = argc;
    arguments = argv;
    resources_reserve_standard_streams();
    is_terminal = isatty(STDOUT_FILENO);
    rt_lowest_stack = rt_stack_pointer() - resources_reserve_stack();
    read_options(default_options);
    output_start();
    rt_start_heap(rt_options.max_heap);
    if (*rt_options.search_tree) tree_open(rt_options.search_tree);
    curry_exit(report(machine_run(goal, is_action)));
}
