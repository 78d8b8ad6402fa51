// Glob.c: the external functions of Glob.curry. The next line names the libraries that this file needs.
// ccurry-flags: -lm
#include "ccurry.h"

#include <fnmatch.h>
#include <glob.h>
#include <math.h>

CurryValue Glob_matches(CurryValue pattern, CurryValue name) {
    return curry_bool(fnmatch(curry_to_string(pattern, NULL), curry_to_string(name, NULL), 0) == 0);
}

CurryValue Glob_hypot(CurryValue x, CurryValue y) { return curry_float(hypot(curry_to_double(x), curry_to_double(y))); }

CurryValue Glob_glob(CurryValue pattern) {
    const char *text = curry_to_string(pattern, NULL);
    glob_t found;
    int fault = glob(text, 0, NULL, &found);
    CurryValue paths = curry_nil();
    for (size_t i = fault ? 0 : found.gl_pathc; i > 0; i--)
        paths = curry_cons(curry_string(found.gl_pathv[i - 1]), paths);
    globfree(&found);
    return fault && fault != GLOB_NOMATCH ? curry_raise(CURRY_IO_ERROR, "cannot search for %s", text) : paths;
}
