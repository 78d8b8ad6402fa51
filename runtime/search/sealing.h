// sealing.h: stops a search for good, so that any number of successors can go on from where it is.
//
// Its tasks and branchings become a list that never changes and keeps its references, so their levels are never undone.
// A successor takes them up one by one, each on a new floor (see levels.h). Nothing is copied before it is needed, so
// sealing a search again and again costs only what is new each time.
#ifndef CCURRY_RUNTIME_SEARCH_SEALING_H
#define CCURRY_RUNTIME_SEARCH_SEALING_H

#include "runtime/search/search.h"

// Moves all that the search has left to its list `sealed`, in the order in which it would have run.
void sealing_seal(Search *search);
// Puts a task, with its reference to the level, in front of the list.
void sealing_add_task(Search *search, Task task, Level *level);
// The running search, which has no task and no branching, takes the next from its list. Gives whether that is a task.
bool sealing_take_next(void);
// The running search takes all, so that each gets its turn in a fair search.
void sealing_take_all(void);

#endif
