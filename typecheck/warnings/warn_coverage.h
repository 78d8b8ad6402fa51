// warn_coverage.h: finds the values that no row of patterns matches, those that two match, and the rows that none
// needs.
//
// The questions are NP-hard, so the work is bounded by a multiple of the size of the patterns. What is found before
// that bound is true, but may not be all.
#ifndef TYPECHECK_WARN_COVERAGE_H
#define TYPECHECK_WARN_COVERAGE_H

#include "typecheck/warnings/warn_shapes.h"

typedef struct {
    ShapeList shapes;   // as many in every row
    bool falls_through; // it has guards that can all fail
} CoverageRow;

typedef VECTOR(CoverageRow) CoverageRows;

enum { COVERAGE_MAX_EXAMPLES = 6 };

typedef struct {
    VECTOR(ShapeList) missing; // at most COVERAGE_MAX_EXAMPLES; guards are trusted to hold
    bool misses_more;
    bool *is_reachable; // for each row, if the first one that matches is taken; NULL if the bound was reached
} Coverage;

typedef struct {
    size_t first, second; // `second` is 0 if no two rows overlap, and else as low as it can be
    ShapeList example;
} Overlap;

// Both need at least one row.
Coverage coverage_of(Arena *arena, CoverageRows rows);
Overlap coverage_overlap(Arena *arena, CoverageRows rows);

#endif
