// warn_shapes.h: patterns reduced to what decides whether they match: constructors, literals and wildcards.
#ifndef TYPECHECK_WARN_SHAPES_H
#define TYPECHECK_WARN_SHAPES_H

#include "typecheck/checked.h"

// A NULL shape matches everything.
typedef struct Shape {
    const Entity *constructor; // NULL for a literal
    Name literal;              // as a program writes it
    LiteralKind literal_kind;
    const struct Shape **arguments;
} Shape;

typedef VECTOR(const Shape *) ShapeList;

// A variable, a lazy pattern and a functional pattern are taken to match everything.
const Shape *shape_of_pattern(Arena *arena, const Interface *interface, const Pattern *pattern);
// With wildcards for its arguments.
Shape *shape_of_constructor(Arena *arena, const Entity *constructor);
// The literals of a kind, in the order in which examples use them.
const Shape *shape_of_sample(Arena *arena, LiteralKind kind, uint32_t index);

static inline size_t shape_arity(const Shape *shape) {
    return shape && shape->constructor ? shape->constructor->arity : 0;
}

// Equal for two shapes exactly if they have the same constructor or literal.
static inline const void *shape_head(const Shape *shape) {
    return shape->constructor ? (const void *)shape->constructor : (const void *)shape->literal;
}

// Prints `function` applied to the shapes; or, if it is NULL, the only shape.
void shape_print_call(Text *out, Name function, ShapeList arguments);

#endif
