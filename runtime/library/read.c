// read.c: the Prelude's primitives that turn a checked token into a number.
#include "runtime/ccurry.h"
#include "runtime/data/numbers.h"

#include <stdlib.h>

CurryValue Prelude_decimalToInt(CurryValue token) { return number_from_decimal(curry_to_string(token, NULL)); }

CurryValue Prelude_decimalToFloat(CurryValue token) { return curry_float(strtod(curry_to_string(token, NULL), NULL)); }
