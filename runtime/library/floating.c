// floating.c: the methods of `Floating Float`.
#include "runtime/ccurry.h"

#include <math.h>

CurryValue Prelude_floatPower(CurryValue base, CurryValue exponent) {
    return curry_float(pow(curry_to_double(base), curry_to_double(exponent)));
}

CurryValue Prelude_floatExp(CurryValue x) { return curry_float(exp(curry_to_double(x))); }
CurryValue Prelude_floatLog(CurryValue x) { return curry_float(log(curry_to_double(x))); }
CurryValue Prelude_floatSin(CurryValue x) { return curry_float(sin(curry_to_double(x))); }
CurryValue Prelude_floatCos(CurryValue x) { return curry_float(cos(curry_to_double(x))); }
CurryValue Prelude_floatTan(CurryValue x) { return curry_float(tan(curry_to_double(x))); }
CurryValue Prelude_floatAsin(CurryValue x) { return curry_float(asin(curry_to_double(x))); }
CurryValue Prelude_floatAcos(CurryValue x) { return curry_float(acos(curry_to_double(x))); }
CurryValue Prelude_floatAtan(CurryValue x) { return curry_float(atan(curry_to_double(x))); }
CurryValue Prelude_floatSinh(CurryValue x) { return curry_float(sinh(curry_to_double(x))); }
CurryValue Prelude_floatCosh(CurryValue x) { return curry_float(cosh(curry_to_double(x))); }
CurryValue Prelude_floatTanh(CurryValue x) { return curry_float(tanh(curry_to_double(x))); }
CurryValue Prelude_floatAsinh(CurryValue x) { return curry_float(asinh(curry_to_double(x))); }
CurryValue Prelude_floatAcosh(CurryValue x) { return curry_float(acosh(curry_to_double(x))); }
CurryValue Prelude_floatAtanh(CurryValue x) { return curry_float(atanh(curry_to_double(x))); }
