// parts.h: takes the program's search apart, so that pieces of it can be kept or dropped.
//
// A *part* is a branching with one alternative. A list of parts must be a static variable, and changes only through
// the functions here, which tell the collector about it.
#ifndef CCURRY_RUNTIME_WORKERS_PARTS_H
#define CCURRY_RUNTIME_WORKERS_PARTS_H

#include "runtime/search/search.h"

void parts_add(Branchings *list, Branching *part); // as the newest
void parts_add_oldest(Branchings *list, Branching *part);
// Both take it out of the list, which must not be empty.
Branching *parts_take_oldest(Branchings *list);
Branching *parts_take_newest(Branchings *list);

// Adds all but the last alternative to the old end of the list, the first one first. Gives the last one.
Branching *parts_split(Branching *branching, Branchings *list);

// At the end of a time slice: leaves all capsules, and makes the running task a branching of the program's search. No
// task runs afterwards.
void parts_pause_task(void);

// These three are for a time when no task runs. The first empties the search into a list, the newest part being the
// next to run.
void parts_take_search(Branchings *list);
void parts_make_search(Branchings *list);
void parts_drop(Branching *part);

// Who gets the part with this number. Each round of so many parts gives one to each owner. The order changes from round
// to round, so that it falls in with no pattern in the sizes of the parts.
uint64_t parts_owner(uint64_t number, uint64_t owners);

#endif
