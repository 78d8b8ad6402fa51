// spine.h: breaks a part into smaller ones, while running as little of it as possible.
//
// The *spine* of a part is the way through the last alternative of each choice. Walking it leaves all other
// alternatives as parts. So `anyOf` falls into its elements, and only the last of them has been looked at.
#ifndef CCURRY_RUNTIME_WORKERS_SPINE_H
#define CCURRY_RUNTIME_WORKERS_SPINE_H

#include "runtime/search/search.h"

// From now on, the machine calls `go_on` whenever the running task has made a choice or has ended. The program's search
// must have no other task.
void spine_begin(Step (*go_on)(void));
void spine_end(void);
bool spine_is_walked(void);

// For `go_on`: adds the other alternatives to the old end of the list, and gives the last. NULL if the task has ended.
Branching *spine_take_choice(Branchings *list);
// The same, but drops the other alternatives.
Branching *spine_pass_choice(void);
// Makes the part the next task.
Step spine_run(Branching *part);

#endif
