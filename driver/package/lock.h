// lock.h: ccurry.lock, which records what was chosen for a project's dependencies. docs/packages.md has its format.
#ifndef DRIVER_PACKAGE_LOCK_H
#define DRIVER_PACKAGE_LOCK_H

#include "driver/package/candidates.h"

#define LOCK_FILE "ccurry.lock"

typedef enum { LOCKED_INDEX, LOCKED_BUNDLED, LOCKED_PATH, LOCKED_GIT } LockedSource;

typedef struct {
    const char *name, *version;
    LockedSource source;
    GitAddress git;          // of LOCKED_GIT
    Fingerprint fingerprint; // LOCKED_GIT always has a commit; a package that CPM installed has nothing
    Words dependencies;
    Span span;
} LockEntry;

typedef struct {
    bool exists;
    VECTOR(LockEntry) entries;
} Lock;

// A missing file is an empty lock. False after an error.
bool lock_read(const char *project, Lock *lock, Diagnostics *diags);
// The content of the file. It does not depend on the order of the entries.
const char *lock_text(Arena *arena, const Lock *lock);

// NULL if there is none.
const LockEntry *lock_entry(const Lock *lock, const char *name);
// The commit that is recorded for exactly this address, or NULL.
const char *lock_commit(const Lock *lock, const PackageDependency *dependency);
// Whether the entry stands for this installed, indexed or bundled version.
bool lock_entry_means(const LockEntry *entry, const Candidate *candidate);
// Reports if the package has another fingerprint than its entry. `place` is where it was found.
bool lock_entry_verify(const LockEntry *entry, Fingerprint found, const char *place, Diagnostics *diags);

bool is_commit(const char *text);

#endif
