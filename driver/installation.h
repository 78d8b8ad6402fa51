// installation.h: the files that belong to the running compiler, and its cache.
#ifndef DRIVER_INSTALLATION_H
#define DRIVER_INSTALLATION_H

#include "driver/system/cache.h"

typedef struct {
    const char *executable;
    const char *folder;      // lib/ccurry, with the runtime's archive and headers
    const char *base_folder; // the base library's sources, interfaces and objects
    const char *runtime;     // the archive
    Digest identity;         // changes when the compiler or the runtime does
    Cache cache;
} Installation;

// Finds the files that belong to the running compiler, which was started as `program`. Reports a failure.
bool installation_open(Installation *installation, Arena *arena, const char *program);
// Reports if they have been replaced since then. Code from the old compiler does not fit the new runtime and library.
bool installation_check_unchanged(const Installation *installation);

#endif
