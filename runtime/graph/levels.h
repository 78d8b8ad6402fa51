// levels.h: the tree of tasks, and their task result maps.
//
// A task sees only nodes that its ancestors own, so a depth in the tree, a *level*, names an owner. A result that
// depends on a younger level than its node's is an *entry*. It is written into the node all the same, while the node's
// old words go to the log of that level. Switching tasks swaps the logs along the way, so a look-up costs nothing.
//
// Invariant: a node points only to nodes of its own level or older, unless it is an entry.
#ifndef CCURRY_RUNTIME_GRAPH_LEVELS_H
#define CCURRY_RUNTIME_GRAPH_LEVELS_H

#include "runtime/heap/records.h"
#include "runtime/heap/writes.h"

typedef struct Entry {
    struct Entry *next;
    Value node;
    Value header, field; // whichever contents are not in the node
} Entry;

typedef struct Level {
    struct Level *parent;
    Entry *log;
    const RtSite *site; // of the choice that it is an alternative of
    uint32_t depth;
    // One for a task that runs or waits here, one for an open branching, one for each child and one for each paused
    // capsule that needs it unchanged. At 0 no task can come back, so the log is undone. At 1 the last alternative of a
    // branching may take the level over.
    uint32_t references;
} Level;

// The levels of the running task, from rt.settled to rt.depth. Their entries are the ones that lie in the nodes.
typedef struct {
    Level **levels;
    size_t capacity;
    Level *top; // the last of them, through which the collector finds all
} Lineage;

// Where the levels of a running set function begin.
typedef struct Boundary {
    uint32_t depth;
    const struct Boundary *enclosing;
} Boundary;

extern Lineage rt_lineage;
extern const Boundary *rt_boundary; // the innermost one, or NULL
extern const RecordLayout level_entry_layout, level_layout;

static inline uint32_t level_younger(uint32_t left, uint32_t right) { return left > right ? left : right; }

static inline Level *level_at(uint32_t depth) {
    RT_ASSERT(rt.settled <= depth && depth <= rt.depth);
    return rt_lineage.levels[depth - rt.settled];
}

// The level of the lineage that stands for a node's. Only unsafePerformIO can bring a node here that is too young.
static inline uint32_t level_usable(uint32_t level) {
    return level > rt.depth ? rt.depth : level_younger(level, rt.settled);
}

// Whether an unevaluated node belongs to the arguments of the running set function.
static inline bool level_is_outside(Value node) { return RT_LEVEL(node) < rt.inside; }

// Prepares to overwrite an unevaluated node with contents that hold from `level` on.
static inline void level_claim(Value node, uint32_t level) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    if (level <= RT_LEVEL(node) || level <= rt.settled) return;
    Entry *entry = record_take(SPARE_ENTRY, sizeof(Entry));
    Level *owner = level_at(level);
    *entry = (Entry){.next = owner->log, .node = node, .header = RT_HEADER(node), .field = RT_FIELD(node, 0)};
    owner->log = entry;
    rt_counts.map_entries++;
}

// Gives an unevaluated node contents that hold from `level` on.
static inline void level_write(Value node, const RtShape *shape, uint32_t level, Value field) {
    level_claim(node, level);
    write_node(node, shape, level, field);
}

void level_start(void);
void level_grow_lineage(void);

// Adds a child with one reference to the end of the lineage. The caller counts the child's reference to its parent.
static inline void level_push(const RtSite *site) {
    RT_ASSERT(rt_lineage.top->references > 0 && rt_lineage.top->depth == rt.depth);
    if (rt.depth + 1 - rt.settled >= rt_lineage.capacity || rt.depth == UINT32_MAX - 1) level_grow_lineage();
    Level *level = record_take(SPARE_LEVEL, sizeof(Level));
    rt.depth++;
    *level = (Level){.parent = rt_lineage.top, .site = site, .depth = rt.depth, .references = 1};
    rt_lineage.levels[rt.depth - rt.settled] = level;
    rt_lineage.top = level;
}

// Drops one reference to the end of the lineage, and undoes the levels that have none then, but never `root`.
static inline void level_release(const Level *root) {
    for (;;) {
        Level *level = rt_lineage.top;
        RT_ASSERT(level->references > 0 && level->depth == rt.depth);
        if (--level->references > 0 || level == root) return;
        for (Entry *entry = level->log, *next; entry; entry = next) {
            next = entry->next;
            rt_write_contents(entry->node, entry->header, entry->field);
            record_give_back(SPARE_ENTRY, entry);
        }
        rt_lineage.top = level->parent;
        rt.depth--;
        record_give_back(SPARE_LEVEL, level);
    }
}

// Makes the lineage end in `target`. Returns the number of steps that this took.
size_t level_switch(Level *target);
// The youngest level of the lineage that is `level` or one of its ancestors.
Level *level_common_ancestor(Level *level);
// Makes the entries of the oldest levels permanent, as far as all tasks share them.
void level_settle(void);
// Whether there are few enough entries and levels above `depth` to swap them out for a moment.
bool level_is_cheap_to_reach(uint32_t depth);
// The level at which backtracking evaluates a node: the youngest one that keeps it on its side of each set function.
uint32_t level_for_trail(uint32_t level);

#endif
