// records.h: the heap objects of the machine that are no nodes. They move as nodes do.
#ifndef CCURRY_RUNTIME_HEAP_RECORDS_H
#define CCURRY_RUNTIME_HEAP_RECORDS_H

#include "runtime/heap/nursery.h"
#include "runtime/heap/remembered.h"

// The caller sets all of its members.
static inline void *record_allocate(size_t size, const RecordLayout *layout) {
    Value record = rt.free;
    if (RT_UNLIKELY(record + size > rt.free_end)) return nursery_refill(size / sizeof(Value), layout);
    rt.free = record + size;
    return (void *)record;
}

#define RECORD_NEW(Type, layout) ((Type *)record_allocate(sizeof(Type), &(layout)))

// The write barrier of records. Call one of these when a pointer changes in a record that may be older than the
// running step of the machine.
static inline void record_note_change(const void *record, const RecordLayout *layout) {
    if (RT_UNLIKELY(!RT_IS_YOUNG(record))) remembered_add((Value)record, layout);
}

static inline void record_note_pointer(const void *record, const RecordLayout *layout, const void *pointer) {
    if (pointer && RT_UNLIKELY(!RT_IS_YOUNG(record)) && RT_IS_YOUNG(pointer)) remembered_add((Value)record, layout);
}

#endif
