// statement.h: lowers `do` blocks and list comprehensions.
#ifndef CCURRY_ICURRY_LOWER_STATEMENT_H
#define CCURRY_ICURRY_LOWER_STATEMENT_H

#include "icurry/lower/lowering.h"

CoreExpr *statement_do(Lowering *lowering, const Expr *block);
CoreExpr *statement_comprehension(Lowering *lowering, const Expr *comprehension);

#endif
