// solver.h: what the runtime asks of a constraint solver. This is all that the C++ files know of the runtime.
//
// A solver keeps constraints over numbered variables in a *space*. No function here throws, or starts a thread.
#ifndef CCURRY_RUNTIME_SOLVERS_SOLVER_H
#define CCURRY_RUNTIME_SOLVERS_SOLVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// These two are in the order of the constructors in lib/CLP/Internal/Postings.curry, which says what each means.
typedef enum {
    POSTING_LINEAR,
    POSTING_PRODUCT,
    POSTING_LEAST,
    POSTING_DOMAIN,
    POSTING_REIFIED,
    POSTING_DISTINCT,
    POSTING_COUNT,
    POSTING_MAXIMUM,
    POSTING_ELEMENT,
    POSTING_TABLE,
    POSTING_CUMULATIVE,
    POSTING_NO_OVERLAP,
    POSTING_CIRCUIT,
    POSTING_LABELLING,
} PostingKind;

typedef enum {
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_GREATER,
    RELATION_AT_LEAST,
} Relation;

// The greatest magnitude of an integer. It is one less than Gecode's, whose own limits then stand for "no bound".
#define SOLVER_LARGEST_INT 2147483645
#define SOLVER_RANGE_TEXT "the range of the finite-domain solver, -2147483645 to 2147483645"

#define OPERAND_IS_NUMBER SIZE_MAX

typedef struct {
    size_t variable; // its index, or OPERAND_IS_NUMBER
    double number;   // finite; for a solver of integers, one within its range
} Operand;

// One constraint.
typedef struct {
    PostingKind kind;
    Relation relation; // if it is linear or reified
    size_t parameter_count, operand_count;
    const Operand *parameters; // all numbers
    const Operand *operands;
} Posting;

typedef struct {
    bool holds;
    const char *error; // if it does not hold for another reason than a contradiction; good until the next call
} Verdict;

typedef struct {
    bool has_integers;
    // A copy of a space, or a new one for NULL. Gives NULL if there is no memory.
    void *(*clone)(void *space);
    void (*destroy)(void *space);
    // Adds variables up to this count and the constraints, and propagates. If that does not hold, the space is of no
    // more use.
    Verdict (*post)(void *space, size_t variable_count, const Posting *const *postings, size_t count);
    // Gives each variable once, when it has come to have only one value. False if there is no more.
    bool (*take_fixed)(void *space, size_t *variable);
    // False if the variable is not fixed.
    bool (*value_of)(void *space, size_t variable, double *number);
} Solver;

extern const Solver rt_gecode_solver, rt_z3_solver;

// The parameters of POSTING_LABELLING. The first three are the places of constructors in lib/CLP/Internal/Gecode.curry.
enum {
    LABELLING_SELECTION,
    LABELLING_BRANCHING,
    LABELLING_AIM,
    LABELLING_DESCENDS,
    LABELLING_SELECTION_SEED,
    LABELLING_BRANCHING_SEED,
    LABELLING_COUNTS_CHOICES,
};

// A search for the values of a posting's operands, in a copy of a space of Gecode.
typedef struct Labelling Labelling;
typedef enum { LABELLING_FOUND, LABELLING_PAUSED, LABELLING_ENDED, LABELLING_FAULTED } LabellingStep;

// Gives NULL, and a message as in a verdict, if it cannot start.
Labelling *rt_gecode_label(void *space, const Posting *posting, const char **error);
// Gives the number of alternatives of its first choice, which are parts that can be searched in its place. That depends
// on the model alone. It is 0 if there is no such choice, and -1 with an error.
long rt_gecode_divide(Labelling *labelling, const char **error);
Labelling *rt_gecode_part(const Labelling *labelling, long index, const char **error);
// A part has 1 / 2^bits of the combinations of values that the choices on its way had before them.
double rt_gecode_bits_chosen(const Labelling *labelling);
// Whether it looks for less than a cost that other searches have found. This tells it and its later parts that cost.
bool rt_gecode_contends(const Labelling *labelling);
void rt_gecode_beat(Labelling *labelling, int cost);
// Explores at most `*nodes` nodes, and takes those off. A solution is the number of choices that led to it, if those
// are counted, and then a value for each operand.
LabellingStep rt_gecode_advance(Labelling *labelling, long *nodes, int *solution, const char **error);
void rt_gecode_end(void *labelling);

#ifdef __cplusplus
}
#endif

#endif
