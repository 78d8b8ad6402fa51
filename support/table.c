// table.c: a dense array of entries, found through an index with open addressing.
#include "support/table.h"

#include "support/vector.h"

// Smaller tables are searched from the start and have no index.
enum { LARGEST_UNINDEXED = 8 };

static uint32_t *find_slot(const Table *table, const void *key) {
    uint64_t mixed = (uint64_t)(uintptr_t)key * UINT64_C(0x9e3779b97f4a7c15);
    for (uint64_t index = mixed >> 32;; index++) {
        uint32_t *slot = &table->slots[index & (2 * table->capacity - 1)];
        if (*slot == 0 || table->entries[*slot - 1].key == key) return slot;
    }
}

TableEntry *table_find(const Table *table, const void *key) {
    if (table->slots) {
        uint32_t slot = *find_slot(table, key);
        return slot ? &table->entries[slot - 1] : NULL;
    }
    for (size_t i = 0; i < table->count; i++)
        if (table->entries[i].key == key) return &table->entries[i];
    return NULL;
}

void *table_get(const Table *table, const void *key) {
    const TableEntry *entry = table_find(table, key);
    return entry ? entry->value : NULL;
}

bool table_has(const Table *table, const void *key) { return table_find(table, key) != NULL; }

static void grow(Arena *arena, Table *table) {
    table->entries = vector_grow(arena, table->entries, table->count, &table->capacity, sizeof(TableEntry));
    if (table->capacity <= LARGEST_UNINDEXED) return;
    table->slots = ARENA_ARRAY(arena, uint32_t, 2 * table->capacity);
    for (size_t i = 0; i < table->count; i++) *find_slot(table, table->entries[i].key) = (uint32_t)i + 1;
}

static void append(Arena *arena, Table *table, const void *key, const void *value) {
    if (table->count == table->capacity) grow(arena, table);
    table->entries[table->count++] = (TableEntry){key, (void *)value};
    if (table->slots) *find_slot(table, key) = (uint32_t)table->count;
}

void table_put(Arena *arena, Table *table, const void *key, const void *value) {
    TableEntry *entry = table_find(table, key);
    if (entry)
        entry->value = (void *)value;
    else
        append(arena, table, key, value);
}

bool table_add(Arena *arena, Table *table, const void *key, const void *value) {
    if (table_has(table, key)) return false;
    append(arena, table, key, value);
    return true;
}
