// solver.h: chooses one version of each package that is needed, directly or not, so that all constraints hold.
#ifndef DRIVER_PACKAGE_SOLVER_H
#define DRIVER_PACKAGE_SOLVER_H

#include "driver/package/candidates.h"

typedef struct {
    const Package *root;
    Candidates candidates; // of two with one name, the earlier is tried first
    Words waived;          // requirements on these names are ignored
    Diagnostics *diags;    // for descriptions that cannot be read
} Problem;

typedef struct {
    const Package *dependent;
    const PackageDependency *dependency;
} Requirement;

typedef VECTOR(Requirement) Requirements;

// Why a problem has no solution.
typedef struct {
    Requirements requirements; // on one name; none if the search took too long
    // NULL if no candidate meets them all. Otherwise the last one refuses this candidate, which had to be chosen.
    const Candidate *in_use;
} Conflict;

// By CPM's rules, which also ask that a package fits the compiler's `base`. `chosen` is in the order of first need.
bool solve_strictly(const Problem *problem, Candidates *chosen);
// The same, but if that fails, a package that is at hand is taken whatever `base` it asks for, and may fit loosely.
bool solve(const Problem *problem, Candidates *chosen, Conflict *conflict);
// What can be had if there is no solution: for each name, the first candidate that meets its first requirement.
Candidates solve_partly(const Problem *problem);

// Reports the conflict as one error, to which the caller adds advice.
Diagnostic *conflict_report(const Problem *problem, Conflict conflict, Diagnostics *diags);
// The package that it is about; NULL if the search took too long.
const char *conflict_subject(Conflict conflict);
// Whether it remains whatever versions there are.
bool conflict_is_contradiction(Conflict conflict);

#endif
