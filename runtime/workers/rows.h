// rows.h: several workers go along one long spine, and each runs only its own share of the alternatives beside it.
//
// To hand an alternative to another process costs more than the quick tests of `anyOf [1 .. 10^7]`, and to pass one
// over costs next to nothing. A *row* is a spine that is shared in that way. A *step* of it leads from one choice to
// the next, and whoever claims the step gets the other alternatives of that choice, or the leaf at the end.
#ifndef CCURRY_RUNTIME_WORKERS_ROWS_H
#define CCURRY_RUNTIME_WORKERS_ROWS_H

#include "runtime/search/search.h"

// Makes the part this worker's row, and that of the copies which it starts from now on. No task is running. Gives false
// if the system has no memory for that.
bool rows_begin(Branching *part);
bool rows_has_one(void);
// Whether all steps that it has claimed are taken. A copy that is made then has no share but what it claims itself.
bool rows_is_between_claims(void);
// For a worker whose search has run dry: goes on to its next own step.
Step rows_go_on(void);

// A row is only for quick alternatives: it takes no turns with others, and nothing that it depends on is probed.
bool rows_should_be_left(void);
// At the end of a time slice. What is this worker's of the row goes to its search, as parts like any others.
Step rows_leave(void);

#endif
