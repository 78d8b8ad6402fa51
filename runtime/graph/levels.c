#include "runtime/graph/levels.h"

#include "runtime/ccurry.h"
#include "runtime/system/program.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 256,
    CHEAP_SWITCH = 200, // steps; about what it costs to start a small search
};

Lineage rt_lineage;
const Boundary *rt_boundary;

// An entry's `field` is described by the shape in its `header`, as a node's is.
const RecordLayout level_entry_layout =
    RECORD_LAYOUT(Entry, RECORD_POINTER(Entry, next, level_entry_layout), RECORD_VALUE(Entry, node));
const RecordLayout level_layout =
    RECORD_LAYOUT(Level, RECORD_POINTER(Level, parent, level_layout), RECORD_POINTER(Level, log, level_entry_layout));

void level_grow_lineage(void) {
    if (rt.depth == UINT32_MAX - 1) program_fatal("the search is deeper than %u choices", rt.depth);
    size_t capacity = rt_lineage.capacity ? 2 * rt_lineage.capacity : FIRST_CAPACITY;
    rt_lineage.levels =
        heap_reallocate(rt_lineage.levels, rt_lineage.capacity * sizeof(Level *), capacity * sizeof(Level *));
    rt_lineage.capacity = capacity;
}

void level_start(void) {
    level_grow_lineage();
    rt_lineage.top = rt_lineage.levels[0] = curry_allocate(sizeof(Level));
    rt_lineage.top->references = 1;
}

// Puts the level's entries into their nodes, or takes them out again: it is the same step.
static size_t swap_log(const Level *level) {
    size_t steps = 1;
    for (Entry *entry = level->log; entry; entry = entry->next, steps++) {
        Value header = RT_HEADER(entry->node);
        Value field = RT_FIELD(entry->node, 0);
        rt_write_contents(entry->node, entry->header, entry->field);
        entry->header = header;
        entry->field = field;
    }
    return steps;
}

Level *level_common_ancestor(Level *level) {
    while (level->depth > rt.depth || level_at(level->depth) != level) level = level->parent;
    return level;
}

size_t level_switch(Level *target) {
    const Level *common = level_common_ancestor(target);
    size_t steps = 0;
    for (; rt.depth > common->depth; rt.depth--) steps += swap_log(level_at(rt.depth));
    while (target->depth - rt.settled >= rt_lineage.capacity) level_grow_lineage();
    for (Level *level = target; level != common; level = level->parent)
        rt_lineage.levels[level->depth - rt.settled] = level;
    while (rt.depth < target->depth) {
        rt.depth++;
        steps += swap_log(level_at(rt.depth));
    }
    rt_lineage.top = target;
    return steps;
}

// A level with one reference has only its child on the lineage, so every task that is left descends from that child.
void level_settle(void) {
    uint32_t depth = rt.settled;
    while (depth < rt.depth && level_at(depth)->references == 1) depth++;
    if (depth == rt.settled) return;
    Level *oldest = level_at(depth);
    oldest->parent = NULL;
    oldest->log = NULL;
    memmove(rt_lineage.levels, rt_lineage.levels + (depth - rt.settled), (rt.depth - depth + 1) * sizeof(Level *));
    rt.settled = depth;
}

bool level_is_cheap_to_reach(uint32_t depth) {
    size_t steps = rt.depth - depth;
    for (uint32_t above = rt.depth; above > depth && steps <= CHEAP_SWITCH; above--)
        for (const Entry *entry = level_at(above)->log; entry && steps <= CHEAP_SWITCH; entry = entry->next) steps++;
    return steps <= CHEAP_SWITCH;
}

uint32_t level_for_trail(uint32_t level) {
    uint32_t youngest = rt.depth;
    for (const Boundary *set = rt_boundary; set && level < set->depth; set = set->enclosing) youngest = set->depth - 1;
    return youngest;
}
