// unify.h: makes two types equal by solving their unknowns.
#ifndef TYPECHECK_UNIFY_H
#define TYPECHECK_UNIFY_H

#include "typecheck/types/type.h"

typedef enum {
    UNIFY_OK,
    UNIFY_CLASH,     // `left` and `right` differ
    UNIFY_INFINITE,  // the unknown `left` would have to be `right`, which contains it
    UNIFY_ESCAPE,    // the unknown `left` is older than the rigid variable `right`, which it would have to contain
    UNIFY_TOO_LARGE, // see TYPE_SIZE_LIMIT
} UnifyResult;

// `Unifier unifier = {.budget = budget}` is ready.
typedef struct Unifier {
    Budget *budget;
    Type *left, *right;               // after a failure: the parts of the two types that caused it
    Type *left_source, *right_source; // the innermost solved unknowns on the way to these parts, or NULL
    TypeList solved;                  // the unknowns that the last call solved
    TypeList variables;               // a buffer for those of one type, kept so that unifying allocates nothing
    size_t fuel;
} Unifier;

// After a failure no unknown has been solved. An invalid type makes the unknowns on the other side invalid too.
UnifyResult unify_types(Unifier *unifier, Type *left, Type *right);
// Whether `unify_types` would succeed. It solves nothing.
bool unify_would_succeed(Unifier *unifier, Type *left, Type *right);

#endif
