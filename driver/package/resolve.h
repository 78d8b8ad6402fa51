// resolve.h: the packages that a build uses. It takes only what is at hand, and writes nothing.
#ifndef DRIVER_PACKAGE_RESOLVE_H
#define DRIVER_PACKAGE_RESOLVE_H

#include "driver/package/candidates.h"

// One version of everything that the package needs, directly or not: that of ccurry.lock, where it has one. After an
// error, the result has what could be found.
Candidates package_resolve(const Package *package, Diagnostics *diags);

#endif
