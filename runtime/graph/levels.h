// levels.h: the tree of tasks, and their task result maps.
//
// A task sees only nodes that its ancestors own, so a depth in the tree, a *level*, names an owner. A result that
// depends on a younger level than its node's is an *entry*. It is written into the node all the same, while the node's
// old words go to the log of that level. Switching tasks swaps the logs along the way, so a look-up costs nothing.
//
// Each search has a tree and a lineage of its own. nesting.h tells how their numbers relate.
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
    struct Level *parent; // NULL for the root, whose log is empty
    Entry *log;
    const RtSite *site; // of the choice that it is an alternative of
    uint32_t depth;
    // One for a task that runs or waits here, one for an open branching, one for each child and one for each paused
    // capsule that needs it unchanged. At 0 no task can come back, so the log is undone. At 1 the last alternative of a
    // branching may take the level over.
    uint32_t references;
    // Its ancestors that are older than this are *sealed*: several searches go on from them, each under other decisions
    // of its caller. So their nodes never change for good, but get entries of the floor.
    uint32_t floor;
    uint32_t takeovers; // how often a last alternative has taken it over, each being one more choice on the way here
} Level;

// The oldest entry of a capturing search in a node of its caller. nesting.c keeps these.
typedef struct Border {
    const struct Border *next; // one of the same level or older
    Entry *entry;
    uint32_t depth;
} Border;

// Most capsules never have more levels.
enum { LINEAGE_FIRST_CAPACITY = 8 };

// The levels of a search from its root to one task. Their entries are the ones that lie in the nodes.
typedef struct Lineage {
    Level *top;     // the last of them
    Level **levels; // from the root on
    const Border *borders;
    uint32_t first_changed; // from this level on, the logs are not as they were when `borders` was made
    uint32_t first_young;   // the levels before this one are old, so the collector need not look at their places
    uint32_t capacity;
    uint32_t root_depth;
    uint32_t start; // all numbers from here to the start of the next lineage are its own
    uint32_t floor; // the oldest level at which code may run: the floor of the top, or the root
    // How many sets it lies in, itself included, and how many other capsules since the last of these.
    uint32_t sets, other_capsules;
    uint32_t stalls; // how often one of its searches has been sealed to wait for the caller
    bool is_set;
    Level *first_levels[LINEAGE_FIRST_CAPACITY]; // the array `levels`, until that grows
} Lineage;

// Those of the running search and of the searches around it. The first is the whole program's.
typedef struct {
    Lineage **lineages;
    size_t count, capacity;
    size_t first_young; // as in a lineage
} Nest;

extern Nest rt_nest;
// The last of the nest; `rt.depth` is the depth of its top. It changes without a barrier, until it stops running.
extern Lineage *rt_lineage;
extern const RecordLayout level_entry_layout, level_layout, level_border_layout, level_lineage_layout;

static inline uint32_t level_younger(uint32_t left, uint32_t right) { return left > right ? left : right; }

// The place in the nest of the lineage that a level's number belongs to.
size_t level_place_in_nest(uint32_t level);

static inline Lineage *level_lineage(uint32_t level) {
    return RT_LIKELY(level >= rt_lineage->start) ? rt_lineage : rt_nest.lineages[level_place_in_nest(level)];
}

static inline Level *level_at(uint32_t depth) {
    const Lineage *lineage = level_lineage(depth);
    RT_ASSERT(lineage->root_depth <= depth && depth <= lineage->top->depth);
    return lineage->levels[depth - lineage->root_depth];
}

// The level at which to evaluate a node of this level: the same, unless that is settled or sealed. Only
// unsafePerformIO can bring a node here that is younger than its lineage.
static inline uint32_t level_usable(uint32_t level) {
    if (level == rt_lineage->top->depth) return level;
    const Lineage *lineage = level_lineage(level);
    return level > lineage->top->depth ? lineage->top->depth : level_younger(level, lineage->floor);
}

// Given the usable level for a node's: whether the node is sealed.
static inline bool level_is_sealed(uint32_t level, uint32_t usable) {
    return usable > level_younger(level, rt.settled);
}

// Whether an unevaluated node belongs to the arguments of the running set function.
static inline bool level_is_outside(Value node) { return RT_LEVEL(node) < rt.inside; }

static inline void level_note_change(Lineage *lineage, uint32_t depth) {
    if (RT_UNLIKELY(depth < lineage->first_changed)) lineage->first_changed = depth;
}

