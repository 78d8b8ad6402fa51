// package_externals.h: the externals of public packages that search or are lazy, and so cannot be written in C.
#ifndef CCURRY_ICURRY_LOWER_PACKAGE_EXTERNALS_H
#define CCURRY_ICURRY_LOWER_PACKAGE_EXTERNALS_H

#include "icurry/lower/lowering.h"

// Gives `function` a body if `name`, an external of the module with this interface, is one of them.
bool package_external_define(Lowering *lowering, const Interface *interface, Name name, CoreFunction *function,
                             const CoreSite *site);

#endif
