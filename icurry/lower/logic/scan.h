// scan.h: the loop that matches `front ++ back`, where `front` is a new variable.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_SCAN_H
#define CCURRY_ICURRY_LOWER_LOGIC_SCAN_H

#include "icurry/lower/lowering.h"

// `let function = … in case function list 0 of (rest, length) -> …`
typedef struct {
    CoreExpr *let;
    CoreVar *rest, *length; // a suffix of the list, and the number of cells before it
} Scan;

// The scan has a value for each suffix, the longest first.
Scan scan_start(Lowering *lowering, CoreVar *list, const CoreSite *site);
// The place for what is done with a suffix.
CoreExpr **scan_continuation(Scan scan);
// Defines the function, once the continuation is complete. It leaves out suffixes on which that is sure to fail, but
// not the last one, so that a scan without a match fails where the continuation does.
void scan_finish(Lowering *lowering, Scan scan);

#endif
