#include "runtime/collector/shortcuts.h"

#include "runtime/collector/copying.h"

enum { LONGEST_WAY_TO_RECORD = 16 }; // links may form a cycle

// The values here are all current, so their headers can be read.

static Value field_of(Value node, size_t index) { return copying_current(RT_FIELD(node, index)); }

// A lazy binding keeps its shape, by which `=:<=` knows it.
static bool is_settled_link(Value value) {
    if (RT_IS_EVALUATED(value) || RT_LEVEL(value) > rt.settled) return false;
    return value_has_shape(value, &rt_result_shape) || value_has_shape(value, &rt_link_shape);
}

static Value selected_field(Value selector) {
    Value record = field_of(selector, 0);
    for (int length = 0; is_settled_link(record) && length < LONGEST_WAY_TO_RECORD; length++)
        record = field_of(record, 0);
    return RT_IS_EVALUATED(record) ? field_of(record, ((const RtSelectorShape *)RT_SHAPE(selector))->index) : 0;
}

// What a value stands for in all tasks, or 0.
static Value next_of(Value value) {
    if (is_settled_link(value)) return field_of(value, 0);
    return value_has_kind(value, RT_SELECTOR) ? selected_field(value) : 0;
}

// Gives the node itself if the way is a cycle: it then comes back to `landmark`, which moves on at each power of two.
static Value end_of(Value node) {
    Value end = node;
    Value landmark = node;
    size_t steps = 1;
    for (Value next = next_of(end); next; next = next_of(end), steps++) {
        if (next == landmark) return node;
        if ((steps & (steps - 1)) == 0) landmark = next;
        end = next;
    }
    return end;
}

// The whole way is resolved at once, or a list of selectors into it would take quadratic time.
Value shortcuts_resolve(Value node) {
    Value end = end_of(node);
    for (Value next; node && node != end; node = next) {
        next = next_of(node);
        RT_WRITE_CONTENTS(node, value_header(node_link_shape_for(end), RT_LEVEL(node)), end);
        if (!copying_is_vacated(node)) copying_search_later(node, NULL);
    }
    return end;
}

void shortcuts_select_in_old_heap(void) {
    ObjectList *selectors = &remembered_selectors;
    size_t kept = 0;
    for (size_t i = 0; i < selectors->count; i++) {
        Value node = selectors->items[i].address;
        if (value_kind(node) == RT_SELECTOR && shortcuts_resolve(node) == node)
            selectors->items[kept++] = selectors->items[i];
    }
    selectors->count = kept;
}
