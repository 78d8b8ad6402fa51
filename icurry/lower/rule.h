// rule.h: functions, alternatives, guards and local declarations.
#ifndef CCURRY_ICURRY_LOWER_RULE_H
#define CCURRY_ICURRY_LOWER_RULE_H

#include "icurry/lower/lowering.h"

// Gives `function` the parameters `leading`, which are bound already, and then those of the binding.
void rule_define(Lowering *lowering, CoreFunction *function, CoreVars leading, const Binding *binding);
CoreExpr *rule_lambda(Lowering *lowering, const Expr *lambda);
CoreExpr *rule_case(Lowering *lowering, const Expr *match);
// Binds the block's variables, so it must be lowered before what is in its scope.
CoreBindings rule_block(Lowering *lowering, const Block *block);

#endif
