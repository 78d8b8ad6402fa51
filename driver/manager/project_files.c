// project_files.c: reads and replaces the two files that describe a project.
#include "driver/manager/project_files.h"

#include "driver/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Status project_files_open(const Manager *manager, ProjectFiles *files) {
    const char *folder = manager_find_project(manager);
    if (!folder) return STATUS_USAGE;
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) manager_take_turn(manager, descriptor, path_absolute(manager->arena, folder));
    files->package = package_read(folder, manager->diags);
    return status_of(files->package && lock_read(folder, &files->lock, manager->diags));
}

static const char *path_of(const Manager *manager, const ProjectFiles *files, const char *name) {
    return path_join(manager->arena, files->package->folder, name);
}

const Package *project_files_parse(const Manager *manager, const ProjectFiles *files, const char *text) {
    const Source *source = source_new(manager->arena, path_of(manager, files, PACKAGE_MANIFEST), text, strlen(text));
    return package_parse(files->package->folder, source, manager->diags);
}

const char *project_files_read_manifest(const Manager *manager, const ProjectFiles *files) {
    const char *path = path_of(manager, files, PACKAGE_MANIFEST);
    Text bytes = text_new(manager->arena);
    if (!file_read(path, &bytes))
        manager_fail(manager, "cannot read `%s`: %s", path, strerror(errno));
    else if (strlen(text_string(&bytes)) != bytes.length)
        manager_fail(manager, "cannot change `%s`, as it is not in UTF-8; save it in that encoding", path);
    else if (project_files_parse(manager, files, text_string(&bytes)))
        return text_string(&bytes);
    return NULL;
}

// A link stays a link, and the file keeps its permissions.
static bool replace(const Manager *manager, const char *path, const char *text) {
    Text old = text_new(manager->arena);
    if (file_read(path, &old) && is_word(text_string(&old), text)) return true;
    const char *target = path_resolve(manager->arena, path);
    struct stat status;
    bool exists = target && stat(target, &status) == 0;
    if ((exists && access(target, W_OK) != 0) ||
        !file_replace(exists ? target : path, text, strlen(text), exists ? status.st_mode & ACCESSPERMS : 0666))
        return manager_fail(manager, "cannot write `%s`: %s", path, strerror(errno));
    if (exists) chmod(target, status.st_mode & ACCESSPERMS);
    return true;
}

bool project_files_write_manifest(const Manager *manager, const ProjectFiles *files, const char *text) {
    return project_files_parse(manager, files, text) &&
           replace(manager, path_of(manager, files, PACKAGE_MANIFEST), text);
}

static const char *describe(Arena *arena, const LockEntry *entry) {
    switch (entry->source) {
    case LOCKED_INDEX: break;
    case LOCKED_BUNDLED: return arena_format(arena, "%s (bundled)", entry->version);
    case LOCKED_PATH: return arena_format(arena, "%s (folder)", entry->version);
    case LOCKED_GIT: return arena_format(arena, "%s (git %.10s)", entry->version, entry->fingerprint.commit);
    }
    return entry->version;
}

static Words describe_changes(Arena *arena, const Lock *old, const Lock *new) {
    Words changes = {0};
    for (size_t i = 0; i < new->entries.count; i++) {
        const LockEntry *entry = &new->entries.items[i], *before = lock_entry(old, entry->name);
        const char *now = describe(arena, entry);
        if (!before)
            VECTOR_PUSH(arena, &changes, arena_format(arena, "Added %s %s", entry->name, now));
        else if (!is_word(describe(arena, before), now))
            VECTOR_PUSH(arena, &changes,
                        arena_format(arena, "Changed %s from %s to %s", entry->name, describe(arena, before), now));
    }
    for (size_t i = 0; i < old->entries.count; i++) {
        const LockEntry *entry = &old->entries.items[i];
        if (!lock_entry(new, entry->name))
            VECTOR_PUSH(arena, &changes, arena_format(arena, "Removed %s %s", entry->name, describe(arena, entry)));
    }
    return changes;
}

bool project_files_write_lock(const Manager *manager, const ProjectFiles *files, const Lock *lock) {
    Arena *arena = manager->arena;
    const char *path = path_of(manager, files, LOCK_FILE), *text = lock_text(arena, lock);
    Words changes = describe_changes(arena, &files->lock, lock);
    if (manager->request.locked) {
        if (files->lock.exists && changes.count == 0) return true;
        return manager_fail(manager, "`%s` is %s, and `--locked` forbids writing it\n%s", path,
                            files->lock.exists ? "out of date" : "missing", words_join(arena, changes, "\n"));
    }
    if (files->lock.exists && is_word(lock_text(arena, &files->lock), text)) return true;
    if (!replace(manager, path, text)) return false;
    for (size_t i = 0; i < changes.count; i++) manager_say(manager, "%s", changes.items[i]);
    return true;
}
