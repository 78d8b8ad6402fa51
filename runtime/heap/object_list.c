#include "runtime/heap/object_list.h"

#include "runtime/heap/old_heap.h"

enum { FIRST_CAPACITY = 256 };

// The collector's own lists grow at moments when no collection may run.
void object_list_grow(ObjectList *list) {
    size_t capacity = list->capacity ? 2 * list->capacity : FIRST_CAPACITY;
    old_heap_hold_collections();
    list->items = heap_reallocate(list->items, list->capacity * sizeof(Object), capacity * sizeof(Object));
    old_heap_allow_collections();
    list->capacity = capacity;
}
