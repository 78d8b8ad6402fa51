// copy_out.h: takes the result of the running task out of its capsule, whose entries and levels will vanish.
#ifndef CCURRY_RUNTIME_CAPSULES_COPY_OUT_H
#define CCURRY_RUNTIME_CAPSULES_COPY_OUT_H

#include "runtime/heap/value.h"

typedef struct {
    Value value;
    Value
        obstacle; // if not 0, there is no copy: this unfinished inner search must first be evaluated to its normal form
} Copy;

// A copy of a normal form that is valid without the levels from `first_inner` on. Its unevaluated nodes get `level`.
Copy copy_out(Value value, uint32_t first_inner, uint32_t level);
// The same for one without variables and functions. The copy is ground, and no later search copies it again.
Value copy_out_plain_data(Value value);

#endif
