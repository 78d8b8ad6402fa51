// work_list.h: a stack of words for walking terms without recursion. The collector does not see it.
#ifndef CCURRY_RUNTIME_HEAP_WORK_LIST_H
#define CCURRY_RUNTIME_HEAP_WORK_LIST_H

#include "runtime/heap/value.h"

typedef struct {
    Value *items;
    size_t count, capacity;
} WorkList;

void work_list_grow(WorkList *list);

static inline void work_list_push(WorkList *list, Value item) {
    if (list->count == list->capacity) work_list_grow(list);
    list->items[list->count++] = item;
}

static inline Value work_list_pop(WorkList *list) { return list->items[--list->count]; }

#endif
