// unify.h: `=:=` and `=:<=`. Each takes its arguments unevaluated, and gives True.
#ifndef CCURRY_RUNTIME_LOGIC_UNIFY_H
#define CCURRY_RUNTIME_LOGIC_UNIFY_H

#include "runtime/heap/value.h"

Value rt_unify(Value left, Value right, const RtSite *site);
Value rt_unify_lazily(Value pattern, Value term, const RtSite *site);

#endif
