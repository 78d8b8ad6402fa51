// fairness.h: how the strands of a fair search take turns.
#ifndef CCURRY_RUNTIME_SEARCH_FAIRNESS_H
#define CCURRY_RUNTIME_SEARCH_FAIRNESS_H

#include "runtime/search/search.h"

// Sets the running task aside, with its alternatives, so that the next strand can run.
void fairness_pause_strand(void);
// The same, but the strand is the next to run, so that the end of a slice does not change the order of the values.
void fairness_hold_strand(void);
// Gives a task of the running search, which has a reference to the level, a strand of its own.
void fairness_add_strand(Task task, Level *level);
// Makes another strand the running one, if there is any. Gives whether that resumed a task.
bool fairness_resume_strand(void);

#endif
