#include "runtime/heap/state.h"

RtState rt;
RtCounts rt_counts;
