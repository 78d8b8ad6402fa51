#include "runtime/solvers/holdings.h"

#include "runtime/collector/collector.h"
#include "runtime/heap/old_heap.h"

#include <malloc.h>

enum {
    MEGABYTE = 1 << 20,
    LEAST_GROWTH = 8 * MEGABYTE, // between two collections, unless the limit is near
    // Asking malloc walks its free lists. So it waits for some hundred kilobytes, and until what they hold may be used
    // up.
    PARTS_BETWEEN_MEASURES = 4096,
    BYTES_OF_A_PART = 64,
    PARTS_OF_AN_EMPTY_SPACE = 32,
};

struct Holding {
    WeakPointer owner;
    void *object;
    void (*destroy)(void *object);
    Holding *next;
};

static Holding *holdings;
static size_t unmeasured_parts, free_bytes;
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
    free_bytes = usage.fordblks;
    size_t used = usage.uordblks + usage.hblkhd;
    return used > heap_reallocated_bytes() ? used - heap_reallocated_bytes() : 0;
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
    if (unmeasured_parts < PARTS_BETWEEN_MEASURES + free_bytes / BYTES_OF_A_PART) return;
    unmeasured_parts = 0;
    if (measure() <= size_when_full) return;
    collector_request_full();
    awaits_collection = true;
}

void holdings_sweep(void) {
    if (size_when_full == 0) count_living();
    if (!awaits_collection || collector_has_request()) return;
    awaits_collection = false;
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
    count_living();
}
