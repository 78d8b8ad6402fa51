// main.c: the start and the end of a compiled program.
#include "runtime/search.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { STATUS_ERROR = 1, STATUS_NO_VALUE = 2, STATUS_USAGE = 64 };
enum { KILOBYTE = 1024, LARGEST_STACK = 8 * KILOBYTE * KILOBYTE };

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
    tree_close();
    if (fflush(NULL) != 0 || (status == 0 && ferror(stdout))) {
        if (status == 0) fprintf(stderr, "error: cannot write the output: %s\n", strerror(errno));
        status = status ? status : STATUS_ERROR;
    }
    if (rt_options.stats) print_stats();
    exit(status);
}

static void check_output(void) {
    if (ferror(stdout)) rt_fatal("cannot write the output: %s", strerror(errno));
}

void rt_flush_values(void) {
    if (!has_unflushed_values) return;
    has_unflushed_values = false;
    fflush(stdout);
    check_output();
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
    if (is_terminal || rt_options.interactive || count < KILOBYTE) rt_flush_values();
    check_output();
    if (count == rt_options.value_limit) return false;
    return !rt_options.interactive || !search_has_more(rt_search) || user_wants_more();
}

// Loops in native code do not look at a flag, so the handler itself saves what was written. At worst it cuts the one
// write that it interrupts.
static void stop_on_interrupt(int signal_number) {
    tree_close(); // NOLINT(bugprone-signal-handler,cert-sig30-c)
    fflush(NULL); // NOLINT(bugprone-signal-handler,cert-sig30-c)
    raise(signal_number);
}

static void handle_signals(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    struct sigaction previous;
    if (sigaction(SIGINT, NULL, &previous) == 0 && previous.sa_handler == SIG_IGN) return;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = stop_on_interrupt, .sa_flags = SA_RESETHAND | SA_NODEFER},
              NULL);
}

// Half of the stack is left for the arguments and environment, the collector, GMP and C code.
static uintptr_t lowest_stack(void) {
    struct rlimit limit;
    bool is_small = getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < LARGEST_STACK;
    return rt_stack_pointer() - (is_small ? limit.rlim_cur : LARGEST_STACK) / 2;
}

static void read_options(const char *defaults) {
    if (run_options_read(&rt_options, defaults, getenv(LAUNCH_OPTIONS_VARIABLE))) {
        unsetenv(LAUNCH_OPTIONS_VARIABLE);
        if (rt_options.strategy == STRATEGY_BACKTRACK) rt_options.order = SEARCH_DEPTH_FIRST;
        return;
    }
    fprintf(stderr, "error: in CCURRY_OPTIONS: %s\n", rt_options.error);
    exit(STATUS_USAGE);
}

static int report(Outcome outcome) {
    fflush(stdout);
    if (outcome.values == 0 && outcome.is_circular) rt_fatal("a value depends on itself, so its evaluation cannot end");
    if (outcome.suspension)
        fprintf(stderr, "%s suspended: %s\n", outcome.values ? "Another branch is" : "The evaluation is",
                outcome.suspension);
    if (outcome.values > 0) return 0;
    if (!outcome.suspension) fprintf(stderr, "%s\n", rt_describe_failure(outcome.last_failure));
    return STATUS_NO_VALUE;
}

int rt_main(int argc, char **argv, Value (*goal)(void), bool is_action, const char *default_options) {
    argument_count = argc;
    arguments = argv;
    is_terminal = isatty(STDOUT_FILENO);
    rt_lowest_stack = lowest_stack();
    read_options(default_options);
    handle_signals();
    rt_start_heap();
    if (*rt_options.search_tree) tree_open(rt_options.search_tree);
    curry_exit(report(machine_run(goal, is_action)));
}
