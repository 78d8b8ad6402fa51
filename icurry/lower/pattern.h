// pattern.h: splits patterns into shapes, which flat cases can match, and what is left to do after that.
#ifndef CCURRY_ICURRY_LOWER_PATTERN_H
#define CCURRY_ICURRY_LOWER_PATTERN_H

#include "icurry/lower/lowering.h"
#include "icurry/lower/match.h"

// Lowers the patterns and binds their variables. `pattern_finish` must be given the result.
typedef struct LeftSide LeftSide;
LeftSide *pattern_start(Lowering *lowering, PatternList patterns);
LeftSide *pattern_start_one(Lowering *lowering, Pattern *pattern);
// The clause that gives `body` if the patterns match. Jumps in `body` stay in tail position.
Clause pattern_finish(const LeftSide *left, CoreExpr *body);

// Binds the variables of a pattern lazily, by adding to `bindings`. The result is the variable for the whole value,
// which the caller must bind beside them.
CoreVar *pattern_bind_lazily(Lowering *lowering, Pattern *pattern, CoreBindings *bindings);

// Any constructor with a shape for each argument.
Shape *pattern_constructor_shape(Lowering *lowering, const Entity *constructor, Shapes arguments);
// The list ends after the elements if `rest` is NULL.
Shape *pattern_list_shape(Lowering *lowering, Shapes elements, Shape *rest);
Shapes pattern_variable_shapes(Lowering *lowering, CoreVars variables);
Clause pattern_clause(Lowering *lowering, Shape *shape, CoreExpr *body);

#endif