// Exchanges the contents of an entry and of its node.
static inline void level_swap_entry(Entry *entry) {
    Value header = RT_HEADER(entry->node);
    Value field = RT_FIELD(entry->node, 0);
    write_contents(entry->node, entry->header, entry->field);
    entry->header = header;
    entry->field = field;
    record_note_pointer(entry, &level_entry_layout, (const void *)field);
}

// Puts the node's contents into the log of a level of `lineage`.
RT_HOT void level_log(Value node, Lineage *lineage, Level *owner) {
    // The logs of a set stay in their nodes when the machine leaves it, so they must hold no node of its arguments.
    RT_ASSERT(owner->depth < rt.inside || !level_is_outside(node));
    RT_ASSERT(RT_SHAPE(node)->size == 1 && (!value_is_thunk(node) || (RT_HEADER(node) & RT_MAY_BE_OLD)));
    Entry *entry = RECORD_NEW(Entry, level_entry_layout);
    *entry = (Entry){.next = owner->log, .node = node, .header = RT_HEADER(node), .field = RT_FIELD(node, 0)};
    owner->log = entry;
    record_note_change(owner, &level_layout);
    level_note_change(lineage, owner->depth);
    rt_counts.map_entries++;
}

// For any other level than the running task's own, which is by far the most common.
void level_log_below_depth(Value node, uint32_t level);

// Prepares to overwrite an unevaluated node with contents that hold from `level` on.
RT_HOT void level_claim(Value node, uint32_t level) {
    RT_ASSERT(!RT_IS_EVALUATED(node));
    if (level <= RT_LEVEL(node) || level <= rt.settled) return;
    if (RT_LIKELY(level == rt_lineage->top->depth))
        level_log(node, rt_lineage, rt_lineage->top);
    else
        level_log_below_depth(node, level);
}

// Gives an unevaluated node contents that hold from `level` on.
RT_HOT void level_write(Value node, const RtShape *shape, uint32_t level, Value field) {
    level_claim(node, level);
    write_node(node, shape, level, field);
}

// A lineage of one level, which has one reference.
Lineage *level_new_lineage(uint32_t start);
// Makes room for one more level than `lineage` has up to `depth`.
void level_grow_lineage(Lineage *lineage, uint32_t depth);

static inline void level_put(Lineage *lineage, Level *level) {
    lineage->levels[level->depth - lineage->root_depth] = level;
    if (RT_UNLIKELY(level->depth < lineage->first_young)) lineage->first_young = level->depth;
}

// Adds a child with one reference to the end of the lineage. The caller counts the child's reference to its parent.
static inline void level_push(const RtSite *site) {
    Lineage *lineage = rt_lineage;
    RT_ASSERT(lineage->top->references > 0 && lineage->top->depth == rt.depth);
    if (rt.depth + 1 - lineage->root_depth >= lineage->capacity || rt.depth == UINT32_MAX - 1)
        level_grow_lineage(lineage, rt.depth);
    Level *level = RECORD_NEW(Level, level_layout);
    rt.depth++;
    *level =
        (Level){.parent = lineage->top, .site = site, .depth = rt.depth, .references = 1, .floor = lineage->top->floor};
    level_put(lineage, level);
    lineage->top = level;
}

// Drops one reference to the end of the lineage, and undoes the levels that have none then. Afterwards no task runs,
// until `level_switch` leads to one.
static inline void level_release(void) {
    Lineage *lineage = rt_lineage;
    for (;;) {
        Level *level = lineage->top;
        RT_ASSERT(level->references > 0 && level->depth == rt.depth);
        if (--level->references > 0 || !level->parent) return;
        for (const Entry *entry = level->log; entry; entry = entry->next)
            write_contents(entry->node, entry->header, entry->field);
        level->log = NULL; // an old level stays remembered, and a capsule may still point to it
        lineage->top = level->parent;
        level_note_change(lineage, level->depth);
        rt.depth--;
    }
}

// A new child of a sealed level, which is a floor and has one reference.
Level *level_new_floor(Level *sealed);
// Makes a lineage end in `target`. Returns the number of steps that this took.
size_t level_switch_lineage(Lineage *lineage, Level *target);
// The same for the running search.
size_t level_switch(Level *target);
// The youngest level of the lineage that is `level` or one of its ancestors.
Level *level_common_ancestor(const Lineage *lineage, Level *level);
// Outside all capsules: makes the entries of the oldest levels permanent, as far as all tasks share them.
void level_settle(void);

#endif
