// cursors.h: a labelling of Gecode, as the points that its search has come to.
#ifndef CCURRY_RUNTIME_SOLVERS_CURSORS_H
#define CCURRY_RUNTIME_SOLVERS_CURSORS_H

#include "runtime/heap/value.h"
#include "runtime/solvers/holdings.h"
#include "runtime/solvers/solver.h"

// A search pauses after about a millisecond, so that other tasks get their turns and its memory is measured.
enum { CURSOR_STEPS_OF_A_TURN = 1 << 19 };

typedef struct {
    Holding *labelling;
    size_t weight, operand_count;
    const char *error; // that ended it, or NULL
    long steps;        // that it has taken so far
    // These two are for labelling_parts.c.
    struct Grain *grain; // NULL if no other process can take a part of it
    double bits_chosen;
} Engine;

// A point of a search. The list that is read off it may be evaluated twice, as when backtracking undoes a thunk, so
// each point remembers the next one.
typedef struct Cursor {
    Engine *engine;
    struct Cursor *next; // NULL until the search has gone on from here
    LabellingStep step;  // that led here
    int solution[];      // if that found one
} Cursor;

// The start of a new engine, which owns the labelling and has the weight, the operands and the grain of `like`.
Cursor *cursor_start(Labelling *labelling, Engine like);
// Takes a turn, unless that has been done. It needs the whole C stack.
Cursor *cursor_next(Cursor *cursor);
long cursor_steps_of_a_node(const Engine *engine);

#endif
