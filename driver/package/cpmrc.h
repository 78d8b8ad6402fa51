// cpmrc.h: the settings in ~/.cpmrc, which ccurry shares with CPM.
#ifndef DRIVER_PACKAGE_CPMRC_H
#define DRIVER_PACKAGE_CPMRC_H

#include "driver/system/words.h"
#include "support/diagnostics.h"

typedef struct {
    Words index_addresses, tarball_addresses; // alternatives, in the order in which they are tried
    // All four are NULL if the user has no home folder.
    const char *index_folder, *package_folder, *git_folder, *bin_folder;
} Cpmrc;

// A line that is wrong is reported and left out, so the result is always usable.
Cpmrc cpmrc_read(Diagnostics *diags);
// For builds, which use the folders alone and are not stopped by a wrong line.
Cpmrc cpmrc_read_quietly(Arena *arena);

#endif
