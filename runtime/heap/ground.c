// The part is a kind of object of libgc, which keeps the objects of one kind in pages of their own.
#include "runtime/heap/ground.h"

#include "runtime/heap/heap.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

static int ground_kind; // 0 until the first node is made; libgc's own kinds come first

Value ground_new(Value header, size_t fields) {
    // It is searched from its first word to its last, and is cleared when it is allocated.
    if (!ground_kind) ground_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, true, true);
    size_t size_class = (fields + 2) / 2;
    Value node;
    if (size_class >= RT_SIZE_CLASSES) {
        node = (Value)GC_generic_malloc((fields + 1) * sizeof(Value), ground_kind);
    } else {
        node = rt.free_ground_nodes[size_class] ? rt.free_ground_nodes[size_class]
                                                : heap_allocate_many(2 * size_class, ground_kind);
        rt.free_ground_nodes[size_class] = RT_HEADER(node);
    }
    RT_NEW_HEADER(node) = header;
    return node;
}

bool ground_contains(Value node) {
    return ground_kind && !heap_is_in_image(node) && GC_get_kind_and_size((const void *)node, NULL) == ground_kind;
}
