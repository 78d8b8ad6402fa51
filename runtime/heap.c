// heap.c: memory from libgc, and its limit.
//
// What this relies on:
// - With interior pointers off, a pointer in the heap or in static data must point to an object's start, while any
//   pointer into an object keeps it alive from the stack or a register. So nodes are never tagged.
// - GC_generic_malloc_many gives cleared objects that are linked through their first word.
// - The start callback runs before marking, so the free lists can be dropped there; the sweep finds them again.
// - A mark procedure may be called on a cleared object on a free list.
#include "runtime/internal.h"

#define GC_THREADS // declares the functions that run under the lock
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    MEGABYTE = 1 << 20,
    // Allocating this much between collections makes their fixed cost small, and still fits a cache.
    LEAST_ALLOCATION = 4 * MEGABYTE,
    GENEROUS_FACTOR = 4,
    GENEROUS_ALLOCATION = 12 * MEGABYTE,
    CLEARED_STACK_WORDS = 512,
    LONGEST_SELECTOR_CHAIN = 1 << 24,
};

void *rt_pools[RT_POOL_COUNT];
static int selector_kind;
static uint64_t heap_limit;
static bool has_frozen; // for the collection that is running
static size_t allocation_until_freezing = SIZE_MAX;

_Noreturn void rt_out_of_memory(void) {
    rt_fatal("out of memory: the program needs more than its limit of %llu MB (see --max-heap)",
             (unsigned long long)(heap_limit / MEGABYTE));
}

static void *refuse_allocation(size_t size) {
    (void)size;
    rt_out_of_memory();
}

static Value allocate_many(size_t words, int kind) {
    if (GC_get_bytes_since_gc() > allocation_until_freezing) rt.stack_limit = RT_COLLECTION_IS_DUE;
    void *nodes = NULL;
    GC_generic_malloc_many(words * sizeof(Value), kind, &nodes);
    if (!nodes) rt_out_of_memory();
    return (Value)nodes;
}

Value rt_refill(size_t size_class) { return allocate_many(2 * size_class, GC_I_NORMAL); }
Value rt_allocate_large(size_t words) { return (Value)GC_malloc(words * sizeof(Value)); }
void *curry_allocate(size_t size) { return GC_malloc(size); }
void *rt_allocate_bytes(size_t size) { return GC_malloc_atomic(size); }
size_t rt_collection_count(void) { return GC_get_gc_no(); }

__attribute__((noinline)) static void clear_stack(void) {
    volatile Value words[CLEARED_STACK_WORDS];
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) words[i] = 0;
}

void rt_collect_garbage(void) {
    rt.awaited = 0;
    clear_stack();
    has_frozen = true;
    GC_gcollect();
    has_frozen = false;
}

void *rt_reallocate(void *memory, size_t size) {
    void *moved = size <= heap_limit ? realloc(memory, size) : NULL;
    if (!moved) rt_out_of_memory();
    return moved;
}

void rt_grow_work_list(RtWorkList *list) {
    list->capacity = list->capacity ? 2 * list->capacity : 256;
    list->items = rt_reallocate(list->items, list->capacity * sizeof(Value));
}

Value rt_new_selector(const RtShape *shape) {
    Value node = rt.free_selectors ? rt.free_selectors : allocate_many(2, selector_kind);
    rt.free_selectors = RT_HEADER(node);
    RT_HEADER(node) = rt.stamp + (Value)shape;
    return node;
}

extern const char start_of_image[] __asm__("__executable_start");
extern char start_of_data[] __asm__("__data_start");
extern char end_of_data[] __asm__("_end");

// The shape of a word that may be no node at all: a stale word can lead the collector to a dead selector, whose
// record has been reused. Gives NULL, or an address that is safe to read.
static const RtShape *doubtful_shape(Value word) {
    if (!word || (Value)GC_base((void *)word) != word) return NULL;
    const RtShape *shape = RT_SHAPE(word);
    bool is_in_image = (Value)shape >= (Value)start_of_image && (Value)(shape + 2) <= (Value)end_of_data;
    return is_in_image && (Value)shape % sizeof(Value) == 0 ? shape : NULL;
}

// The field that a selector stands for, if its record is evaluated for all tasks; else 0.
static Value selected_field(Value value) {
    const RtShape *selector = doubtful_shape(value);
    if (!selector || selector->kind != RT_SELECTOR) return 0;
    Value record = RT_FIELD(value, 0);
    if (doubtful_shape(record) == &rt_result_shape && RT_LEVEL(record) <= rt.settled) record = RT_FIELD(record, 0);
    const RtShape *constructor = doubtful_shape(record);
    uint32_t index = ((const RtSelectorShape *)selector)->index;
    bool is_evaluated = constructor && constructor->header == RT_HEADER(record) && index < constructor->size;
    return is_evaluated ? RT_FIELD(record, index) : 0;
}

