// table.h: hash maps in an arena, from a pointer (such as a Name) to a pointer.
// `Table table = {0}` is empty. `entries[0 .. count)` are in the order of first insertion, so that nothing a program
// prints depends on addresses.
#ifndef SUPPORT_TABLE_H
#define SUPPORT_TABLE_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const void *key;
    void *value;
} TableEntry;

typedef struct {
    TableEntry *entries;
    size_t count, capacity;
    uint32_t *slots; // twice `capacity` of them: 0 for a free one, else an index into `entries` plus 1
} Table;

// The key's value, or NULL if it has none.
void *table_get(const Table *table, const void *key);
bool table_has(const Table *table, const void *key);

// Sets or replaces the key's value.
void table_put(Arena *arena, Table *table, const void *key, const void *value);
// Sets the key's value unless the key is there already. Returns whether the key is new.
bool table_add(Arena *arena, Table *table, const void *key, const void *value);

// The key's entry, or NULL. It stays valid until the next insertion.
TableEntry *table_find(const Table *table, const void *key);

#endif
