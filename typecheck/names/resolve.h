// resolve.h: resolves the names and operators of all rules, and records which bindings use which.
// Afterwards no "parsed" kind of node is left in them, even if errors were reported.
#ifndef TYPECHECK_RESOLVE_H
#define TYPECHECK_RESOLVE_H

#include "typecheck/declarations/declare.h"

// Declares the module's functions, and fills Checker.checked with them and with the rules of methods.
void resolve_module(Checker *checker, const Module *module, TypeGroups types, DeclaredInstanceList instances);
void resolve_goal(Checker *checker, Goal *goal);

#endif
