// labelling_parts.h: turns the top of a labelling into Curry's own choices, so that workers and shards can divide it.
#ifndef CCURRY_RUNTIME_SOLVERS_LABELLING_PARTS_H
#define CCURRY_RUNTIME_SOLVERS_LABELLING_PARTS_H

#include "runtime/solvers/cursors.h"

// For a labelling that the running task starts: what all its parts share, or NULL if it is not to be divided.
struct Grain *labelling_parts_new_grain(void);
// Before a turn: a labelling that contends with others learns the least cost that any worker has found.
void labelling_parts_tell_bound(const Cursor *cursor);
// After a turn of a part that is searched whole.
void labelling_parts_note_turn(const Cursor *cursor);

#endif
