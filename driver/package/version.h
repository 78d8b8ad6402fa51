// version.h: package versions such as 1.2.0 or 2.0.0-rc1, and constraints such as ">= 1.2.0, < 2.0.0".
#ifndef DRIVER_PACKAGE_VERSION_H
#define DRIVER_PACKAGE_VERSION_H

#include "support/vector.h"

#include <stdbool.h>

typedef struct {
    unsigned long numbers[3];
    const char *pre_release; // what follows the `-`; NULL for a release
} Version;

bool version_parse(Arena *arena, const char *text, Version *version);
// As strcmp does. A pre-release comes before its release.
int version_compare(Version left, Version right);

typedef enum {
    BOUND_EQUAL,
    BOUND_LESS,
    BOUND_LESS_EQUAL,
    BOUND_GREATER,
    BOUND_GREATER_EQUAL,
    BOUND_SAME_MINOR, // ~
    BOUND_SAME_MAJOR, // ^
} BoundKind;

typedef struct {
    BoundKind kind;
    Version version;
} Bound;

typedef VECTOR(Bound) Bounds;

// A version fits if it is within all the bounds of one alternative.
typedef struct {
    const char *text;
    VECTOR(Bounds) alternatives;
} VersionConstraint;

bool version_constraint_parse(Arena *arena, const char *text, VersionConstraint *constraint);
// The constraint that all versions fit, pre-releases too.
VersionConstraint version_constraint_any(Arena *arena);

// By CPM's rule: a pre-release fits only bounds that are pre-releases, and a release only bounds that are releases.
bool version_fits(Version version, const VersionConstraint *constraint);
// The same, except that a release may fit a bound that is a pre-release.
bool version_fits_loosely(Version version, const VersionConstraint *constraint);
// Whether no version at all could fit both, even loosely.
bool version_constraints_exclude(const VersionConstraint *first, const VersionConstraint *second);

#endif
