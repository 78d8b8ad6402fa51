// rounding.c: the methods of `RealFrac Float`.
#include "runtime/ccurry.h"
#include "runtime/data/literal_text.h"
#include "runtime/data/numbers.h"

#include <math.h>

static CurryValue int_from_whole(double whole, const char *operation) {
    if (isfinite(whole)) return number_from_whole(whole);
    char text[LITERAL_TEXT_SIZE];
    literal_float(whole, text);
    return curry_raise(CURRY_USER_ERROR, "%s: %s has no integer value", operation, text);
}

CurryValue Prelude_floatTruncate(CurryValue x) { return int_from_whole(trunc(curry_to_double(x)), "truncate"); }
CurryValue Prelude_floatRound(CurryValue x) { return int_from_whole(rint(curry_to_double(x)), "round"); }
CurryValue Prelude_floatCeiling(CurryValue x) { return int_from_whole(ceil(curry_to_double(x)), "ceiling"); }
CurryValue Prelude_floatFloor(CurryValue x) { return int_from_whole(floor(curry_to_double(x)), "floor"); }
