// plan.h: chooses the versions of a package's dependencies among all that can be had, and fetches those that are
// missing. The index is downloaded only if what this machine knows has no solution.
#ifndef DRIVER_MANAGER_PLAN_H
#define DRIVER_MANAGER_PLAN_H

#include "driver/manager/manager.h"
#include "driver/package/lock.h"

typedef struct {
    const Package *root;
    bool is_project;     // then the packages in its own .cpm folder count too
    Lock lock;           // the fingerprints that packages must have
    Lock kept;           // the choices that stay unless they have to go; other packages get their newest version
    Words never_bundled; // names for which the bundled package does not count
    // Names that the user gave without a version. Only their newest major version counts, since an error about it is
    // more use than a version from years ago that happens to need less.
    Words unversioned;
} Plan;

// Afterwards all that is chosen is at hand. False after an error.
bool plan_carry_out(Manager *manager, const Plan *plan, Candidates *chosen);

// The lock that records these choices. A fingerprint that the machine does not know is taken from `old`.
Lock lock_of_choices(Arena *arena, Candidates chosen, const Lock *old);
// The entries that the names lead to, by the dependencies that the lock records.
Lock lock_reachable(Arena *arena, const Lock *lock, Words names);

#endif
