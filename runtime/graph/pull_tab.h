// pull_tab.h: the nodes of pure pull-tabbing, for --runtime=pulltab.
//
// A choice has an identity, and is lifted over each node that needs it, at each use. Only at the root does a task look
// at its fingerprint: the identities are variables, which it binds to the number of the side that it takes.
#ifndef CCURRY_RUNTIME_GRAPH_PULL_TAB_H
#define CCURRY_RUNTIME_GRAPH_PULL_TAB_H

#include "runtime/graph/nodes.h"

// The field of a pulled choice.
typedef struct {
    Value identity;
    const RtFrameShape *choice;
    Value sides[]; // as many as the choice has alternatives
} Pulled;

// It leaves out the sides.
extern const RecordLayout pull_tab_layout;

static inline size_t pull_tab_size(const RtFrameShape *choice) {
    return offsetof(Pulled, sides) + choice->alternatives * sizeof(Value);
}

static inline const Pulled *pull_tab_contents(Value pulled) { return (const Pulled *)RT_FIELD(pulled, 0); }

// Turns a choice into a pulled one.
void pull_tab_name_choice(Value node);
// Lifts the pulled choice over `frames`, which `node` holds.
void pull_tab_step(Value node, uint32_t level, Value pulled, RtFrame *frames);
// The alternative that the running task took, or 0 if it took none yet.
Value pull_tab_taken_side(Value pulled);
// A node of the present level with the same identity and sides.
Value pull_tab_clone(Value pulled);
// A choice of the same identity whose alternatives are all ().
Value pull_tab_bare_choice(Value pulled);

#endif
