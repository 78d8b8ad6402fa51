// expression.h: lowers expressions.
#ifndef CCURRY_ICURRY_LOWER_EXPRESSION_H
#define CCURRY_ICURRY_LOWER_EXPRESSION_H

#include "icurry/lower/lowering.h"

CoreExpr *expression_lower(Lowering *lowering, const Expr *expr);
// Without evidence, a number is an Int or a Float as it is written.
CoreExpr *expression_literal(Lowering *lowering, Literal literal, const Evidence *evidence, Span span);
// A function, constructor, field selector or method with its dictionaries and any number of arguments.
CoreExpr *expression_global(Lowering *lowering, const Entity *entity, EvidenceList evidence, CoreExprs arguments,
                            Span span);

#endif
