// What this relies on, as libgc's headers say:
// - With interior pointers off, a pointer in the heap or in static data must point to an object's start, while any
//   pointer into an object keeps it alive from the stack. So nodes are never tagged. Only then is the last word of an
//   object from GC_generic_malloc_many searched.
// - GC_generic_malloc_many gives a list of objects that are linked through their first word.
// - The callbacks run under the allocation lock, so they call only functions that are said not to take it.
// - A procedure that pushes other roots must call the one that it replaces, and may push any range of words.
// - A disappearing link is set to 0 when its object dies, and is forgotten when the object that holds it does.
// And as its source says, in 8.2.2:
// - Those objects are cleared but for the link. If there are none, the list is empty and the handler is not called.
// - The start callback runs before marking, so the free lists can be dropped there; the sweep finds them again.
// - At the event for the start of reclaiming, marking is complete and no object has been freed yet.
// - Before its table of disappearing links grows beyond 4,096, it collects, unless collections are disabled.
// - The handler for a failed allocation runs without the lock, so it may end the program.
// - With one thread, libgc sends none of the signals that it installs handlers for.
// - Its own static data is searched with ours, and has the address of one page of the heap. An object that lies there
//   survives until the heap grows again, and with it the rest of a list.
// There are no finalizers. A forked process can go on with the collector, since that has no other thread.
#include "runtime/heap/old_heap.h"

#include "runtime/ccurry.h"
#include "runtime/heap/nursery.h"
#include "runtime/heap/remembered.h"
#include "runtime/system/program.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    KILOBYTE = 1 << 10,
    MEGABYTE = 1 << 20,
    // Allocating this much between collections makes their fixed cost small.
    LEAST_ALLOCATION = MEGABYTE / 2,
    CLEARED_STACK_WORDS = 512,
    // Memory outside the heap may pass the limit by this fraction, since a full heap may have no whole page to give up.
    UNCOLLECTED_SLACK = 16,
};

Value old_heap_free_lists[OLD_SIZE_CLASSES];
static uint64_t heap_limit = UINT64_MAX;
static size_t uncollected_size; // from heap_reallocate
static size_t solvers_size;     // what constraint solvers have from malloc
static size_t live_size;        // after the last collection
static size_t total_when_full;  // of the bytes allocated since the start
static GC_push_other_roots_proc push_earlier_roots;

static size_t reserved_heap_size(void) { return GC_get_heap_size() + GC_get_unmapped_bytes(); }

// What counts against the limit beside the heap: the two sizes above, and the collector's tables and mark stack.
static size_t size_beside_heap(void) {
    size_t size = uncollected_size + solvers_size;
#if GC_VERSION_MAJOR * 100 + GC_VERSION_MINOR >= 802
    size_t obtained = GC_get_obtained_from_os_bytes();
    if (obtained > reserved_heap_size()) size += obtained - reserved_heap_size();
#endif
    return size;
}

// To libgc, a greatest size of 0 means none.
static void limit_heap(void) {
    size_t beside = size_beside_heap();
    GC_set_max_heap_size(heap_limit > beside ? heap_limit - beside : 1);
}

static void limit_resized_heap(GC_word size) {
    (void)size;
    limit_heap();
}

_Noreturn static void stop_at_limit(void) {
    bool is_small = heap_limit < MEGABYTE;
    program_exhausted("out of memory: the program needs more than its limit of %llu %s (see --max-heap)",
                      (unsigned long long)(heap_limit / (is_small ? KILOBYTE : MEGABYTE)), is_small ? "KB" : "MB");
}

// The heap grows in steps, so it may stop a little short of the limit.
_Noreturn static void *refuse_allocation(size_t size) {
    size_t used = reserved_heap_size() + size_beside_heap();
    if (size > heap_limit || used + size + MEGABYTE > heap_limit) stop_at_limit();
    program_exhausted("out of memory: the system gives the program no more than the %zu MB that it has",
                      used / MEGABYTE);
}

