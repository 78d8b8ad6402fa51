// stack.h: the compiler's own stack.
#ifndef DRIVER_SYSTEM_STACK_H
#define DRIVER_SYSTEM_STACK_H

// Runs `work` on a stack so large that it may recurse over any tree within the compiler's limits.
int with_large_stack(int (*work)(void *), void *argument);

#endif
