// patience.h: keeps an encapsulated search in the depth-first order if it may be computed more than once.
//
// Each branch that needs the list of a capturing search computes it for itself, and so does each process for any
// capsule. Turns depend on where the time slices end. If these searches took turns, their lists would differ, and
// picking from them by position would double some values and lose others. So they take none until they seem endless.
#ifndef CCURRY_RUNTIME_CAPSULES_PATIENCE_H
#define CCURRY_RUNTIME_CAPSULES_PATIENCE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PATIENCE_NONE,        // the search takes turns as usual
    PATIENCE_FOR_EARLIER, // nothing can compute it later, but a branch that has ended may have done so
    PATIENCE_FOR_RIVALS,  // other branches or processes may compute it too
} PatienceReason;

// A capsule passes it on to its successors.
typedef struct {
    uint32_t longest_path; // in choices, at the end of a slice
    // In milliseconds: all slices so far; those that ended on a new longest path; those of the task that is running.
    uint16_t held, deepening, idle;
    uint8_t reason; // a PatienceReason
    bool has_run_out;
} Patience;

typedef enum {
    PATIENCE_IS_OVER,        // the search takes turns
    PATIENCE_LASTS,          // it keeps its order
    PATIENCE_ASKS_FOR_SLICE, // and the searches around it should put off their turns
} PatienceVerdict;

struct Capsule;

// From now on, other processes may compute what this one does.
void patience_expect_copies(void);
// The warning is given once by all processes that share this flag.
void patience_share_warning(atomic_bool *flag);

// For a capturing search that the running task is about to start.
void patience_begin(struct Capsule *capsule);
// Whether the order of this one matters, and so that of all searches within it.
bool patience_is_wanted(const struct Capsule *capsule);
// At the end of a time slice: the first once, and then the second for each capsule, while that is the running one.
void patience_time_slice(void);
PatienceVerdict patience_judge(void);
// For a value of the running capsule, whose patience has run out: warns if the lists may now differ.
void patience_note_value(void);

#endif
