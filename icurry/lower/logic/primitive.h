// primitive.h: the operations of the Prelude that a probe can take apart.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_PRIMITIVE_H
#define CCURRY_ICURRY_LOWER_LOGIC_PRIMITIVE_H

#include "icurry/lower/equation.h"

typedef enum {
    PRIMITIVE_NONE,
    PRIMITIVE_ARITHMETIC,  // a call that evaluates its operands from left to right, and then always has one value
    PRIMITIVE_EQUATION,    // unifies its two operands strictly
    PRIMITIVE_EQUALITY,    // compares its two operands, with `==` or one of its like
    PRIMITIVE_CONDITIONAL, // does what `expansion` does, if it meets no free variable
} PrimitiveKind;

// The members share their subexpressions with the operation, so they must not become a part of the program.
typedef struct {
    PrimitiveKind kind;
    CoreExprs operands; // of an equation or an equality
    const Equality *equality;
    CoreExpr *expansion;
} Primitive;

Primitive primitive_classify(Lowering *lowering, const CoreExpr *expr);

#endif
