#include "runtime/system/checking.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void checking_fail(const char *claim, const char *file, int line) {
    fprintf(stderr, "%s:%d: a fault in ccurry's runtime; this does not hold: %s\n", file, line, claim);
    abort();
}
