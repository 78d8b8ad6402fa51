// cache.h: bytes stored under a digest of everything that went into making them.
// Any number of processes may share a cache. An entry appears by a rename and ends in a checksum, so a damaged one is
// simply absent. A cache that cannot be written stores nothing, and that is no error.
#ifndef DRIVER_SYSTEM_CACHE_H
#define DRIVER_SYSTEM_CACHE_H

#include "driver/system/digest.h"
#include "support/text.h"

#include <stdbool.h>

typedef struct {
    const char *folder;    // NULL if the user has none
    uint64_t size_limit;   // in bytes
    uint32_t grown_shards; // a bit for each shard that was written to since the last trim
} Cache;

// The cache that the environment names. Nothing is created until something is stored. Reports a wrong setting.
bool cache_open(Cache *cache, Arena *arena);

// Fills `content`, which is empty, if the entry exists.
bool cache_load(const Cache *cache, Digest key, Text *content);
void cache_store(Cache *cache, Digest key, const char *bytes, size_t length);

// Evicts the entries that were used least recently, until the cache is within its limit.
void cache_trim(Cache *cache);
// Removes all entries, and nothing else that the folder may hold. On failure errno has the reason.
bool cache_clear(const Cache *cache);

#endif
