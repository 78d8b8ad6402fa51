// lasting.h: values for a user's C code, which may keep them where the collector cannot change them.
//
// Such code never gets a young address. It gets an old stand-in instead, and each function of ccurry.h that gives a
// value makes one in turn. So the cost is that of the parts which the code looks at.
#ifndef CCURRY_RUNTIME_DATA_LASTING_H
#define CCURRY_RUNTIME_DATA_LASTING_H

#include "runtime/heap/value.h"

extern bool rt_runs_users_code;

// The same value at an address that does not change.
Value rt_lasting(Value value);

// For the results of the functions of ccurry.h, which the runtime calls too.
static inline Value lasting_if_users(Value value) {
    return RT_UNLIKELY(rt_runs_users_code) ? rt_lasting(value) : value;
}

#endif
