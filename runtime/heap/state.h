// state.h: what native code and the machine both read and write.
#ifndef CCURRY_RUNTIME_HEAP_STATE_H
#define CCURRY_RUNTIME_HEAP_STATE_H

#include "runtime/heap/value.h"

typedef struct RtFrame RtFrame;

typedef struct {
    Value stamp;                   // the level of the running code, shifted to its place in a header
    uintptr_t stack_limit;         // native code freezes below this address
    intptr_t fuel;                 // the steps left in this time slice
    Value free, free_end;          // what is left of the nursery
    Value young_start, young_size; // the addresses of all objects that can move; see nursery.h
    // Why native code returned 0: a failure, else the value that it awaits, else (0) a choice of the first frame.
    Value failure; // in the form of graph/errors.h
    Value awaited;
    RtFrame *frames, **frames_end;
    uint32_t depth;                     // the level of the running task
    uint32_t sole_depth;                // up to this depth, the running task is the only one
    uint32_t settled;                   // all tasks share the levels up to this one, so these count as one
    uint32_t inside;                    // nodes of a lower level belong to the arguments of the running set function
    Value least_probing_stamp;          // see state_stop_probes_below
    Value results[RT_RESULT_REGISTERS]; // the fields of an unboxed tuple after the first
} RtState;

extern RtState rt;

// For any word. An immediate value may seem to be young.
#define RT_IS_YOUNG(address) ((Value)(address)-rt.young_start < rt.young_size)

// What --stats prints. Nothing else reads these.
typedef struct {
    uint64_t tasks, choices, pull_tab_steps, map_entries;
} RtCounts;

extern RtCounts rt_counts;

// The level at which code runs: new nodes get it, and entries of a younger one may not be read.
static inline uint32_t state_level(void) { return (uint32_t)(rt.stamp >> 32); }
static inline void state_set_level(uint32_t level) { rt.stamp = (Value)level << 32; }

// No probe starts in code below this level. And each step of one gives up, since it may have started before a pause.
static inline void state_stop_probes_below(uint32_t level) { rt.least_probing_stamp = (Value)level << 32; }
#define RT_PROBES_ARE_STOPPED() RT_UNLIKELY(rt.stamp < rt.least_probing_stamp)

#endif
