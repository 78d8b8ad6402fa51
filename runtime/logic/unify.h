// unify.h: `=:=` and `=:<=`. Each takes its arguments unevaluated, and gives True.
//
// Compiled code takes some of their steps by itself, with the help of the two headers below.
#ifndef CCURRY_RUNTIME_LOGIC_UNIFY_H
#define CCURRY_RUNTIME_LOGIC_UNIFY_H

#include "runtime/logic/comparison.h"
#include "runtime/logic/narrowing.h"

Value rt_unify(Value left, Value right, const RtSite *site);
Value rt_unify_lazily(Value pattern, Value term, const RtSite *site);

#endif