size_t old_heap_room(void) {
    size_t used = size_beside_heap() + live_size;
    return heap_limit > used ? heap_limit - used : 0;
}

// Marking costs about as much as allocating, byte for byte. So the heap may be half garbage, or less near its limit.
static size_t planned_allocation(void) {
    size_t room = old_heap_room();
    return LEAST_ALLOCATION + live_size < room / 2 ? LEAST_ALLOCATION + live_size : room / 2;
}

bool old_heap_is_near_limit(void) { return reserved_heap_size() + size_beside_heap() > heap_limit / 4; }

bool old_heap_is_full(size_t growth) { return GC_get_total_bytes() + growth > total_when_full; }

// A dead word on the C stack or in the nursery can hold on to the start of an endless list, and so can a selector. So
// the collections that libgc starts by itself do not count: the machine's own one is due all the same.
static void plan_next_collection(void) { total_when_full = GC_get_total_bytes() + planned_allocation(); }

// It should step in only if native code does not freeze.
static void restrain_libgc(void) { GC_set_min_bytes_allocd(planned_allocation() + planned_allocation() / 2 + 1); }

static void note_allocation(void) {
    if (old_heap_is_full(0)) rt.stack_limit = HEAP_COLLECTION_IS_DUE;
}

void *curry_allocate(size_t size) {
    note_allocation();
    return GC_malloc(size);
}

void *heap_allocate_bytes(size_t size) {
    note_allocation();
    return GC_malloc_atomic(size);
}

Value old_heap_refill(size_t words) {
    size_t size_class = (words + 1) / 2;
    if (size_class >= OLD_SIZE_CLASSES) return (Value)curry_allocate(words * sizeof(Value));
    note_allocation();
    void *objects = NULL;
    GC_generic_malloc_many(2 * size_class * sizeof(Value), GC_I_NORMAL, &objects);
    if (!objects) refuse_allocation(words * sizeof(Value));
    old_heap_free_lists[size_class] = RT_HEADER((Value)objects);
    return (Value)objects;
}

// Left to itself, libgc would mark the whole heap for every few thousand weak pointers. It may only if memory is short.
void old_heap_set_weak(WeakPointer *weak, void *object) {
    bool has_room = old_heap_used_bytes() + size_beside_heap() + MEGABYTE < heap_limit - heap_limit / 4;
    weak->hidden = GC_HIDE_POINTER(object);
    if (has_room) old_heap_hold_collections();
    int result = GC_general_register_disappearing_link((void **)&weak->hidden, object);
    if (has_room) old_heap_allow_collections();
    if (result == GC_NO_MEMORY) refuse_allocation(sizeof *weak);
}

void *old_heap_get_weak(const WeakPointer *weak) { return weak->hidden ? GC_REVEAL_POINTER(weak->hidden) : NULL; }

size_t old_heap_used_bytes(void) { return GC_get_heap_size() - GC_get_free_bytes(); }
size_t old_heap_collection_count(void) { return GC_get_gc_no(); }
size_t old_heap_allocated_bytes(void) { return GC_get_total_bytes(); }
size_t old_heap_size_of(const void *start) { return GC_base((void *)start) == start ? GC_size(start) : 0; }
void old_heap_hold_collections(void) { GC_disable(); }
void old_heap_allow_collections(void) { GC_enable(); }

__attribute__((noinline)) static void clear_stack(void) {
    volatile Value words[CLEARED_STACK_WORDS];
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) words[i] = 0;
}

void old_heap_collect(void) {
    clear_stack();
    GC_gcollect();
    plan_next_collection();
}

static bool exceeds_limit(size_t growth) {
    size_t wanted = GC_get_heap_size() + size_beside_heap() + growth;
    return wanted > heap_limit && wanted - heap_limit > heap_limit / UNCOLLECTED_SLACK + MEGABYTE;
}

