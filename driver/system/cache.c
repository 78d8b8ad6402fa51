// cache.c: one file for each entry. The entries are spread over shards that each get an equal part of the size limit,
// so that keeping to it never means looking at the whole cache.
#include "driver/system/cache.h"

#include "driver/system/files.h"
#include "driver/system/report.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHARD_COUNT = 16, DEFAULT_MEGABYTES = 1024, BLOCK_SIZE = 512 };

static const char *cache_folder(Arena *arena) {
    const char *own = getenv("CCURRY_CACHE"), *shared = getenv("XDG_CACHE_HOME");
    if (own && *own) return path_absolute(arena, own); // the prompt may change its folder
    return shared && shared[0] == '/' ? path_join(arena, shared, "ccurry") : path_in_home(arena, ".cache/ccurry");
}

bool cache_open(Cache *cache, Arena *arena) {
    const char *setting = getenv("CCURRY_CACHE_SIZE");
    uint64_t megabytes = DEFAULT_MEGABYTES;
    if (setting && *setting) {
        char *rest;
        megabytes = strtoull(setting, &rest, 10);
        if (*rest || megabytes > UINT32_MAX)
            return report_error("CCURRY_CACHE_SIZE must be a number of megabytes, such as 500, not `%s`", setting);
    }
    *cache = (Cache){.folder = cache_folder(arena), .size_limit = megabytes << 20};
    return true;
}

static unsigned shard_of(Digest key) { return (unsigned)((key.high >> 32) % SHARD_COUNT); }

static const char *shard_path(Arena *arena, const Cache *cache, unsigned shard) {
    return arena_format(arena, "%s/ccurry-shard-%x", cache->folder, shard);
}

static const char *entry_path(Arena *arena, const Cache *cache, Digest key) {
    return arena_format(arena, "%s/%016" PRIx64 "%016" PRIx64, shard_path(arena, cache, shard_of(key)), key.high,
                        key.low);
}

static Digest checksum(Digest key, const char *bytes, size_t length) {
    digest_add_bytes(&key, bytes, length);
    return key;
}

static bool remove_valid_checksum(Digest key, Text *content) {
    if (content->length < sizeof(Digest)) return false;
    size_t length = content->length - sizeof(Digest);
    Digest expected = checksum(key, content->bytes, length);
    if (memcmp(&expected, content->bytes + length, sizeof expected) != 0) return false;
    text_truncate(content, length);
    return true;
}

bool cache_load(const Cache *cache, Digest key, Text *content) {
    if (!cache->folder) return false;
    const char *path = entry_path(content->arena, cache, key);
    bool is_found = file_read(path, content) && remove_valid_checksum(key, content);
    if (is_found)
        utimensat(AT_FDCWD, path, NULL, 0); // an entry's time is that of its last use
    else
        text_truncate(content, 0);
    return is_found;
}

void cache_store(Cache *cache, Digest key, const char *bytes, size_t length) {
    if (!cache->folder || length > cache->size_limit / SHARD_COUNT) return;
    Arena arena = {0};
    Text entry = text_new(&arena);
    Digest sum = checksum(key, bytes, length);
    text_append_bytes(&entry, bytes, length);
    text_append_bytes(&entry, &sum, sizeof sum);
    if (folder_make(shard_path(&arena, cache, shard_of(key))))
        file_replace(entry_path(&arena, cache, key), entry.bytes, entry.length, 0600);
    cache->grown_shards |= 1u << shard_of(key);
    arena_free(&arena);
}

typedef struct {
    const char *path;
    uint64_t size;
    struct timespec used;
} Entry;

static int newest_first(const void *left, const void *right) {
    struct timespec first = ((const Entry *)left)->used, second = ((const Entry *)right)->used;
    if (first.tv_sec != second.tv_sec) return first.tv_sec > second.tv_sec ? -1 : 1;
    return (first.tv_nsec < second.tv_nsec) - (first.tv_nsec > second.tv_nsec);
}

static void trim_shard(Arena *arena, const char *shard, uint64_t limit) {
    Words names = folder_list(arena, shard);
    Entry *entries = ARENA_ARRAY(arena, Entry, names.count);
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(arena, shard, names.items[i]);
        struct stat status;
        if (lstat(path, &status) == 0)
            entries[count++] = (Entry){path, (uint64_t)status.st_blocks * BLOCK_SIZE, status.st_mtim};
    }
    qsort(entries, count, sizeof *entries, newest_first);
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += entries[i].size;
        if (total > limit) unlink(entries[i].path);
    }
}

void cache_trim(Cache *cache) {
    Arena arena = {0};
    for (unsigned shard = 0; shard < SHARD_COUNT; shard++)
        if (cache->grown_shards & 1u << shard)
            trim_shard(&arena, shard_path(&arena, cache, shard), cache->size_limit / SHARD_COUNT);
    cache->grown_shards = 0;
    arena_free(&arena);
}

bool cache_clear(const Cache *cache) {
    Arena arena = {0};
    bool is_clear = true;
    for (unsigned shard = 0; cache->folder && is_clear && shard < SHARD_COUNT; shard++)
        is_clear = folder_remove(shard_path(&arena, cache, shard));
    arena_free(&arena);
    return is_clear;
}
