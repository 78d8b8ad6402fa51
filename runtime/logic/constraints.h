// constraints.h: solves a constraint in a process of its own, and waits for that to end.
//
// The two meet through a variable, the *signal*, which the process binds when its constraint is solved. So the one that
// waits is woken once, however often the constraint itself has to wait.
#ifndef CCURRY_RUNTIME_LOGIC_CONSTRAINTS_H
#define CCURRY_RUNTIME_LOGIC_CONSTRAINTS_H

#include "runtime/graph/frames.h"

// A free variable in the place of a constraint is bound to True.
extern const RtPatterns constraint_patterns;

// At the task's depth, before any frame is frozen. The process runs as soon as the caller freezes. Gives the signal.
Value constraint_spawn(Value constraint, const RtSite *site);
// Adds a frame that waits for the signal, and then gives True. Returns 0.
Value constraint_freeze_join(Value signal, Value constraint, const RtSite *site);
// The constraint that a frame with RT_JOINS waits for.
Value constraint_of_join(const RtFrame *frame);
// Gives True if the constraint is solved. As in PAKCS, False is a failure.
Value constraint_solve(Value constraint, const RtSite *site);
// Adds a frame that does the same for what it is given. Returns 0.
Value constraint_freeze_check(const RtSite *site);

#endif
