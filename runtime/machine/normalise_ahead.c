#include "runtime/machine/normalise_ahead.h"

#include "runtime/heap/ground.h"
#include "runtime/machine/look_ahead.h"

// A larger result is left to a capsule, whose copy is marked as ground. So a term that is handed from set to set is not
// walked again by each of them. This also bounds the recursion.
enum { MOST_WALKED = 400 };

static Value head_of(Value value) {
    value = rt_peek(value);
    if (RT_IS_EVALUATED(value)) return value;
    return rt_try_node(value) ? node_follow(value) : 0;
}

static bool try_normalise(Value value, int *walked) {
    for (;;) {
        value = head_of(value);
        if (!value) return false;
        if (RT_IS_IMMEDIATE(value)) return true;
        if (value_kind(value) == RT_CLOSURE || value_kind(value) == RT_PARTIAL) return false;
        size_t size = RT_SHAPE(value)->size;
        if (size == 0 || ground_is_marked(value)) return true;
        if (++*walked > MOST_WALKED || RT_STACK_IS_FULL()) return false;
        for (size_t i = 0; i + 1 < size; i++)
            if (!RT_IS_IMMEDIATE(RT_FIELD(value, i)) && !try_normalise(RT_FIELD(value, i), walked)) return false;
        value = RT_FIELD(value, size - 1);
    }
}

bool rt_try_normalise_node(Value node) { return try_normalise(node, &(int){0}); }
