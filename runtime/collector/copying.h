// copying.h: moves the young objects that are alive.
//
// An object that has moved has its new address in its first word, plus COPYING_MOVED. Its copy is then *searched*: each
// of its pointers into the vacated range is moved in turn.
#ifndef CCURRY_RUNTIME_COLLECTOR_COPYING_H
#define CCURRY_RUNTIME_COLLECTOR_COPYING_H

#include "runtime/heap/records.h"

enum { COPYING_MOVED = 4 }; // no header and no pointer has this bit

extern Range copying_vacated;

static inline bool copying_is_vacated(Value value) {
    return range_contains(copying_vacated, value) && !RT_IS_IMMEDIATE(value);
}

// Where a value is at this moment.
static inline Value copying_current(Value value) {
    return copying_is_vacated(value) && (RT_HEADER(value) & COPYING_MOVED) ? RT_HEADER(value) - COPYING_MOVED : value;
}

void copying_begin(void);
// Gives the new address. The record may be NULL or old.
void *copying_move_record(const void *record, const RecordLayout *layout);
// For a young node that has not moved yet, and an old object of its size.
void copying_move_node_to(Value node, Value place);
// For an object outside the vacated range. `layout` is NULL for a node.
void copying_search_later(Value object, const RecordLayout *layout);
// For a record in static data that is searched by each collection.
void copying_search_root(void *record, const RecordLayout *layout);
void copying_search_remembered(const ObjectList *objects);
// Searches what is left, and empties the nursery.
void copying_finish(void);

#endif
