// value_stack.h: a growing stack that the collector sees, for walks over terms that are deeper than the C stack.
#ifndef CCURRY_RUNTIME_DATA_VALUE_STACK_H
#define CCURRY_RUNTIME_DATA_VALUE_STACK_H

#include "runtime/ccurry.h"

#include <string.h>

// `ValueStack stack = {0}` is empty. It may hold other words than values too.
typedef struct {
    CurryValue *items;
    size_t count, capacity;
} ValueStack;

static inline void value_stack_push(ValueStack *stack, CurryValue value) {
    if (stack->count == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 16;
        CurryValue *items = curry_allocate(stack->capacity * sizeof *items);
        if (stack->count > 0) memcpy(items, stack->items, stack->count * sizeof *items);
        stack->items = items;
    }
    stack->items[stack->count++] = value;
}

static inline CurryValue value_stack_pop(ValueStack *stack) { return stack->items[--stack->count]; }

// Takes the top `count` values off, as a list that starts with the lowest.
static inline CurryValue value_stack_pop_list(ValueStack *stack, size_t count) {
    CurryValue list = curry_nil();
    for (; count > 0; count--) list = curry_cons(value_stack_pop(stack), list);
    return list;
}

#endif
