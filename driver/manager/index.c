// index.c: downloads the package index.
#include "driver/manager/index.h"

#include "driver/manager/transfer.h"
#include "driver/system/files.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static Candidates candidates_in(Arena *arena, const char *folder) {
    Candidates candidates = {0};
    candidates_add_indexed(arena, &candidates, folder);
    return candidates;
}

Candidates index_candidates(const Manager *manager) {
    return candidates_in(manager->arena, manager->cpmrc.index_folder);
}

// NULL, or else why it failed.
static const char *stage(const Manager *manager, const Staging *staging, const char *address) {
    Fingerprint unused;
    const char *fault = has_suffix(address, ".git")
                            ? transfer_from_git(manager, staging, (GitAddress){address, "HEAD"}, &unused)
                            : transfer_download(manager, staging, address, &unused);
    if (!fault) fault = transfer_unpack(manager, staging);
    if (fault || candidates_in(manager->arena, staging->content).count > 0) return fault;
    return "it is no index, as it has no file NAME/VERSION/package.json";
}

static bool copy_description(const Manager *manager, const Candidate *candidate) {
    Arena *arena = manager->arena;
    const char *folder =
        arena_format(arena, "%s/%s/%s", manager->cpmrc.index_folder, candidate->name, candidate->version_text);
    const char *path = path_join(arena, folder, PACKAGE_MANIFEST);
    Text text = text_new(arena);
    return (file_read(path_join(arena, candidate->folder, PACKAGE_MANIFEST), &text) && folder_make(folder) &&
            file_replace(path, text.bytes, text.length, 0666)) ||
           manager_fail(manager, "cannot write `%s`: %s", path, strerror(errno));
}

static void withdraw(Arena *arena, const Candidate *candidate) {
    unlink(path_join(arena, candidate->folder, PACKAGE_MANIFEST));
    if (rmdir(candidate->folder) == 0) rmdir(path_folder(arena, candidate->folder));
}

// The user chooses the index's folder, and CPM keeps files there too, so only descriptions are replaced and removed.
static bool merge(const Manager *manager, const Staging *staging) {
    if (rename(staging->content, staging->destination) == 0) return true;
    Candidates old = index_candidates(manager), new = candidates_in(manager->arena, staging->content);
    for (size_t i = 0; i < new.count; i++)
        if (!copy_description(manager, new.items[i])) return false;
    for (size_t i = 0; i < old.count; i++)
        if (!candidates_find(new, old.items[i]->name, old.items[i]->version_text))
            withdraw(manager->arena, old.items[i]);
    return true;
}

static bool download_index(const Manager *manager, const Staging *staging) {
    Words addresses = manager->cpmrc.index_addresses, faults = {0};
    for (size_t i = 0; i < addresses.count; i++) {
        const char *fault = stage(manager, staging, addresses.items[i]);
        if (!fault) return merge(manager, staging);
        VECTOR_PUSH(manager->arena, &faults, fault);
    }
    Diagnostic *error = diag_error(manager->diags, (Span){0}, "cannot get the package index");
    for (size_t i = 0; i < faults.count; i++)
        diag_note(error, (Span){0}, "%s: %s", addresses.items[i], faults.items[i]);
    if (!manager->request.offline) diag_hint(error, "PACKAGE_INDEX_URL in ~/.cpmrc sets its address");
    return false;
}

bool index_refresh(Manager *manager) {
    if (manager->has_asked_for_index) return manager->has_fresh_index;
    manager->has_asked_for_index = true;
    Staging staging;
    if (!staging_open(manager, &staging, manager->cpmrc.index_folder)) return false;
    if (!manager->request.offline) manager_say(manager, "Updating the package index");
    manager->has_fresh_index = download_index(manager, &staging);
    staging_close(&staging);
    return manager->has_fresh_index;
}
