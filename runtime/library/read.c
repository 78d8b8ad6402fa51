// read.c: the Prelude's primitives that turn a checked token into a number.
#include <gmp.h>

#include "runtime/library/read.h"

#include <errno.h>
#include <stdlib.h>

CurryValue int_from_decimal(const char *text) {
    errno = 0;
    long small = strtol(text, NULL, 10);
    if (errno == 0) return curry_int(small);
    mpz_t big;
    mpz_init_set_str(big, text, 10);
    CurryValue result = curry_big_int(big);
    mpz_clear(big);
    return result;
}

CurryValue Prelude_decimalToInt(CurryValue token) { return int_from_decimal(curry_to_string(token, NULL)); }

CurryValue Prelude_decimalToFloat(CurryValue token) { return curry_float(strtod(curry_to_string(token, NULL), NULL)); }
