// pool.h: builds the constants of a program that has too many for the C compiler. They lie in one array, its pool.
#ifndef CCURRY_RUNTIME_HEAP_POOL_H
#define CCURRY_RUNTIME_HEAP_POOL_H

#include "runtime/heap/value.h"

// Fills `pool` with the words that `text` lists. Each is a letter, a hexadecimal number and a blank: `n` the number
// itself, `p` the address of that word of the pool, `a` that one of `addresses`, `s` the address of so many bytes,
// which follow.
void rt_fill_pool(Value *pool, const Value *addresses, const char *text);

#endif
