#include "runtime/data/lasting.h"

#include "runtime/graph/nodes.h"

#include <string.h>

bool rt_runs_users_code;

// An evaluated node has no identity, so a copy is as good.
static Value old_copy(Value node) {
    size_t words = value_words(node);
    Value copy = old_heap_allocate(words);
    memcpy((void *)copy, (const void *)node, words * sizeof(Value));
    for (size_t i = 0; i < value_field_count(copy); i++) write_note_pointer(copy, RT_FIELD(copy, i));
    return copy;
}

// The node may hold an entry of a younger level than the code that passes it on.
static Value old_link(Value node) {
    Value link = old_heap_allocate(2);
    write_contents(link, value_header(&rt_link_shape, RT_LEVEL(node) < state_level() ? RT_LEVEL(node) : state_level()),
                   node);
    return link;
}

Value rt_lasting(Value value) {
    if (RT_IS_IMMEDIATE(value) || !RT_IS_YOUNG(value)) return value;
    return RT_NODE_IS_EVALUATED(value) ? old_copy(value) : old_link(value);
}
