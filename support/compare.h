// compare.h: the three-way comparison that `qsort` wants.
#ifndef SUPPORT_COMPARE_H
#define SUPPORT_COMPARE_H

#include <stddef.h>

static inline int compare_sizes(size_t left, size_t right) {
    if (left == right) return 0;
    return left < right ? -1 : 1;
}

#endif
