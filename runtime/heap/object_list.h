// object_list.h: a stack of objects with their layouts. It keeps none of them alive.
#ifndef CCURRY_RUNTIME_HEAP_OBJECT_LIST_H
#define CCURRY_RUNTIME_HEAP_OBJECT_LIST_H

#include "runtime/heap/layout.h"

typedef struct {
    Object *items;
    size_t count, capacity;
} ObjectList;

void object_list_grow(ObjectList *list);

static inline void object_list_push(ObjectList *list, Value address, const RecordLayout *layout) {
    if (RT_UNLIKELY(list->count == list->capacity)) object_list_grow(list);
    list->items[list->count++] = (Object){.address = address, .layout = layout};
}

#endif
