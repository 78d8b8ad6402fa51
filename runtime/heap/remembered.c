#include "runtime/heap/remembered.h"

#include "runtime/heap/heap.h"

#include <string.h>

enum {
    RECENT_SLOTS = 256,
    // A search can write to old nodes without allocating. After so many additions it collects all the same.
    MOST_ADDED = 1 << 15,
};

ObjectList remembered_selectors;

static ObjectList objects, taken;
static size_t count_for_collection = MOST_ADDED;
// Some of the objects, by address, so that a loop adds each only once. They are inverted, or libgc would keep them.
static Value recent[RECENT_SLOTS];

void remembered_add(Value address, const RecordLayout *layout) {
    Value *slot = &recent[address / (2 * sizeof(Value)) % RECENT_SLOTS];
    if (*slot == ~address) return;
    *slot = ~address;
    object_list_push(&objects, address, layout);
    if (objects.count > count_for_collection) rt.stack_limit = HEAP_COLLECTION_IS_DUE;
}

void rt_remember_node(Value node) { remembered_add(node, NULL); }

const ObjectList *remembered_take_all(void) {
    ObjectList all = objects;
    objects = taken;
    objects.count = 0;
    taken = all;
    count_for_collection = SIZE_MAX;
    memset(recent, 0, sizeof recent);
    return &taken;
}

void remembered_begin_cycle(void) { count_for_collection = objects.count + MOST_ADDED; }

static void drop_dead(ObjectList *list, bool (*is_alive)(Value address)) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (is_alive(list->items[i].address)) list->items[kept++] = list->items[i];
    list->count = kept;
}

void remembered_drop_dead(bool (*is_alive)(Value address)) {
    drop_dead(&objects, is_alive);
    drop_dead(&remembered_selectors, is_alive);
    memset(recent, 0, sizeof recent);
}
