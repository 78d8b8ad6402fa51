// writer.h: the state of writing one piece's body.
//
// A node is not allocated where ICurry says, but where it is first needed: a branch that does not need it saves the
// allocation, and a thunk that is only evaluated becomes a direct call. Freezing allocates all that the frame keeps, so
// the alternatives of a choice still share it. In the same way a comparison or a float stays a C value until it is
// needed as a Value.
#ifndef CCURRY_BACKEND_WRITER_H
#define CCURRY_BACKEND_WRITER_H

#include "backend/generator.h"

enum {
    MOST_DELAYED_NODES = 8, // each way out of the function repeats the code that makes them
    MOST_DELAYED = 32,      // with the steps of a formula, most of which are never made at all
};

typedef enum { DELAYED_NODE, DELAYED_BOOL, DELAYED_DOUBLE } DelayedKind;

typedef struct {
    DelayedKind kind;
    const CoreVar *variable;
    const CoreExpr *node;
} Delayed;

// Oldest first. Each branch has a copy of its own.
typedef struct {
    Delayed items[MOST_DELAYED];
    size_t count;
} DelayedSet;

typedef struct {
    Generator *generator;
    Arena *arena;
    Piece piece;
    Code code;
    size_t depth;
    Table locals; // C name to C type
    // If the frames would list very many variables, all of those live in one array, which is saved as a whole.
    Table slots; // variable to its element
    DelayedSet delayed;
    bool is_cold; // the code is rarely run, so it should be small
    // While a thunk's body is tried on the spot: what gets its value, and the number of the labels around it.
    const CoreVar *speculated;
    size_t speculation, speculation_count;
} Writer;

// writer.c

void writer_line(Writer *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Writes a line that opens a block.
void writer_open(Writer *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void writer_close(Writer *writer);
// Gives the text of the reference, which must then be written.
const char *writer_mention(Writer *writer, Reference reference);
// The C variable, declared. The other two are its forms as a `bool` and a `double`.
const char *writer_local(Writer *writer, const CoreVar *variable);
const char *writer_local_as(Writer *writer, const CoreVar *variable, DelayedKind kind);

// body.c

void body_write_statements(Writer *writer, const IStatement *statement);

// nodes.c

// The atom as a Value, which is made now if it was delayed.
const char *node_operand(Writer *writer, const CoreExpr *atom);
const char *node_operands(Writer *writer, CoreExprs atoms);
const Delayed *node_find_delayed(const Writer *writer, const CoreExpr *atom);
const Delayed *node_find_delayed_variable(const Writer *writer, const CoreVar *variable);
void node_delay(Writer *writer, Delayed delayed);
void node_make_variables(Writer *writer, CoreVars variables);
// Forgets the delayed values, other than `kept`, that `live` does not need.
void node_drop_dead(Writer *writer, CoreVars live, const CoreExpr *kept);
// If the variable is a delayed thunk that nothing in `live` needs, takes it out and gives its call; else NULL.
const CoreExpr *node_take_call(Writer *writer, const CoreExpr *variable, CoreVars live);
void node_write_allocations(Writer *writer, const IStatement *statement);
void node_write(Writer *writer, const char *target, const CoreExpr *node);
void node_write_fields(Writer *writer, const char *target, const CoreExpr *node);

// operations.c

typedef enum { YIELDS_VALUE, YIELDS_BOOL, YIELDS_DOUBLE } Yield;

typedef struct {
    const char *code;
    Yield yield;
    bool can_be_zero; // it may freeze or fail
} Operation;

// A C expression for the head normal form of anything that ICurry evaluates or returns.
Operation operation_for(Writer *writer, const CoreExpr *expr, bool is_evaluated, const CoreSite *site);
const char *operation_as_value(Writer *writer, Operation operation);

#endif
