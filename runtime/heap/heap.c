#include "runtime/heap/heap.h"

#include "runtime/heap/nursery.h"
#include "runtime/system/resources.h"

Value rt_refill(size_t words) { return (Value)nursery_refill(words, NULL); }

Value rt_new_thunk(const RtShape *shape, size_t count, const Value *captured) {
    Value thunk = rt_new_unevaluated(shape, shape->size);
    for (size_t i = 0; i < shape->size; i++) RT_NEW_FIELD(thunk, i) = i < count ? captured[i] : 0;
    return thunk;
}

void heap_start(uint64_t limit) {
    uint64_t share = resources_memory_share();
    if (!limit) limit = share;
    old_heap_start(limit);
    nursery_start(limit < share ? limit : share);
}

size_t heap_room_at(const void *start) {
    if (heap_is_in_image((Value)start)) return (size_t)(heap_end_of_data - (const char *)start);
    return RT_IS_YOUNG(start) ? nursery_room_at((Value)start) : old_heap_size_of(start);
}
