// equation.h: solves a comparison as an equation where only its equal outcome leads to a value.
//
// In `f n | x == n = x where x free`, binding `x` to `n` loses nothing, since any other binding fails the guard. So
// there `===` becomes `=:=`, and `==` becomes the Prelude's `solveEqual`, which binds where `==` would wait. The same
// holds for `/==` and `/=` where only False leads to a value.
#ifndef CCURRY_ICURRY_LOWER_EQUATION_H
#define CCURRY_ICURRY_LOWER_EQUATION_H

#include "icurry/lower/lowering.h"

// A comparison that a probe may compute.
typedef struct {
    bool is_negated;
    CoreExpr *is_structural; // tells whether it compares as `=:=` does; NULL if it is sure to. It must be copied
} Equality;

// Remembers `call`, of `entity` with two operands, if that is one of the four comparisons. No other Bool has its site.
void equation_note_call(Lowering *lowering, const CoreExpr *call, const Entity *entity, EvidenceList evidence);
// Replaces the remembered calls in the finished body of a function, where it may, and forgets them.
void equation_solve_within(Lowering *lowering, CoreExpr **body);
// For a remembered call, also after it has been replaced or copied. NULL if it is of numbers or characters, or no such
// call at all.
const Equality *equation_equality_of(const Lowering *lowering, const CoreExpr *call);

#endif
