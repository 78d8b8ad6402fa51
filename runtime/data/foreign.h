// foreign.h: calls of the C code of external functions. foreign.c also has the view of values that ccurry.h gives it.
#ifndef CCURRY_RUNTIME_DATA_FOREIGN_H
#define CCURRY_RUNTIME_DATA_FOREIGN_H

#include "runtime/data/lasting.h"
#include "runtime/heap/state.h"

// Each gives a result of C code as a head normal form, and a failure of it the place of the call. A user's
// code runs from when `rt_runs_users_code` is set up to one of these.
Value rt_foreign_result(Value result, const RtSite *site);
Value rt_foreign_action_result(Value result, const RtSite *site);

// Whether an action has run where not all tasks agree on its effect, which only unsafePerformIO and --first allow. A
// value may then have left its branch through an IORef. Only the checking build reads this.
extern bool foreign_may_have_mixed_branches;
void rt_note_mixed_branches(void);

// Generated code is the same for both builds, so an inline action always asks.
RT_INLINE void rt_note_action(void) {
    if (RT_UNLIKELY(rt.depth > rt.sole_depth || rt.stamp >> 32 != rt.depth)) rt_note_mixed_branches();
}

#endif
