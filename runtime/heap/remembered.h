// remembered.h: the old objects that the collector must look at, although it does not trace the old heap.
//
// Invariant: between two steps of the machine, each old object that points to a young one is remembered, and so is each
// old thunk without RT_MAY_BE_OLD. Being remembered keeps no object alive: a dead cell of a stream would otherwise drag
// all later ones into the old heap, for ever.
#ifndef CCURRY_RUNTIME_HEAP_REMEMBERED_H
#define CCURRY_RUNTIME_HEAP_REMEMBERED_H

#include "runtime/heap/object_list.h"

// An object may be added more than once.
void remembered_add(Value address, const RecordLayout *layout);
void rt_remember_node(Value node);
// Empties the set. The list that it gives is valid until the next call.
const ObjectList *remembered_take_all(void);
// After a collection, which has remembered the objects that point to its survivors.
void remembered_begin_cycle(void);

// The selectors of the old heap, which the collector evaluates before it traces that.
extern ObjectList remembered_selectors;

// Between marking and sweeping the old heap.
void remembered_drop_dead(bool (*is_alive)(Value address));

#endif
