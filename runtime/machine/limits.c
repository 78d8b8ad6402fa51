// The timer's signal makes native code pause, as Ctrl-C does, so that no value is printed in part. It ends the program
// itself only if that takes too long, as it does in a system call or in C code.
#include "runtime/machine/limits.h"

#include "runtime/capsules/capsule.h"
#include "runtime/ccurry.h"
#include "runtime/machine/outcome.h"
#include "runtime/observing/observers.h"
#include "runtime/system/output.h"
#include "runtime/system/program.h"

#include <inttypes.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

enum { MILLION = 1000000, MICROSECONDS_TO_PAUSE = 200000, MICROSECONDS_OF_GRACE = MILLION };

static volatile sig_atomic_t is_time_up, must_stop, graceful_searches;

static void report(void) {
    if (rt_outcome.is_cut_at_depth)
        fprintf(stderr, "The search was cut short by `--max-depth=%" PRIu64 "`\n", rt_options.max_depth);
    if (rt_outcome.is_cut_at_time)
        fprintf(stderr, "The run was cut short by `--time-limit=%g`\n", rt_options.time_limit);
}

static void set_timer(int64_t microseconds) {
    struct timeval delay = {.tv_sec = microseconds / MILLION, .tv_usec = microseconds % MILLION};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = delay}, NULL);
}

static void stop_without_pause(void) {
    rt_outcome.is_cut_at_time = true;
    program_run_reports();
    _exit(outcome_status());
}

static void handle_timer(int number) {
    if (must_stop) {
        output_stop(number, stop_without_pause);
    } else if (graceful_searches > 0 && !is_time_up) {
        set_timer(MICROSECONDS_OF_GRACE);
    } else {
        must_stop = true;
        rt.stack_limit = HEAP_COLLECTION_IS_DUE;
        set_timer(MICROSECONDS_TO_PAUSE);
    }
    is_time_up = true;
}

void limits_start(void) {
    program_report_at_exit(report);
    limits_watch_depth();
    if (rt_options.time_limit == 0) return;
    output_handle_signal(SIGALRM, handle_timer);
    set_timer((int64_t)(rt_options.time_limit * MILLION) + 1); // 0 would mean never
}

// What looking ahead leaves out depends on the time slices, and the depth of a value should not.
void limits_watch_depth(void) {
    static Observer observer;
    if (rt_options.max_depth == 0) return;
    observers_add(&observer);
    search_make_every_choice();
}

bool limits_count_choice(void) {
    if (rt_options.max_depth == 0) return true;
    if (rt_task.choices == rt_options.max_depth) return false;
    rt_task.choices++;
    return true;
}

Step limits_cut_task(void) {
    rt_outcome.is_cut_at_depth = true;
    if (rt_search->capsule) rt_search->capsule->is_suspended = true;
    search_end_task();
    return NEXT_TASK;
}

void limits_check_time(void) {
    if (!must_stop) return;
    rt_outcome.is_cut_at_time = true;
    curry_exit(outcome_report());
}

void limits_begin_grace(void) { graceful_searches++; }
void limits_end_grace(void) { graceful_searches--; }
bool limits_time_is_up(void) { return is_time_up; }