// An external function may hand GMP a block that was never counted.
static void count_uncollected(size_t old_size, size_t size) {
    uncollected_size = (uncollected_size > old_size ? uncollected_size - old_size : 0) + size;
    limit_heap();
}

static void make_room(size_t old_size, size_t size) {
    if (size <= old_size || !exceeds_limit(size - old_size)) return;
    GC_gcollect_and_unmap();
    if (exceeds_limit(size - old_size)) stop_at_limit();
}

void *heap_reallocate(void *memory, size_t old_size, size_t size) {
    make_room(old_size, size);
    void *moved = realloc(memory, size);
    if (!moved) refuse_allocation(size);
    count_uncollected(old_size, size);
    return moved;
}

void heap_deallocate(void *memory, size_t size) {
    free(memory);
    count_uncollected(size, 0);
}

static size_t size_of_other_processes; // a part of `uncollected_size`

uint64_t old_heap_limit(void) { return heap_limit; }
size_t old_heap_own_size(void) { return reserved_heap_size() + size_beside_heap() - size_of_other_processes; }

void old_heap_share_limit(size_t size_of_others) {
    count_uncollected(size_of_other_processes, size_of_others);
    size_of_other_processes = size_of_others;
}

size_t heap_reallocated_bytes(void) { return uncollected_size - size_of_other_processes; }

void heap_count_solvers(size_t size) {
    make_room(solvers_size, size);
    solvers_size = size;
    limit_heap();
}

static void drop_free_lists(void) { memset(old_heap_free_lists, 0, sizeof old_heap_free_lists); }

static void push_range(Range range) {
    if (range_size(range) > 0) GC_push_all((void *)range.start, (void *)range.end);
}

static void push_young_objects(void) {
    if (push_earlier_roots) push_earlier_roots();
    push_range(nursery_used());
    push_range(nursery_survivors());
}

static bool is_marked(Value address) { return heap_is_in_image(address) || GC_is_marked((const void *)address); }

static void follow_collection(GC_EventType event) {
    if (event == GC_EVENT_RECLAIM_START) remembered_drop_dead(is_marked);
    if (event != GC_EVENT_END) return;
    live_size = old_heap_used_bytes();
    restrain_libgc();
}

// AddressSanitizer asks for this. It must leave local variables on the stack, where the collector finds them.
const char *sanitizer_options(void) __asm__("__asan_default_options");
const char *sanitizer_options(void) { return "detect_stack_use_after_return=0"; }

// libgc takes settings from the environment, where GC_ALL_INTERIOR_POINTERS or GC_ENABLE_INCREMENTAL would break the
// assumptions above. It also takes over two signals, one of which is that of `ulimit -t`.
static void initialise_collector(void) {
    struct sigaction on_cpu_limit;
    struct sigaction on_power_failure;
    sigaction(SIGXCPU, NULL, &on_cpu_limit);
    sigaction(SIGPWR, NULL, &on_power_failure);
    char **environment = environ;
    environ = (char *[]){"GC_MARKERS=1", NULL};
    GC_INIT();
    environ = environment;
    sigaction(SIGXCPU, &on_cpu_limit, NULL);
    sigaction(SIGPWR, &on_power_failure, NULL);
}

void old_heap_start(uint64_t limit) {
    heap_limit = limit;
    GC_set_all_interior_pointers(0);
    GC_set_no_dls(1); // no shared library holds values; this may leave out the executable's data too
    GC_set_warn_proc(GC_ignore_warn_proc);
    initialise_collector();
    GC_add_roots(heap_start_of_data, heap_end_of_data);
    GC_set_oom_fn(refuse_allocation);
    GC_set_max_retries(1);
    GC_set_free_space_divisor(2);
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_young_objects);
    GC_set_start_callback(drop_free_lists);
    GC_set_on_collection_event(follow_collection);
    GC_set_on_heap_resize(limit_resized_heap);
    limit_heap();
    restrain_libgc();
    plan_next_collection();
}
