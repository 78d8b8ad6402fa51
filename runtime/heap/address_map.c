#include "runtime/heap/address_map.h"

#include "runtime/heap/heap.h"

#include <string.h>

enum { FIRST_CAPACITY = 64 }; // each capacity is a power of two

static AddressSlot *slot_for(const AddressMap *map, Value address) {
    size_t mask = map->capacity - 1;
    size_t index = (address * UINT64_C(0x9E3779B97F4A7C15)) >> 32 & mask;
    while (map->slots[index].address && map->slots[index].address != address) index = (index + 1) & mask;
    return &map->slots[index];
}

static void grow(AddressMap *map) {
    AddressMap larger = {.count = map->count, .capacity = map->capacity ? 2 * map->capacity : FIRST_CAPACITY};
    size_t size = larger.capacity * sizeof(AddressSlot);
    larger.slots = memset(heap_reallocate(NULL, 0, size), 0, size);
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].address) *slot_for(&larger, map->slots[i].address) = map->slots[i];
    address_map_clear(map);
    *map = larger;
}

Value *address_map_at(AddressMap *map, Value address) {
    if (2 * map->count >= map->capacity) grow(map);
    AddressSlot *slot = slot_for(map, address);
    if (!slot->address) {
        slot->address = address;
        map->count++;
    }
    return &slot->word;
}

void address_map_clear(AddressMap *map) {
    if (map->slots) heap_deallocate(map->slots, map->capacity * sizeof(AddressSlot));
    *map = (AddressMap){0};
}
