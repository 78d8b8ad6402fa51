// inline.c: one callable copy of each inline function.
#define RT_INLINE extern inline
#include "runtime/runtime.h"
