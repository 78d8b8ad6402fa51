// probe.h: code that finds out, without making a choice, whether an expression fails.
//
// A probe takes the expression's first steps in their own order, and gives up at the first value that it cannot get on
// the spot. So a failure that it finds is the expression's own, never that of an argument. It binds no variable.
#ifndef CCURRY_ICURRY_LOWER_LOGIC_PROBE_H
#define CCURRY_ICURRY_LOWER_LOGIC_PROBE_H

#include "icurry/lower/lowering.h"

typedef enum {
    PROBE_FIRST, // of the alternative that runs next: it evaluates the variables that this would evaluate now
    PROBE_LATER, // of an alternative that may never run: it takes only the values that are at hand
    PROBE_RULES, // of the rules beside a default rule: as PROBE_FIRST, but it runs any guard, and stops at a rule's
                 // body
} ProbeKind;

typedef struct {
    ProbeKind kind;
    CoreExpr *if_dead, *if_unknown;  // what the probe goes on with
    CoreExpr *if_applies;            // for PROBE_RULES; if NULL, it goes on with a copy of the body that it has reached
    CoreVars replaced, replacements; // free variables of the expression, and what the probe has in their place
    const CoreSite *site;
} Probe;

// Leaves `expr` as it is. Sets `*can_refute`, unless that is NULL, if the probe can ever reach `if_dead`.
CoreExpr *probe_build(Lowering *lowering, Probe probe, CoreExpr *expr, bool *can_refute);

// Goes on with `then` if a probe of that kind can get the variable's value, which is then no free variable.
CoreExpr *probe_if_ready(CoreProgram *program, ProbeKind kind, CoreVar *variable, CoreExpr *then, CoreExpr *otherwise,
                         const CoreSite *site);
// Goes on with `otherwise` in a search that needs every choice to be made.
CoreExpr *probe_if_allowed(CoreProgram *program, CoreExpr *then, CoreExpr *otherwise, const CoreSite *site);

#endif
