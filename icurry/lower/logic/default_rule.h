// default_rule.h: makes a default rule the `else` of the other rules, wherever matching those makes no choice.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_DEFAULT_RULE_H
#define CCURRY_ICURRY_LOWER_LOGIC_DEFAULT_RULE_H

#include "icurry/lower/lowering.h"

// For each choice with ROLE_DEFAULT.
void default_rule_compile_within(Lowering *lowering, CoreExpr **place);

#endif