// Makes the selection, so that a selector does not keep the other fields alive.
static struct GC_ms_entry *mark_selector(GC_word *address, struct GC_ms_entry *top, struct GC_ms_entry *limit,
                                         GC_word environment) {
    (void)environment;
    Value node = (Value)address;
    if (!RT_FIELD(node, 0)) return top;
    Value target = selected_field(node);
    if (target) {
        Value end = target;
        size_t length = 0;
        for (Value next = selected_field(end); next && length < LONGEST_SELECTOR_CHAIN; next = selected_field(end)) {
            end = next;
            length++;
        }
        // The whole chain is resolved at once, or a list of selectors into it would take quadratic time.
        for (Value link = node; link != end && target; link = target, target = selected_field(link))
            rt_overwrite(link, &rt_link_shape, RT_LEVEL(link), end);
    }
    return GC_MARK_AND_PUSH((void *)RT_FIELD(node, 0), top, limit, (void **)address);
}

static void drop_free_lists(void) {
    memset(rt.free_nodes, 0, sizeof rt.free_nodes);
    memset(rt_pools, 0, sizeof rt_pools);
    rt.free_selectors = 0;
    memset(rt.results, 0, sizeof rt.results); // nothing is allocated while they are in use
}

// Marking costs about as much as allocating, byte for byte. So a small heap may be mostly garbage, and a large one
// half.
//
// A dead word on the C stack can hold on to the start of an endless list. So once much seems to be alive, native code
// freezes before each collection, which keeps its live variables alone. libgc steps in only if that does not happen.
static void plan_next_collection(GC_EventType event) {
    if (event != GC_EVENT_END) return;
    struct GC_prof_stats_s stats;
    GC_get_prof_stats_unsafe(&stats, sizeof stats);
    size_t size = stats.heapsize_full - stats.free_bytes_full;
    size_t generous = GENEROUS_FACTOR * size < GENEROUS_ALLOCATION ? GENEROUS_FACTOR * size : GENEROUS_ALLOCATION;
    bool is_doubtful = !has_frozen && size > LEAST_ALLOCATION / 4;
    size_t allocation = LEAST_ALLOCATION + (is_doubtful ? 0 : generous) + size;
    bool freezes = allocation_until_freezing != SIZE_MAX || is_doubtful;
    if (freezes) allocation_until_freezing = allocation;
    GC_set_min_bytes_allocd(freezes ? allocation + allocation / 4 : allocation);
}

static uint64_t at_most_file(uint64_t limit, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) return limit;
    char line[32];
    uint64_t number = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    fclose(file);
    return number > 0 && number < limit ? number : limit;
}

static uint64_t at_most_resource(uint64_t limit, int resource) {
    struct rlimit granted;
    return getrlimit(resource, &granted) == 0 && granted.rlim_cur < limit ? granted.rlim_cur : limit;
}

// Three quarters of what the machine, the container and the process may use.
static uint64_t default_heap_limit(void) {
    uint64_t memory = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    memory = at_most_file(memory, "/sys/fs/cgroup/memory.max");
    memory = at_most_file(memory, "/sys/fs/cgroup/memory/memory.limit_in_bytes");
    return at_most_resource(at_most_resource(memory, RLIMIT_AS), RLIMIT_DATA) / 4 * 3;
}

// AddressSanitizer asks for this. It must leave local variables on the stack, where the collector finds them.
const char *sanitizer_options(void) __asm__("__asan_default_options");
const char *sanitizer_options(void) { return "detect_stack_use_after_return=0"; }

void rt_start_heap(void) {
    heap_limit = rt_options.max_heap ? rt_options.max_heap : default_heap_limit();
    GC_set_all_interior_pointers(0);
    GC_set_no_dls(1); // no shared library holds values
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_INIT();
    GC_add_roots(start_of_data, end_of_data);
    GC_set_oom_fn(refuse_allocation);
    GC_set_max_heap_size(heap_limit);
    GC_set_max_retries(1);
    GC_set_free_space_divisor(2);
    GC_set_min_bytes_allocd(LEAST_ALLOCATION);
    GC_set_start_callback(drop_free_lists);
    GC_set_on_collection_event(plan_next_collection);
    selector_kind = (int)GC_new_kind(GC_new_free_list(), GC_MAKE_PROC(GC_new_proc(mark_selector), 0), 0, 1);
}
