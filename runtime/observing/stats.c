#include "runtime/observing/stats.h"

#include "runtime/collector/collector.h"
#include "runtime/system/resources.h"

#include <inttypes.h>
#include <stdio.h>

enum { KILOBYTE = 1024 };

static struct {
    size_t count;
    Figures figures;
    double cpu_seconds;
    long peak_kilobytes; // of the largest
} workers;

Figures stats_own_figures(void) {
    return (Figures){{
        [FIGURE_BYTES] = collector_allocated_bytes(),
        [FIGURE_COLLECTIONS] = collector_run_count(),
        [FIGURE_OLD_COLLECTIONS] = old_heap_collection_count(),
        [FIGURE_TASKS] = rt_counts.tasks,
        [FIGURE_CHOICES] = rt_counts.choices,
        [FIGURE_PULL_TAB_STEPS] = rt_counts.pull_tab_steps,
        [FIGURE_MAP_ENTRIES] = rt_counts.map_entries,
    }};
}

void stats_add_worker(const Figures *figures, const struct rusage *usage) {
    workers.count++;
    for (size_t i = 0; i < FIGURE_COUNT; i++) workers.figures.of[i] += figures->of[i];
    workers.cpu_seconds += resources_cpu_seconds_in(usage);
    if (usage->ru_maxrss > workers.peak_kilobytes) workers.peak_kilobytes = usage->ru_maxrss;
}

void stats_print(void) {
    static const char *const titles[FIGURE_COUNT] = {
        [FIGURE_BYTES] = "allocated bytes:",
        [FIGURE_COLLECTIONS] = "collections:",
        [FIGURE_OLD_COLLECTIONS] = "  of old heap:",
        [FIGURE_TASKS] = "tasks:",
        [FIGURE_CHOICES] = "choices:",
        [FIGURE_PULL_TAB_STEPS] = "pull-tab steps:",
        [FIGURE_MAP_ENTRIES] = "map entries:",
    };
    long peak = (long)(resources_peak_memory() / KILOBYTE);
    if (workers.peak_kilobytes > peak) peak = workers.peak_kilobytes;
    fprintf(stderr, "CPU time:        %.3f s\n", resources_cpu_seconds() + workers.cpu_seconds);
    fprintf(stderr, "peak memory:     %.1f MB\n", (double)peak / KILOBYTE);
    Figures own = stats_own_figures();
    for (size_t i = 0; i < FIGURE_COUNT; i++)
        fprintf(stderr, "%-17s%" PRIu64 "\n", titles[i], own.of[i] + workers.figures.of[i]);
    if (workers.count > 0) fprintf(stderr, "workers:         %zu\n", workers.count);
}
