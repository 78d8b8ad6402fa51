// heap.h: memory other than nodes, and the collector. A function that cannot get memory ends the program.
#ifndef CCURRY_RUNTIME_HEAP_H
#define CCURRY_RUNTIME_HEAP_H

#include "runtime/runtime.h"

// `limit` is in bytes; 0 for the default.
void rt_start_heap(uint64_t limit);
void *rt_allocate_bytes(size_t size); // not zeroed, and not searched for pointers
// Memory that the collector neither searches nor frees. It counts against the limit, so growing it may collect.
void *rt_reallocate(void *memory, size_t old_size, size_t size);
void rt_deallocate(void *memory, size_t size);

// As `rt.stack_limit`, this makes native code freeze, so that the machine can call rt_collect_garbage.
#define RT_COLLECTION_IS_DUE UINTPTR_MAX
void rt_collect_garbage(void);
size_t rt_collection_count(void);

// selectors.c: gives libgc's number for the kind of object that selector thunks are.
int rt_register_selectors(void);

// Records that the machine gives back by hand, so that a search reuses a few cache lines. A collection empties the
// pools.
typedef enum { RT_ENTRY_POOL, RT_LEVEL_POOL, RT_BRANCHING_POOL, RT_POOL_COUNT } RtPool;
extern void *rt_pools[RT_POOL_COUNT];

static inline void *rt_take_record(RtPool pool, size_t size) {
    void *record = rt_pools[pool];
    if (!record) return (void *)rt_allocate(size / sizeof(Value));
    rt_pools[pool] = *(void **)record;
    return record;
}

static inline void rt_give_record(RtPool pool, void *record) {
    *(void **)record = rt_pools[pool];
    rt_pools[pool] = record;
}

// A stack of words for walking terms without recursion. The collector does not see it.
typedef struct {
    Value *items;
    size_t count, capacity;
} RtWorkList;

void rt_grow_work_list(RtWorkList *list);

static inline void rt_push_work(RtWorkList *list, Value item) {
    if (list->count == list->capacity) rt_grow_work_list(list);
    list->items[list->count++] = item;
}

// The image of the executable, as the linker laid it out.
extern const char rt_start_of_image[] __asm__("__executable_start");
extern char rt_start_of_data[] __asm__("__data_start");
extern char rt_end_of_data[] __asm__("_end");

#endif
