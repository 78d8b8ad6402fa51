#include "runtime/heap/work_list.h"

#include "runtime/heap/heap.h"

enum { FIRST_CAPACITY = 256 };

void work_list_grow(WorkList *list) {
    size_t capacity = list->capacity ? 2 * list->capacity : FIRST_CAPACITY;
    list->items = heap_reallocate(list->items, list->capacity * sizeof(Value), capacity * sizeof(Value));
    list->capacity = capacity;
}
