// staging.c: hidden folders for downloads.
#include "driver/manager/staging.h"

#include "driver/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOLDER_PREFIX ".ccurry-staging-"
#define TURN_FILE ".ccurry-turn"

static void sweep(Arena *arena, const char *parent) {
    Words entries = folder_list(arena, parent);
    for (size_t i = 0; i < entries.count; i++)
        if (has_prefix(entries.items[i], FOLDER_PREFIX)) folder_remove(path_join(arena, parent, entries.items[i]));
}

bool staging_open(const Manager *manager, Staging *staging, const char *destination) {
    Arena *arena = manager->arena;
    const char *parent = path_absolute(arena, path_folder(arena, destination));
    int lock = folder_make(parent) ? open(path_join(arena, parent, TURN_FILE), O_RDWR | O_CREAT | O_CLOEXEC, 0666) : -1;
    if (lock >= 0 && manager_take_turn(manager, lock, parent)) sweep(arena, parent);
    const char *folder = lock >= 0 ? mkdtemp(arena_format(arena, "%s/" FOLDER_PREFIX "XXXXXX", parent)) : NULL;
    if (!folder) {
        manager_fail(manager, "cannot write in `%s`: %s", parent, strerror(errno));
        if (lock >= 0) close(lock);
        return false;
    }
    *staging = (Staging){
        .folder = folder,
        .archive = path_join(arena, folder, "archive"),
        .repository = path_join(arena, folder, "repository"),
        .content = path_join(arena, folder, "content"),
        .destination = destination,
        .lock = lock,
    };
    return true;
}

bool staging_publish(const Manager *manager, const Staging *staging) {
    return rename(staging->content, staging->destination) == 0 || errno == ENOTEMPTY || errno == EEXIST ||
           manager_fail(manager, "cannot write `%s`: %s", staging->destination, strerror(errno));
}

void staging_close(const Staging *staging) {
    folder_remove(staging->folder);
    close(staging->lock);
}
