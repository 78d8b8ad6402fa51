// constraints.h: sets of class constraints, and what follows from constraints by superclasses and dependencies.
#ifndef TYPECHECK_CONSTRAINTS_H
#define TYPECHECK_CONSTRAINTS_H

#include "typecheck/types/entity.h"

bool constraint_equal(Budget *budget, Constraint left, Constraint right);
// As type_variables gives them.
TypeList constraint_variables(Budget *budget, Constraint constraint);
// Whether each argument is a variable, perhaps applied: what is allowed without FlexibleContexts.
bool constraint_is_simple(Constraint constraint);

// `ConstraintSet set = {0}` is empty. A member may not be found again once one of its unknowns has been solved.
typedef struct ConstraintSet {
    Context members; // in the order of insertion
    Table by_hash;
} ConstraintSet;

// The member that equals the constraint, or NULL. It stays valid until the next insertion.
const Constraint *constraint_set_find(Budget *budget, const ConstraintSet *set, Constraint constraint);
// Returns whether the constraint is new.
bool constraint_set_add(Budget *budget, ConstraintSet *set, Constraint constraint);

// Whether the class or one of its superclasses, direct or not, passes the test. `answers` keeps those for this test.
bool constraint_class_inherits(Arena *arena, Table *answers, const TypeEntity *type_class,
                               bool (*test)(const TypeEntity *));
// The constraint, and all that follow from it by superclasses.
ConstraintSet constraint_closure(Budget *budget, Constraint constraint);
// Without repetitions, and without the constraints that follow from others by superclasses.
Context constraint_minimise_context(Budget *budget, Context context);

// Adds the variables of `type` to the set.
void constraint_add_variables(Budget *budget, Type *type, Table *variables);
// Adds to the set `variables` those that the functional dependencies of `context` determine.
void constraint_add_determined_variables(Budget *budget, Context context, Table *variables);

#endif
