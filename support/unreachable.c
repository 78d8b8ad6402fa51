// unreachable.c: reports a broken invariant of the compiler.
#include "support/unreachable.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void unreachable_reached(const char *function, const char *file, int line) {
    fprintf(stderr, "ccurry: internal error in %s (%s:%d); this is a bug in ccurry\n", function, file, line);
    abort();
}
