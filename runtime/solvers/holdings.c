#include "runtime/solvers/holdings.h"

#include "runtime/collector/collector.h"
#include "runtime/heap/old_heap.h"

#include <malloc.h>

enum {
    MEGABYTE = 1 << 20,
    LEAST_GROWTH = 8 * MEGABYTE, // between two collections, unless the limit is near
    // Asking malloc walks its free lists. So that waits for this many parts, and until what they hold may be used up.
    PARTS_BETWEEN_MEASURES = 4096,
    LEAST_BYTES_OF_A_PART = 64,
    PARTS_OF_AN_EMPTY_SPACE = 32,
};

struct Holding {
    WeakPointer owner;
    void *object;
    void (*destroy)(void *object);
    Holding *next;
};

static Holding *holdings;
static size_t unmeasured_parts, measured_size, free_bytes;
// The most that has been seen. With too small a figure, each round would leave more free memory, and so wait longer.
static size_t bytes_of_a_part = LEAST_BYTES_OF_A_PART;
static size_t size_when_full; // 0 before the first sweep
static bool awaits_collection;

Holding *holding_new(void *owner, void *object, void (*destroy)(void *object)) {
    Holding *holding = heap_reallocate(NULL, 0, sizeof *holding);
    *holding = (Holding){.object = object, .destroy = destroy, .next = holdings};
    old_heap_set_weak(&holding->owner, owner);
    return holdings = holding;
}

void *holding_object(const Holding *holding) { return holding->object; }

void holding_drop(Holding *holding) {
    if (holding->object) holding->destroy(holding->object);
    holding->object = NULL;
}

// All that the program has from malloc, but for what is counted already.
static size_t measure(void) {
    struct mallinfo2 usage = mallinfo2();
    size_t used = usage.uordblks + usage.hblkhd;
    free_bytes = usage.fordblks;
    measured_size = used > heap_reallocated_bytes() ? used - heap_reallocated_bytes() : 0;
    unmeasured_parts = 0;
    return measured_size;
}

// A collection costs as much as there is alive, in the solvers and in the heap.
static void count_living(void) {
    size_t size = measure();
    heap_count_solvers(size);
    size_t wanted = LEAST_GROWTH + size + old_heap_used_bytes();
    size_t room = old_heap_room() / 2;
    size_when_full = size + (wanted < room ? wanted : room);
}

void holdings_note_growth(size_t parts) {
    unmeasured_parts += PARTS_OF_AN_EMPTY_SPACE + parts;
    if (unmeasured_parts < PARTS_BETWEEN_MEASURES + free_bytes / bytes_of_a_part) return;
    size_t new_parts = unmeasured_parts;
    size_t earlier_size = measured_size;
    size_t size = measure();
    if (size > earlier_size + new_parts * bytes_of_a_part) bytes_of_a_part = (size - earlier_size) / new_parts;
    if (size <= size_when_full) return;
    collector_request_full();
    awaits_collection = true;
}

static void destroy_orphans(void) {
    for (Holding **link = &holdings; *link;) {
        Holding *holding = *link;
        if (old_heap_get_weak(&holding->owner)) {
            link = &holding->next;
            continue;
        }
        *link = holding->next;
        holding_drop(holding);
        heap_deallocate(holding, sizeof *holding);
    }
}

// It follows every collection, also one that was not for the solvers. Z3 keeps what is freed in pools of its own, where
// it looks alive. So the more garbage is left to pile up, the later the next collection is asked for.
void holdings_sweep(void) {
    static size_t collections_seen;
    if (size_when_full == 0) count_living();
    if (collections_seen == old_heap_collection_count()) return;
    collections_seen = old_heap_collection_count();
    destroy_orphans();
    if (!awaits_collection || collector_has_request()) return;
    awaits_collection = false;
    count_living();
}
