// collector.h: empties the nursery, and has libgc collect the old heap when that is due. See docs/memory.md.
#ifndef CCURRY_RUNTIME_COLLECTOR_COLLECTOR_H
#define CCURRY_RUNTIME_COLLECTOR_COLLECTOR_H

#include "runtime/search/search.h"

// Only between two steps of the machine. The roots are the running task, the searches and lineages of the nest, and
// `waiting`, which may be NULL.
void collector_run(Strand **waiting, bool includes_old_heap);

// Makes native code freeze at its next poll, for a collection that includes the old heap. Only such a one finds all
// that is dead, as libgc alone takes every young object to be alive.
void collector_request_full(void);
bool collector_has_request(void);

size_t collector_run_count(void);
size_t collector_allocated_bytes(void); // since the start, in both heaps

#endif
