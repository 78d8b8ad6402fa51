#include "icurry/optimize/logic/equation_code.h"

#include "runtime/abi.h"

CoreExpr *equation_operation(CoreProgram *program, Equation equation, CoreBuiltin builtin, const CoreExpr *atom) {
    CoreExpr *target = core_var(program, equation.target), *other = core_copy_node(program, atom);
    CoreExprs sides = equation.target_is_left ? CORE_EXPRS(program, target, other) : CORE_EXPRS(program, other, target);
    return core_builtin(program, builtin, sides, equation.site);
}

CoreExpr *equation_compare(CoreProgram *program, Equation equation, CoreBuiltin builtin, const CoreExpr *atom,
                           CoreExpr *if_differ, CoreExpr *if_agree, CoreExpr *if_unknown) {
    CoreExpr *match =
        core_case(program, CORE_RIGID, equation_operation(program, equation, builtin, atom), equation.site);
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_DIFFER)->literal, if_differ);
    core_add_literal_alternative(program, match, core_int(program, RT_TERMS_AGREE)->literal, if_agree);
    match->match.fallback = if_unknown;
    return match;
}

CoreExpr *equation_test_target(CoreProgram *program, Equation equation, CoreBuiltin test, CoreExpr *then,
                               CoreExpr *otherwise) {
    CoreExprs operands = CORE_EXPRS(program, core_var(program, equation.target));
    return core_if(program, CORE_RIGID, core_builtin(program, test, operands, equation.site), then, otherwise,
                   equation.site);
}
