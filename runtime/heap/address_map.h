// address_map.h: a hash table from addresses to words, for walks that must not visit a node twice. The collector does
// not see it.
#ifndef CCURRY_RUNTIME_HEAP_ADDRESS_MAP_H
#define CCURRY_RUNTIME_HEAP_ADDRESS_MAP_H

#include "runtime/heap/value.h"

typedef struct {
    Value address, word;
} AddressSlot;

// All zeros is the empty map.
typedef struct {
    AddressSlot *slots; // a free one has the address 0
    size_t count, capacity;
} AddressMap;

// The word of the address, which is 0 at first. The pointer is good until the next call.
Value *address_map_at(AddressMap *map, Value address);
// Gives the memory back, and leaves the map empty.
void address_map_clear(AddressMap *map);

#endif
