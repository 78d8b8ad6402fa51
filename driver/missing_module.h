// missing_module.h: the message about a module that cannot be found.
#ifndef DRIVER_MISSING_MODULE_H
#define DRIVER_MISSING_MODULE_H

#include "driver/project.h"
#include "support/name.h"

// `folders` were searched. `place` is that of the import, if there is one.
void report_missing_module(const Project *project, Words folders, Name module, Span place, Diagnostics *diags);

#endif
