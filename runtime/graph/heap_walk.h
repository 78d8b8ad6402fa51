// heap_walk.h: visits what can be reached from some roots, by the shapes of nodes and frames and the layouts of
// records. The checking build asserts on the way that each object is as large as its description says.
#ifndef CCURRY_RUNTIME_GRAPH_HEAP_WALK_H
#define CCURRY_RUNTIME_GRAPH_HEAP_WALK_H

#include "runtime/heap/address_map.h"
#include "runtime/heap/records.h"
#include "runtime/heap/work_list.h"

typedef struct {
    // Each is called once for an object, and gives whether to go on to what that points to.
    bool (*visit_node)(Value node);
    bool (*visit_record)(const void *record, const RecordLayout *layout);
    AddressMap seen;
    WorkList work;
} HeapWalk;

void heap_walk_add_value(HeapWalk *walk, Value value);
void heap_walk_add_record(HeapWalk *walk, const void *record, const RecordLayout *layout);
// What the fields of an unevaluated node with this shape point to. `first_field` stands in for the node's own.
void heap_walk_add_contents(HeapWalk *walk, Value node, const RtShape *shape, Value first_field);
// Visits all that was added and has not been seen yet.
void heap_walk_run(HeapWalk *walk);
// Forgets what it has seen.
void heap_walk_reset(HeapWalk *walk);

#endif
