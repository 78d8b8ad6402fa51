// primitive.h: the operations of the Prelude that a probe can take apart.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_PRIMITIVE_H
#define CCURRY_ICURRY_LOWER_LOGIC_PRIMITIVE_H

#include "icurry/lower/lowering.h"

typedef enum {
    PRIMITIVE_NONE,
    PRIMITIVE_ARITHMETIC,  // a call that evaluates its operands from left to right, and then always has one value
    PRIMITIVE_EQUATION,    // unifies its two operands strictly
    PRIMITIVE_CONDITIONAL, // does what `expansion` does, if it meets no free variable
} PrimitiveKind;

// Both members share their subexpressions with the operation, so they must not become a part of the program.
typedef struct {
    PrimitiveKind kind;
    CoreExprs operands; // of an equation
    CoreExpr *expansion;
} Primitive;

Primitive primitive_classify(Lowering *lowering, const CoreExpr *expr);

#endif
