// store.h: puts packages into the user's folders, where all projects share them.
#ifndef DRIVER_MANAGER_STORE_H
#define DRIVER_MANAGER_STORE_H

#include "driver/manager/manager.h"
#include "driver/package/lock.h"

// Installs a package of the index from its tarball, or else from its `source`. If the lock has this version, the
// download must have that fingerprint. False after an error.
bool store_fetch(Manager *manager, const char *name, const char *version, const Lock *lock);

// Fills the git_checkout_folder of a dependency, and gives its commit: `commit`, or if that is NULL, the one that the
// dependency's revision stands for now. NULL after an error.
const char *store_fetch_git(const Manager *manager, const Package *dependent, const PackageDependency *dependency,
                            const char *commit);

#endif
