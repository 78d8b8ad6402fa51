// instance_index.h: finds the instances that fit a constraint, and what a constraint implies.
#ifndef TYPECHECK_INSTANCE_INDEX_H
#define TYPECHECK_INSTANCE_INDEX_H

#include "support/table.h"
#include "typecheck/entity.h"

// `InstanceIndex index = {.arena = arena}` is empty.
typedef struct InstanceIndex {
    Arena *arena;
    Table by_class;
} InstanceIndex;

typedef VECTOR(const Instance *) ConstInstanceList;

void instance_index_add(InstanceIndex *index, const Instance *instance);
void instance_index_remove(InstanceIndex *index, const Instance *instance);
// The instances whose types at `places` do not plainly differ from those of the constraint.
ConstInstanceList instances_near(const InstanceIndex *index, Constraint constraint, IndexList places);

// Ordered from worst to best. A match is MATCH_MAYBE if it depends on how unknowns are solved.
typedef enum { MATCH_NO, MATCH_MAYBE, MATCH_YES } Match;

// Matches `type` against `pattern`, whose parameters are bound in `bound`, where NULL is still free.
// A parameter in `type` is a constant.
Match type_match(Type *pattern, Type *type, TypeList bound);
// As many NULLs as the instance has parameters.
TypeList instance_free_parameters(Arena *arena, const Instance *instance);

// The instances that one constraint of the program may need, in all.
enum { MOST_INSTANCE_STEPS = 20000 };

typedef struct InstanceSearch {
    const Instance *match; // one that fits, or NULL
    TypeList arguments;    // for its parameters
    const Instance *rival; // a second that fits, or NULL
    bool is_open;          // another may come to fit
} InstanceSearch;

InstanceSearch instance_search(const InstanceIndex *index, Constraint constraint);
// An instance with the same head but for the names of the parameters, or NULL.
const Instance *instance_with_head(const InstanceIndex *index, const Instance *instance);

// Superclasses with several parameters can imply exponentially many constraints. Only this many are followed.
enum { MOST_SUPERCLASSES = 1000 };

// The constraint, and all that follow from it by superclasses.
Context constraint_closure(Arena *arena, Constraint constraint);
// Without repetitions, and without the constraints that follow from others by superclasses.
Context context_minimise(Arena *arena, Context context);
// Adds to the set `variables` those that the functional dependencies of `context` determine.
void add_determined_variables(Arena *arena, Context context, Table *variables);
// Adds the variables of `type` to the set.
void add_variables(Arena *arena, Type *type, Table *variables);
// Whether each argument is a variable, perhaps applied: what is allowed without FlexibleContexts.
bool constraint_is_simple(Constraint constraint);

#endif
