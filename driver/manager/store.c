// store.c: downloads, checks and installs one package.
#include "driver/manager/store.h"

#include "driver/manager/index.h"
#include "driver/manager/transfer.h"
#include "driver/system/files.h"

#include <errno.h>
#include <string.h>

typedef struct {
    Manager *manager;
    const char *name, *version;
    const LockEntry *pin; // an entry without a fingerprint if the version is not locked
    Words faults;         // one for each address that had nothing to give
} Fetch;

// An address that has the wrong thing is an error, and no reason to try the next.
typedef enum { FETCH_DONE, FETCH_FAILED, FETCH_UNAVAILABLE } Result;

static bool check_identity(const Fetch *fetch, const Staging *staging, const char *address) {
    const Manager *manager = fetch->manager;
    if (!is_file(path_join(manager->arena, staging->content, PACKAGE_MANIFEST)))
        return manager_fail(manager, "%s is no package, as it has no " PACKAGE_MANIFEST " at its top", address);
    const Package *package = package_read(staging->content, manager->diags);
    if (!package) return manager_fail(manager, "%s has a faulty " PACKAGE_MANIFEST, address);
    return (is_word(package->name, fetch->name) && is_word(package->version, fetch->version)) ||
           manager_fail(manager, "%s holds `%s` %s, not `%s` %s", address, package->name, package->version, fetch->name,
                        fetch->version);
}

// It replaces any file or link of that name that came with the archive.
static bool write_receipt(const Manager *manager, const Staging *staging, Fingerprint found) {
    const char *path = path_join(manager->arena, staging->content, RECEIPT_FILE);
    const char *receipt = receipt_text(manager->arena, found);
    return file_replace(path, receipt, strlen(receipt), 0666) ||
           manager_fail(manager, "cannot write `%s`: %s", path, strerror(errno));
}

static bool unpack(const Manager *manager, const Staging *staging, const char *address) {
    const char *fault = transfer_unpack(manager, staging);
    return !fault || manager_fail(manager, "cannot unpack %s: %s", address, fault);
}

static Result note_fault(Fetch *fetch, const char *address, const char *fault) {
    VECTOR_PUSH(fetch->manager->arena, &fetch->faults, arena_format(fetch->manager->arena, "%s: %s", address, fault));
    return FETCH_UNAVAILABLE;
}

static Result install(const Fetch *fetch, const Staging *staging, const char *address, Fingerprint found) {
    const Manager *manager = fetch->manager;
    bool is_installed = lock_entry_verify(fetch->pin, found, address, manager->diags) &&
                        unpack(manager, staging, address) && check_identity(fetch, staging, address) &&
                        write_receipt(manager, staging, found) && staging_publish(manager, staging);
    return is_installed ? FETCH_DONE : FETCH_FAILED;
}

static Result from_archive(Fetch *fetch, const Staging *staging, const char *address) {
    Fingerprint found;
    const char *fault = transfer_download(fetch->manager, staging, address, &found);
    return fault ? note_fault(fetch, address, fault) : install(fetch, staging, address, found);
}

static Result from_tarballs(Fetch *fetch, const Staging *staging) {
    Arena *arena = fetch->manager->arena;
    Words folders = fetch->manager->cpmrc.tarball_addresses;
    const char *file = arena_format(arena, "%s-%s.tar.gz", fetch->name, fetch->version);
    Result result = FETCH_UNAVAILABLE;
    for (size_t i = 0; result == FETCH_UNAVAILABLE && i < folders.count; i++)
        result = from_archive(fetch, staging, path_join(arena, folders.items[i], file));
    return result;
}

static const Package *description_in_index(const Fetch *fetch) {
    Candidate *candidate = candidates_find(index_candidates(fetch->manager), fetch->name, fetch->version);
    return candidate ? candidate_package(candidate, fetch->manager->diags) : NULL;
}

// What was locked by a digest never comes from git, nor the other way round, since it could not be checked.
static Result from_source(Fetch *fetch, const Staging *staging) {
    const Package *package = description_in_index(fetch);
    if (!package) return note_fault(fetch, "the index", "it does not list this version");
    Fingerprint locked = fetch->pin->fingerprint, found;
    if (package->source_archive && !locked.commit) return from_archive(fetch, staging, package->source_archive);
    GitAddress address = package->source_git;
    if (!address.repository || locked.sha256) return FETCH_UNAVAILABLE;
    if (locked.commit) address.revision = locked.commit;
    const char *fault = transfer_from_git(fetch->manager, staging, address, &found);
    return fault ? note_fault(fetch, address.repository, fault) : install(fetch, staging, address.repository, found);
}

static Result staged(Fetch *fetch, Result (*obtain)(Fetch *, const Staging *)) {
    const Manager *manager = fetch->manager;
    const char *folder =
        arena_format(manager->arena, "%s/%s-%s", manager->cpmrc.package_folder, fetch->name, fetch->version);
    Staging staging;
    if (!staging_open(manager, &staging, folder)) return FETCH_FAILED;
    Result result = is_folder(folder) ? FETCH_DONE : obtain(fetch, &staging);
    staging_close(&staging);
    return result;
}

bool store_fetch(Manager *manager, const char *name, const char *version, const Lock *lock) {
    static const LockEntry unlocked = {0};
    const LockEntry *entry = lock_entry(lock, name);
    bool is_locked = entry && entry->source == LOCKED_INDEX && is_word(entry->version, version);
    Fetch fetch = {manager, name, version, .pin = is_locked ? entry : &unlocked};
    if (manager->request.offline)
        return manager_fail(manager, "`%s` %s is not installed, and `--offline` forbids downloads", name, version);
    manager_say(manager, "Downloading %s %s", name, version);
    Result result = fetch.pin->fingerprint.commit ? FETCH_UNAVAILABLE : staged(&fetch, from_tarballs);
    if (result == FETCH_UNAVAILABLE && (description_in_index(&fetch) || index_refresh(manager)))
        result = staged(&fetch, from_source);
    if (result != FETCH_UNAVAILABLE) return result == FETCH_DONE;
    Diagnostic *error = diag_error(manager->diags, (Span){0}, "cannot download the package `%s` %s", name, version);
    for (size_t i = 0; i < fetch.faults.count; i++) diag_note(error, (Span){0}, "%s", fetch.faults.items[i]);
    return false;
}

const char *store_fetch_git(const Manager *manager, const Package *dependent, const PackageDependency *dependency,
                            const char *commit) {
    Arena *arena = manager->arena;
    const char *folder = git_checkout_folder(arena, &manager->cpmrc, dependency->name, commit ? commit : "");
    if (commit && is_folder(folder)) return commit;
    GitAddress address = {dependency->git.repository, commit ? commit : dependency->git.revision};
    const char *nearby = path_join(arena, dependent->folder, address.repository);
    if (is_folder(nearby)) address.repository = path_absolute(arena, nearby);
    Staging staging;
    if (!staging_open(manager, &staging, folder)) return NULL;
    if (!manager->request.offline)
        manager_say(manager, "Fetching %s from %s", dependency->name, dependency->git.repository);
    Fingerprint found = {0};
    const char *fault = transfer_from_git(manager, &staging, address, &found);
    if (fault)
        diag_error(manager->diags, dependency->span, "cannot fetch `%s` from %s: %s", dependency->name,
                   dependency->git.repository, fault);
    else
        staging.destination = git_checkout_folder(arena, &manager->cpmrc, dependency->name, found.commit);
    bool is_fetched = !fault && unpack(manager, &staging, address.repository) && staging_publish(manager, &staging);
    staging_close(&staging);
    return is_fetched ? found.commit : NULL;
}
