// equation_code.h: small pieces of code for an equation between an expression and a variable.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_EQUATION_CODE_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_EQUATION_CODE_H

#include "icurry/core/core_walk.h"

// `… =:= target` or `target =:= …`. Which side is which decides the order of evaluation.
typedef struct {
    CoreVar *target;
    bool target_is_left;
    const CoreSite *site;
} Equation;

static inline Equation equation_with_target(Equation equation, CoreVar *target) {
    equation.target = target;
    return equation;
}

// A builtin on both sides. `atom` is a variable or a constant, and is copied.
CoreExpr *equation_operation(CoreProgram *program, Equation equation, CoreBuiltin builtin, const CoreExpr *atom);
// A case on such a builtin that gives an RtComparison.
CoreExpr *equation_compare(CoreProgram *program, Equation equation, CoreBuiltin builtin, const CoreExpr *atom,
                           CoreExpr *if_differ, CoreExpr *if_agree, CoreExpr *if_unknown);
// `if test target then … else …`
CoreExpr *equation_test_target(CoreProgram *program, Equation equation, CoreBuiltin test, CoreExpr *then,
                               CoreExpr *otherwise);

#endif
