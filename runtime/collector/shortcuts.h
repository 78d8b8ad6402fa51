// shortcuts.h: what the collector evaluates on its way: links that hold for all tasks, and selectors whose record is
// evaluated. So `let (a, b) = span p xs` does not keep `a` alive through `b`.
#ifndef CCURRY_RUNTIME_COLLECTOR_SHORTCUTS_H
#define CCURRY_RUNTIME_COLLECTOR_SHORTCUTS_H

#include "runtime/graph/nodes.h"

// Points all nodes on the way from `node` to its end, and gives that end.
Value shortcuts_resolve(Value node);

// For an unevaluated node that has not moved: what may stand in its place. A link is kept in front of an unevaluated
// node, since a set function treats a thunk otherwise than a link to one.
static inline Value shortcuts_take(Value node, bool is_in_link) {
    RtKind kind = value_kind(node);
    if (kind == RT_RESULT) return RT_LEVEL(node) <= rt.settled ? RT_FIELD(node, 0) : node;
    if (kind != RT_LINK && kind != RT_SELECTOR) return node;
    Value end = shortcuts_resolve(node);
    return is_in_link || RT_IS_EVALUATED(end) ? end : node;
}

// Before the old heap is collected, and before any young selector has become old.
void shortcuts_select_in_old_heap(void);

#endif
