// unreachable.h: marks a place that only a bug of the compiler can reach.
#ifndef SUPPORT_UNREACHABLE_H
#define SUPPORT_UNREACHABLE_H

_Noreturn void unreachable_reached(const char *function, const char *file, int line);
#define UNREACHABLE() unreachable_reached(__func__, __FILE__, __LINE__)

#endif
