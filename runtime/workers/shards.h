// shards.h: --shard. Each shard cuts the top of the tree into the same parts, and keeps its share of them.
#ifndef CCURRY_RUNTIME_WORKERS_SHARDS_H
#define CCURRY_RUNTIME_WORKERS_SHARDS_H

#include "runtime/graph/task.h"

// Resolves `auto`. If there are several shards, all evaluation is repeatable from now on.
void shards_prepare(void);
bool shards_are_repeating(void);
// Makes evaluation as quick and as fair as usual again.
void shards_end_repeating(void);

// The running task is the root of the search. Dealing takes over the machine, until this shard has its parts.
void shards_begin(void);
bool shards_are_dealing(void);
// Whether they are still breaking up the top of the tree, which is the first part of that.
bool shards_are_expanding(void);

// A long spine is dealt a stretch at a time. Whether there is more of one.
bool shards_have_more(void);
// At the end of a time slice: whether that should not wait until the present parts are done, as they may be endless.
bool shards_need_turn(void);
// Goes on with that. No task is running.
Step shards_deal_more(bool has_run_dry);
// For a new worker, which leaves all that to the one that it is a copy of. No task is running.
void shards_give_up_dealing(void);

#endif
