// backend.h: writes ICurry as C for the runtime.
#ifndef CCURRY_BACKEND_BACKEND_H
#define CCURRY_BACKEND_BACKEND_H

#include "icurry/icurry.h"

typedef struct {
    const char *run_options; // the executable's defaults, in the form of CCURRY_OPTIONS; may be NULL
    bool may_split;          // a large program may become several files, to be compiled in parallel
} BackendOptions;

typedef VECTOR(const char *) CFiles;

// The text of one or more C files. A unit with a goal defines `main`.
CFiles backend_generate(const IProgram *program, const BackendOptions *options, Arena *arena);

#endif
