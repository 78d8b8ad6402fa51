// front.h: builds the value of `front` in the pattern `front ++ back`.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_FRONT_H
#define CCURRY_ICURRY_LOWER_LOGIC_FRONT_H

#include "icurry/lower/lowering.h"

// `take length list`, for a list of which that many cells have been evaluated.
CoreExpr *front_of(Lowering *lowering, CoreVar *length, CoreVar *list, const CoreSite *site);

#endif
