#include "runtime/collector/collector.h"

#include "runtime/capsules/capsule.h"
#include "runtime/collector/copying.h"
#include "runtime/collector/shortcuts.h"
#include "runtime/data/identity.h"

#include <string.h>

static bool has_request;
static size_t run_count;
static size_t promoted_bytes; // as the old heap counts them

// They come first, before anything else can move these variables.
static void honour_reservations(void) {
    for (Reservation *reservation = identity_take_reservations(), *next; reservation; reservation = next) {
        next = reservation->next;
        copying_move_node_to(reservation->variable, (Value)reservation);
    }
}

// The running search and lineage change without a barrier, so they are searched even if they are old.
static void *move_running(void *record, const RecordLayout *layout) {
    if (!RT_IS_YOUNG(record)) copying_search_later((Value)record, layout);
    return copying_move_record(record, layout);
}

static void move_nest(void) {
    size_t first = rt_nest.first_young;
    rt_nest.first_young = rt_nest.count;
    for (size_t place = rt_nest.count; place-- > first;) {
        rt_nest.lineages[place] = copying_move_record(rt_nest.lineages[place], &level_lineage_layout);
        if (RT_IS_YOUNG(rt_nest.lineages[place])) rt_nest.first_young = place;
    }
    rt_lineage = move_running(rt_lineage, &level_lineage_layout);
}

static void move_roots(Strand **waiting) {
    copying_search_root(&rt_task, &task_layout);
    copying_search_root(&search_of_program, &search_layout);
    *waiting = copying_move_record(*waiting, &search_strand_layout);
    if (rt_search != &search_of_program) rt_search = &((Capsule *)move_running(rt_search, &capsule_layout))->search;
    move_nest();
}

static void collect_young_objects(Strand **waiting, bool selects_in_old_heap) {
    size_t allocated_before = old_heap_allocated_bytes();
    old_heap_hold_collections();
    const ObjectList *remembered = remembered_take_all();
    copying_begin();
    honour_reservations();
    if (selects_in_old_heap) shortcuts_select_in_old_heap();
    move_roots(waiting);
    copying_search_remembered(remembered);
    copying_finish();
    remembered_begin_cycle();
    old_heap_allow_collections();
    promoted_bytes += old_heap_allocated_bytes() - allocated_before;
}

void collector_run(Strand **waiting, bool includes_old_heap) {
    _Static_assert(offsetof(Capsule, search) == 0, "the address of a capsule's search is the capsule's");
    RT_ASSERT(!rt.frames && !rt.failure);
    run_count++;
    rt.awaited = 0;
    memset(rt.results, 0, sizeof rt.results);
    if (has_request || old_heap_is_full(range_size(nursery_survivors()))) includes_old_heap = true;
    has_request = false;
    collect_young_objects(waiting, includes_old_heap);
    if (includes_old_heap) old_heap_collect();
}

void collector_request_full(void) {
    has_request = true;
    rt.stack_limit = HEAP_COLLECTION_IS_DUE;
}

bool collector_has_request(void) { return has_request; }

size_t collector_run_count(void) { return run_count; }

size_t collector_allocated_bytes(void) {
    return nursery_allocated_bytes() + old_heap_allocated_bytes() - promoted_bytes;
}
