// levels.h: the tree of tasks, and their task result maps.
//
// A task sees only nodes that its ancestors own, so a depth in the tree, a *level*, names an owner. A result that
// depends on a younger level than its node's is an *entry*. It is written into the node all the same, while the node's
// old words go to the log of that level. Switching tasks swaps the logs along the way, so a look-up costs nothing.
//
// Invariant: a node points only to nodes of its own level or older, unless it is an entry.
#ifndef CCURRY_RUNTIME_LEVELS_H
#define CCURRY_RUNTIME_LEVELS_H

#include "runtime/internal.h"

typedef struct Entry {
    struct Entry *next;
    Value node, header, field; // whichever contents are not in the node
} Entry;

typedef struct Level {
    struct Level *parent;
    Entry *log;
    const RtSite *site; // of the choice that it is an alternative of
    uint32_t depth;
    uint32_t holders; // its task, its branching, its children, and searches that need it unchanged
} Level;

typedef struct {
    Level **levels; // those of the running task, from rt.settled to rt.depth
    size_t capacity;
    Level *top; // the last of them, through which the collector finds all
} Path;
extern Path rt_path;

static inline Level *level_at(uint32_t depth) { return rt_path.levels[depth - rt.settled]; }

// Prepares to overwrite an unevaluated node with contents that hold from `level` on.
static inline void level_claim(Value node, uint32_t level) {
    if (level <= RT_LEVEL(node) || level <= rt.settled) return;
    Entry *entry = rt_take_record(RT_ENTRY_POOL, sizeof(Entry));
    Level *owner = level_at(level);
    *entry = (Entry){owner->log, node, RT_HEADER(node), RT_FIELD(node, 0)};
    owner->log = entry;
    rt_counts.map_entries++;
}

// Links an unbound variable to its value, in the running task.
static inline void level_bind(Value variable, const RtShape *link, Value value) {
    level_claim(variable, rt.depth);
    rt_overwrite(variable, link, rt.depth, value);
    rt_counts.bindings++;
}

void level_start(void);
void level_grow_path(void);

// Adds a child with one holder to the end of the path. The caller accounts for the child's hold on its parent.
static inline void level_push(const RtSite *site) {
    if (rt.depth + 1 - rt.settled >= rt_path.capacity || rt.depth == UINT32_MAX - 1) level_grow_path();
    Level *level = rt_take_record(RT_LEVEL_POOL, sizeof(Level));
    *level = (Level){rt_path.top, NULL, site, ++rt.depth, 1};
    rt_path.top = rt_path.levels[rt.depth - rt.settled] = level;
}

// Gives up one hold on the end of the path, and undoes the levels that nothing holds then, but never `root`.
static inline void level_release(const Level *root) {
    for (Level *level = rt_path.top; --level->holders == 0 && level != root; level = rt_path.top) {
        for (Entry *entry = level->log, *next; entry; entry = next) {
            next = entry->next;
            RT_HEADER(entry->node) = entry->header;
            RT_FIELD(entry->node, 0) = entry->field;
            rt_give_record(RT_ENTRY_POOL, entry);
        }
        rt_path.top = level->parent;
        rt.depth--;
        rt_give_record(RT_LEVEL_POOL, level);
    }
}

// Makes the path end in `target`. Returns the number of steps that this took.
size_t level_switch(Level *target);
// The youngest level on the path that is `level` or one of its ancestors.
Level *level_common_ancestor(Level *level);
// Makes the entries of the oldest levels permanent, as far as all tasks share them.
void level_settle(void);
// Whether there are few enough entries and levels above `depth` to swap them out for a moment.
bool level_is_cheap_to_reach(uint32_t depth);

#endif
