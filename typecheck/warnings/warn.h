// warn.h: the warnings about a module that is free of errors. support/warnings.h lists their categories.
#ifndef TYPECHECK_WARN_H
#define TYPECHECK_WARN_H

#include "support/diagnostics.h"
#include "typecheck/checked.h"

// Needs Module.checked, and changes nothing in the tree. It adds errors only under -Werror or a strict case mode.
void warn_module(const Module *module, Diagnostics *diags);

#endif
