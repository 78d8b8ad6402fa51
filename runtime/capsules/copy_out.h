// copy_out.h: takes a result out of an encapsulated search, whose entries and levels will vanish.
#ifndef CCURRY_RUNTIME_CAPSULES_COPY_OUT_H
#define CCURRY_RUNTIME_CAPSULES_COPY_OUT_H

#include "runtime/heap/value.h"

// A copy of a normal form that is valid without the levels from `first_inner` on. The task must end after this.
Value copy_out(Value value, uint32_t first_inner);

#endif
