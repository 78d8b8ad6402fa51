// rounding.c: the methods of `RealFrac Float`.
#include <gmp.h>

#include "runtime/ccurry.h"
#include "runtime/library/literal_text.h"

#include <limits.h>
#include <math.h>

static CurryValue int_from_whole(double whole, const char *operation) {
    if (fabs(whole) < -(double)LONG_MIN) return curry_int((long)whole);
    if (!isfinite(whole)) {
        char text[FLOAT_TEXT_SIZE];
        format_float(whole, text);
        return curry_raise(CURRY_USER_ERROR, "%s: %s has no integer value", operation, text);
    }
    mpz_t big;
    mpz_init_set_d(big, whole);
    CurryValue result = curry_big_int(big);
    mpz_clear(big);
    return result;
}

CurryValue Prelude_floatTruncate(CurryValue x) { return int_from_whole(trunc(curry_to_double(x)), "truncate"); }
CurryValue Prelude_floatRound(CurryValue x) { return int_from_whole(rint(curry_to_double(x)), "round"); }
CurryValue Prelude_floatCeiling(CurryValue x) { return int_from_whole(ceil(curry_to_double(x)), "ceiling"); }
CurryValue Prelude_floatFloor(CurryValue x) { return int_from_whole(floor(curry_to_double(x)), "floor"); }
