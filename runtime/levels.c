#include "runtime/levels.h"

#include <string.h>

enum { CHEAP_SWITCH = 200 };

Path rt_path;

void level_grow_path(void) {
    if (rt.depth == UINT32_MAX - 1) rt_fatal("the search is deeper than %u choices", rt.depth);
    size_t capacity = rt_path.capacity ? 2 * rt_path.capacity : 256;
    rt_path.levels = rt_reallocate(rt_path.levels, rt_path.capacity * sizeof(Level *), capacity * sizeof(Level *));
    rt_path.capacity = capacity;
}

void level_start(void) {
    level_grow_path();
    rt_path.top = rt_path.levels[0] = curry_allocate(sizeof(Level));
    rt_path.top->holders = 1;
}

static size_t swap_log(const Level *level) {
    size_t steps = 1;
    for (Entry *entry = level->log; entry; entry = entry->next, steps++) {
        Value header = RT_HEADER(entry->node);
        Value field = RT_FIELD(entry->node, 0);
        RT_HEADER(entry->node) = entry->header;
        RT_FIELD(entry->node, 0) = entry->field;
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
    while (target->depth - rt.settled >= rt_path.capacity) level_grow_path();
    for (Level *level = target; level != common; level = level->parent)
        rt_path.levels[level->depth - rt.settled] = level;
    while (rt.depth < target->depth) steps += swap_log(level_at(++rt.depth));
    rt_path.top = target;
    return steps;
}

void level_settle(void) {
    uint32_t depth = rt.settled;
    while (depth < rt.depth && level_at(depth)->holders == 1) depth++;
    if (depth == rt.settled) return;
    Level *oldest = level_at(depth);
    oldest->parent = NULL;
    oldest->log = NULL;
    memmove(rt_path.levels, rt_path.levels + (depth - rt.settled), (rt.depth - depth + 1) * sizeof(Level *));
    rt.settled = depth;
}

bool level_is_cheap_to_reach(uint32_t depth) {
    size_t steps = rt.depth - depth;
    for (uint32_t above = rt.depth; above > depth && steps <= CHEAP_SWITCH; above--)
        for (const Entry *entry = level_at(above)->log; entry && steps <= CHEAP_SWITCH; entry = entry->next) steps++;
    return steps <= CHEAP_SWITCH;
}
