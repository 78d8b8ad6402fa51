// board.h: what the processes of a parallel search share.
//
// The process that starts the search is its *leader*, and does no searching. Each *worker* is a child of it, and has a
// *seat*, with a pipe of its own for messages to the leader. A worker takes a free seat for a copy of itself. Only the
// leader frees the seat of a worker, once it has read all its messages. So the search is over when all seats are free.
#ifndef CCURRY_RUNTIME_WORKERS_BOARD_H
#define CCURRY_RUNTIME_WORKERS_BOARD_H

#include "runtime/observing/stats.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum { BOARD_BOUND_SIZE = 4096 };

typedef struct {
    atomic_bool is_taken;
    _Atomic pid_t process; // 0 until there is one
    atomic_size_t heap_size;
    Figures figures; // of the worker's own part of the work
    int reading, writing;
} Seat;

// It lies in shared memory.
typedef struct {
    pid_t leader;
    atomic_size_t leaders_growth; // of its heap. What it had before, the first worker has too.
    struct {
        atomic_bool is_locked;
        atomic_uint_least64_t version;
        size_t length;
        _Alignas(uint64_t) char bytes[BOARD_BOUND_SIZE];
    } bound; // see bound.h
    atomic_bool has_warned_of_order;
    size_t seat_count;
    Seat seats[];
} Board;

typedef enum {
    MESSAGE_VALUE,     // its text, or its packed form
    MESSAGE_ERROR,     // one that the leader's action may catch
    MESSAGE_OUTPUT,    // for standard output
    MESSAGE_REMARK,    // for standard error
    MESSAGE_EXIT,      // an `int`: the status with which the whole program ends
    MESSAGE_SUSPENDED, // as `rt_outcome.suspension`
    MESSAGE_EXPLAINED, // what `outcome_explain` writes
    MESSAGE_END,       // an Ending
} MessageKind;

// The bytes follow, and then as many as fill the last word.
typedef struct {
    uint64_t kind, length;
} MessageHeader;

typedef struct {
    bool is_circular, is_cut_at_depth;
} Ending;

static inline size_t board_message_size(size_t length) {
    return sizeof(MessageHeader) + (length + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
}

// What starting a worker gives: it returns twice, as `fork` does.
typedef enum { BIRTH_FAILED, BIRTH_IN_OLD_PROCESS, BIRTH_IN_NEW_WORKER } Birth;

#endif
