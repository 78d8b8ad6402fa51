// heap.h: allocation, and the collector. A function that cannot get memory ends the program.
#ifndef CCURRY_RUNTIME_HEAP_HEAP_H
#define CCURRY_RUNTIME_HEAP_HEAP_H

#include "runtime/heap/state.h"

Value rt_refill(size_t size_class) __attribute__((cold));
Value rt_allocate_large(size_t words);

// All words but the first are 0.
RT_INLINE Value rt_allocate(size_t words) {
    size_t size_class = (words + 1) / 2;
    if (size_class >= RT_SIZE_CLASSES) return rt_allocate_large(words);
    Value node = rt.free_nodes[size_class];
    if (RT_UNLIKELY(!node)) node = rt_refill(size_class);
    rt.free_nodes[size_class] = RT_HEADER(node);
    return node;
}

RT_INLINE Value rt_new(Value header, size_t fields) {
    Value node = rt_allocate(fields + 1);
    RT_NEW_HEADER(node) = header;
    return node;
}

// Each node has room for one field, to become a link.
RT_INLINE Value rt_new_unevaluated(const RtShape *shape, size_t fields) {
    Value node = rt_allocate(fields + 1);
    RT_NEW_HEADER(node) = rt.stamp + (Value)shape;
    return node;
}

// `limit` is in bytes; 0 for the default.
void heap_start(uint64_t limit);
// A free list of objects of one of libgc's kinds, linked through their first word.
Value heap_allocate_many(size_t words, int kind);
void *heap_allocate_bytes(size_t size); // not zeroed, and not searched for pointers
// Memory that the collector neither searches nor frees. It counts against the limit, so growing it may collect.
void *heap_reallocate(void *memory, size_t old_size, size_t size);
void heap_deallocate(void *memory, size_t size);

// As `rt.stack_limit`, this makes native code freeze, so that the machine can call heap_collect.
#define HEAP_COLLECTION_IS_DUE UINTPTR_MAX
void heap_collect(void);
size_t heap_collection_count(void);
size_t heap_allocated_bytes(void); // since the start
// How many bytes may be read from `start` on: 0 unless it is the start of an object, or lies in the executable.
size_t heap_room_at(const void *start);

// The image of the executable, as the linker laid it out.
extern const char heap_start_of_image[] __asm__("__executable_start");
extern char heap_start_of_data[] __asm__("__data_start");
extern char heap_end_of_data[] __asm__("_end");

static inline bool heap_is_in_image(Value address) {
    return address >= (Value)heap_start_of_image && address < (Value)heap_end_of_data;
}

#endif
