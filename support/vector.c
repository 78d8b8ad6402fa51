// vector.c: moves a full vector to twice the room.
#include "support/vector.h"

#include <string.h>

void *vector_grow(Arena *arena, const void *items, size_t count, size_t *capacity, size_t item_size) {
    *capacity = count ? 2 * count : 2;
    void *grown = arena_alloc_array(arena, *capacity, item_size);
    if (count) memcpy(grown, items, count * item_size);
    return grown;
}
