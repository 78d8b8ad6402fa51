// capsule.h: what happens to the running task at an encapsulated search, and inside one.
#ifndef CCURRY_RUNTIME_CAPSULES_CAPSULE_H
#define CCURRY_RUNTIME_CAPSULES_CAPSULE_H

#include "runtime/graph/task.h"

extern const RecordLayout capsule_layout;

// Whether the machine is inside the search that a capsule node stands for.
bool capsule_is_entered(Value node);
// The running task needs the value of a capsule node, and waits while that search looks for its next value.
Step capsule_enter(Value node);
// The running task has its result, as a list of one value.
Step capsule_found(Value box);
void capsule_note_failure(Value failure);
void capsule_note_suspension(void);
// The running search has no task left.
Step capsule_finish(void);
// Nothing in the running search catches the error.
Step capsule_raise(Value error);
// Leaves all capsules for the end of a time slice, and pauses the searches on the way.
void capsule_pause_all(void);
// Gives up the running set function, to start it again when `node`, a part of its arguments, has been evaluated.
Step capsule_block(Value node);
// A search tree hands out its choices instead of taking them: `capsule_split` follows each `branching_open`.
bool capsule_is_tree(void);
Step capsule_split(void);

#endif
