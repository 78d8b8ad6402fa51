// infer.h: infers and checks the types of all rules, and fills in the evidence for class constraints.
// Needs resolved names.
#ifndef TYPECHECK_INFER_H
#define TYPECHECK_INFER_H

#include "typecheck/declarations/declare.h"

void infer_module(Checker *checker, DeclaredInstanceList instances);
// Defaults every constraint that is left.
void infer_goal(Checker *checker, Goal *goal);
Scheme infer_goal_scheme(Checker *checker, Goal *goal);

#endif
