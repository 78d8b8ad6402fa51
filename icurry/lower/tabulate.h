// tabulate.h: keeps a long list literal from becoming as much code as it has elements.
#ifndef CCURRY_ICURRY_LOWER_TABULATE_H
#define CCURRY_ICURRY_LOWER_TABULATE_H

#include "icurry/lower/lowering.h"

// The list of these elements, which it may take apart.
CoreExpr *tabulate_list(Lowering *lowering, CoreExprs elements, Span span);

#endif
