// sharing.h: when a seat is free, a worker copies itself, and each of the two drops half of the open alternatives.
#ifndef CCURRY_RUNTIME_WORKERS_SHARING_H
#define CCURRY_RUNTIME_WORKERS_SHARING_H

#include "runtime/graph/task.h"

// For a worker: whether it should end its time slice for that.
bool sharing_is_due(void);
// Both are for the end of a time slice. Sharing begins with a walk along a spine, which the second cuts short.
Step sharing_begin(void);
Step sharing_end_walk(void);
// For a worker that is between two claims of a row. If a seat is free, a copy of it joins the row.
void sharing_invite_to_row(void);

#endif
