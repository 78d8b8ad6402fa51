// vector.h: growing arrays in an arena.
//     typedef VECTOR(Expr *) ExprList;
//     ExprList list = {0};
//     VECTOR_PUSH(arena, &list, expr);
// A push may move the items. A copy of a vector shares them, so push to only one of the two.
#ifndef SUPPORT_VECTOR_H
#define SUPPORT_VECTOR_H

#include "support/arena.h"

#define VECTOR(Type)                                                                                                   \
    struct {                                                                                                           \
        __typeof__(Type) *items;                                                                                       \
        size_t count, capacity;                                                                                        \
    }

// The item is computed first, so computing it may push to the same vector.
#define VECTOR_PUSH(arena, vector, ...)                                                                                \
    do {                                                                                                               \
        __typeof__(*(vector)->items) pushed_item = (__VA_ARGS__);                                                      \
        __typeof__(vector) pushed_to = (vector);                                                                       \
        if (pushed_to->count >= pushed_to->capacity)                                                                   \
            pushed_to->items = vector_grow((arena), (const void *)pushed_to->items, pushed_to->count,                  \
                                           &pushed_to->capacity, sizeof(__typeof__(pushed_item)));                     \
        pushed_to->items[pushed_to->count++] = pushed_item;                                                            \
    } while (0)

// Both need a vector that is not empty.
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])

void *vector_grow(Arena *arena, const void *items, size_t count, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

#endif
