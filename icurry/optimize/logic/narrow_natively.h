// narrow_natively.h: a flexible case with one pattern makes no choice, so it can bind a variable without the machine.
#ifndef CCURRY_ICURRY_OPTIMIZE_LOGIC_NARROW_NATIVELY_H
#define CCURRY_ICURRY_OPTIMIZE_LOGIC_NARROW_NATIVELY_H

#include "icurry/optimize/optimizer.h"

// The builtin that gives `variable`, and binds it to the alternative's pattern where it can.
CoreExpr *narrow_to(CoreProgram *program, CoreVar *variable, const CoreAlternative *alternative, const CoreSite *site);

// Puts that into each such case whose variable may be free. Needs a whole program. It comes last, since no other pass
// would see that the case evaluates the variable.
void narrow_natively(Optimizer *optimizer, CoreFunctions functions);

#endif
