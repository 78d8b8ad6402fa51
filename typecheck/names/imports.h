// imports.h: checks a module's imports, and works out what it exports.
#ifndef TYPECHECK_IMPORTS_H
#define TYPECHECK_IMPORTS_H

#include "typecheck/checker.h"

// Records the imports in the interface, with the implicit Prelude. Returns false if a module is missing.
bool imports_check(Checker *checker, const Module *module);
// Makes the instances of all the dependencies known, and reports two with the same head.
void imports_add_instances(Checker *checker);
// Needs all the module's declarations in its scope.
void imports_check_exports(Checker *checker, const Module *module);

#endif
