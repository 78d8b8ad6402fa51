// clock_time.h: the type ClockTime of the package `time`.
#ifndef CCURRY_RUNTIME_IO_CLOCK_TIME_H
#define CCURRY_RUNTIME_IO_CLOCK_TIME_H

#include "runtime/ccurry.h"

#include <time.h>

// May raise an error, so a primitive returns the result at once.
CurryValue clock_time_from_seconds(time_t seconds);

static inline long clock_time_milliseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

#endif
