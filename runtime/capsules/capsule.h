// capsule.h: an encapsulated search, and how the machine gets into it and out again.
//
// A capsule node stands for the remaining values of a search. The machine switches to that search for one value and
// back, so the list is lazy, and all tasks that see the node share it.
//
// A set function leaves its arguments outside: nodes that are older than its root. Its anchor is the level of its node.
// The other capsules *capture* all choices. Their anchor is the level of the task that started them, and is kept as it
// was then, so that they never see a later decision of the caller.
#ifndef CCURRY_RUNTIME_CAPSULES_CAPSULE_H
#define CCURRY_RUNTIME_CAPSULES_CAPSULE_H

#include "runtime/capsules/patience.h"
#include "runtime/graph/nesting.h"
#include "runtime/search/search.h"

typedef enum { CAPSULE_ALL_VALUES, CAPSULE_ONE_VALUE, CAPSULE_SEARCH_TREE, CAPSULE_SET_VALUES } CapsuleKind;

// How a capturing search keeps its anchor unchanged.
typedef enum {
    ANCHOR_UNHELD,        // it need not: the caller is still waiting for the first value
    ANCHOR_HELD,          // by a reference, until the search ends
    ANCHOR_HELD_FOR_GOOD, // by a reference that several capsules rely on
    ANCHOR_PRIVATE,       // the anchor is a floor that was made for it, and that the caller never sees
} AnchorUse;

// A task of a capturing search that waits for variables of the caller. It has a reference to its level.
typedef struct Stalled {
    const struct Stalled *earlier;
    Task task;
    Level *level;
    const Watch *watches;  // for those variables
    uint32_t anchor_depth; // when it stalled
} Stalled;

typedef struct Capsule {
    Search search;
    CapsuleKind kind;
    // Until it starts.
    Value expression; // for a set: the function
    Value call;       // for a set: applies the function to the arguments
    // Once it has started. Its successors and subtrees share the lineage.
    Lineage *lineage;
    Level *anchor;
    const Lineage *anchors_lineage;
    AnchorUse anchor_use;
    const Stalled *stalled;
    const Watch *watches;  // the variables of the caller, one of which it needs to go on
    Value outside_failure; // the youngest failure of an argument that ended one of its tasks, or 0
    uint32_t stalls_known; // those of the lineage, when this capsule was made
    bool is_suspended;     // one of its tasks waits for ever
    bool is_sealed;        // only its successors can go on
    Patience patience;
    // While the machine is inside.
    Value node;
    uint32_t node_level;   // at which the node gets the result
    struct Capsule *outer; // NULL if the caller is the whole program's search
    Task outer_task;
    Visit visit;
} Capsule;

extern const RecordLayout capsule_layout, capsule_stalled_layout;

static inline Capsule *capsule_of(Value node) { return (Capsule *)RT_FIELD(node, 0); }
static inline bool capsule_is_set(const Capsule *capsule) { return capsule->kind == CAPSULE_SET_VALUES; }

Capsule *capsule_new(CapsuleKind kind);
// A node of the present level.
Value capsule_new_node(Capsule *capsule);
// For one that the machine is not inside of.
void capsule_seal(Capsule *capsule);
// A new capsule that goes on where this one is, which is sealed if it has started.
Capsule *capsule_new_successor(Capsule *capsule);

// Makes the capsule's search the running one, without a task. Its `anchor` and `lineage` are set.
void capsule_switch_in(Value node, uint32_t node_level);
// Goes back to the task that needs the running capsule's node, and to the level for that node. Gives the node.
Value capsule_switch_out(void);
// The same, and overwrites the node.
void capsule_switch_out_with(const RtShape *shape, Value field);

// After switching out of a search that has more to do.
void capsule_hold_anchor(Capsule *capsule);
// When it has ended.
void capsule_release_anchor(Capsule *capsule);

#endif
