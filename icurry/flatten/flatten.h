// flatten.h: brings the core of a function into the form that the optimiser and ICurry rely on. In this order:
#ifndef CCURRY_ICURRY_FLATTEN_H
#define CCURRY_ICURRY_FLATTEN_H

#include "icurry/core/core.h"

// Spells out what builtins and externals evaluate, and turns calls of the Prelude's plainest operations into builtins.
// Afterwards the operands of arithmetic are evaluated variables, and an action is a function of the world.
void expand_builtins(CoreProgram *program, CoreFunction *function);

// Makes each `let` either one plain binding or one recursive group.
void order_lets(CoreProgram *program, CoreFunction *function);

// Cuts a very large body into parts of bounded size, each a lambda.
void split_large(CoreProgram *program, CoreFunction *function);

// Makes each lambda a function of its own.
void lift_lambdas(CoreProgram *program, CoreFunction *function);

// Gives each call its function's number of arguments, and binds each argument that is no atom by a `let`.
void name_arguments(CoreProgram *program, CoreFunction *function);

#endif
