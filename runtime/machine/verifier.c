// There are three checks: of all that any task can reach, of the logs of the lineage, and of the levels of the nodes
// that the running task can reach.
#include "runtime/machine/verifier.h"

#include "runtime/capsules/capsule.h"
#include "runtime/data/foreign.h"
#include "runtime/graph/heap_walk.h"
#include "runtime/heap/ground.h"
#include "runtime/machine/action.h"

#include <stdlib.h>

#define VERIFY(condition, rule) ((condition) ? (void)0 : checking_fail(rule, __FILE__, __LINE__))

static HeapWalk walk;

// Everything is well formed, and no level has fewer references than there are.

static AddressMap references;

static void count_reference(const Level *level) {
    if (!level) return;
    Value *count = address_map_at(&references, (Value)level);
    *count += 1;
    // A search that was given up keeps its references, so there may be more than can be found.
    VERIFY(*count <= level->references, "a level counts each reference to it");
}

static void check_level(const Level *level) {
    if (!level->parent) return;
    VERIFY(level->depth == level->parent->depth + 1, "a level is one deeper than its parent");
    count_reference(level->parent);
}

static void check_branching(const Branching *branching) {
    VERIFY(branching->next < branching->end || branching->end == 0, "a branching has an alternative left");
    VERIFY(!branching->newer || branching->newer->older == branching, "branchings are linked both ways");
    if (branching->end > 0) count_reference(branching->level); // several lists may have a sealed task
}

static bool check_record(const void *record, const RecordLayout *layout) {
    if (layout == &level_layout) check_level(record);
    if (layout == &search_branching_layout) check_branching(record);
    if (layout == &search_strand_layout) count_reference(((const Strand *)record)->level);
    if (layout == &level_entry_layout) {
        const Entry *entry = record;
        heap_walk_add_contents(&walk, entry->node, RT_SHAPE((Value)&entry->header), entry->field);
    }
    return true;
}

static void check_ground(Value node) {
    VERIFY(value_kind(node) == RT_CONSTRUCTED, "a ground node is a constructor");
    for (size_t i = 0; i < RT_SHAPE(node)->size; i++) {
        Value field = RT_FIELD(node, i);
        VERIFY(RT_IS_EVALUATED(field) && (value_field_count(field) == 0 || ground_is_marked(field)),
               "a ground node points only to finished data");
    }
}

static bool check_node(Value node) {
    if (RT_NODE_IS_EVALUATED(node) && ground_is_marked(node)) check_ground(node);
    VERIFY(RT_IS_YOUNG(node) || !value_is_thunk(node) || (RT_HEADER(node) & RT_MAY_BE_OLD), "an old thunk is marked");
    VERIFY(value_kind(node) != RT_BUSY, "no node is busy between two steps of the machine");
    return true;
}

static void check_all_tasks(void) {
    walk.visit_node = check_node;
    walk.visit_record = check_record;
    count_reference(rt_lineage->top);
    for (size_t place = 0; place < rt_nest.count; place++)
        heap_walk_add_record(&walk, rt_nest.lineages[place], &level_lineage_layout);
    heap_walk_add_record(&walk, &rt_task, &task_layout);
    heap_walk_add_record(&walk, action_waiting, &search_strand_layout);
    heap_walk_add_record(&walk, rt_search->capsule, &capsule_layout);
    heap_walk_add_record(&walk, &search_of_program, &search_layout);
    heap_walk_run(&walk);
    heap_walk_reset(&walk);
    address_map_clear(&references);
}

// The entries of the lineage lie in their nodes.

// For each node with entries: 1 + the level that it has without them.
static AddressMap home_levels;

static void check_log(const Level *level) {
    for (const Entry *entry = level->log; entry; entry = entry->next) {
        Value *home = address_map_at(&home_levels, entry->node);
        uint32_t level_before = RT_LEVEL((Value)&entry->header);
        VERIFY(!RT_NODE_IS_EVALUATED(entry->node), "a node with an entry is never overwritten by a constructor");
        VERIFY(RT_LEVEL(entry->node) >= level->depth, "the entries of the lineage lie in their nodes");
        VERIFY(level_before < level->depth, "a log holds the older contents of a node");
        VERIFY(!*home || *home - 1 == level->depth, "each entry of a node replaces the one of the next older level");
        *home = (Value)level_before + 1;
    }
}

static void check_logs(void) {
    VERIFY(rt_lineage->top->depth == rt.depth, "the lineage ends in the running task's level");
    for (size_t place = rt_nest.count; place-- > 0;) {
        const Lineage *lineage = rt_nest.lineages[place];
        VERIFY(place == 0 || nesting_fits(lineage, rt_nest.lineages[place - 1]->top),
               "a capsule's levels are younger than its caller's");
        for (const Level *level = lineage->top; level; level = level->parent) {
            VERIFY(level == level_at(level->depth), "a lineage is a chain of parents");
            VERIFY(level->parent || !level->log, "the log of a root is empty");
            check_log(level);
        }
    }
}

// A node points only to nodes of its own level or older, unless it is an entry.

static WorkList unevaluated; // those that the running task can reach
static uint32_t youngest_allowed;

static uint32_t home_level(Value node) {
    Value home = *address_map_at(&home_levels, node);
    return home ? (uint32_t)(home - 1) : RT_LEVEL(node);
}

// A capsule's nodes are seen only from inside.
static bool stays_in_task(const void *record, const RecordLayout *layout) {
    (void)record;
    return layout != &capsule_layout;
}

static bool list_node(Value node) {
    if (!RT_NODE_IS_EVALUATED(node)) work_list_push(&unevaluated, node);
    return true;
}

// An evaluated node has no level, and counts as a part of whatever points to it.
static bool check_age(Value node) {
    if (RT_NODE_IS_EVALUATED(node)) return true;
    VERIFY(home_level(node) <= youngest_allowed, "a node points only to nodes of its own level or older");
    return false;
}

static int compare_levels(const void *left, const void *right) {
    uint32_t left_level = RT_LEVEL(*(const Value *)left);
    uint32_t right_level = RT_LEVEL(*(const Value *)right);
    if (left_level == right_level) return 0;
    return left_level < right_level ? -1 : 1;
}

// From the oldest node on, so that what has passed once need not be looked at again.
static void check_ages(void) {
    walk.visit_record = stays_in_task;
    walk.visit_node = list_node;
    heap_walk_add_record(&walk, &rt_task, &task_layout);
    heap_walk_run(&walk);
    heap_walk_reset(&walk);
    if (unevaluated.count > 0) qsort(unevaluated.items, unevaluated.count, sizeof(Value), compare_levels);
    walk.visit_node = check_age;
    for (size_t i = 0; i < unevaluated.count; i++) {
        Value node = unevaluated.items[i];
        VERIFY(RT_LEVEL(node) <= level_lineage(RT_LEVEL(node))->top->depth,
               "a task sees only nodes of its own lineages");
        youngest_allowed = level_younger(RT_LEVEL(node), rt.settled);
        heap_walk_add_contents(&walk, node, RT_SHAPE(node), RT_FIELD(node, 0));
        heap_walk_run(&walk);
    }
    heap_walk_reset(&walk);
    unevaluated.count = 0;
}

void verifier_run(void) {
    check_all_tasks();
    check_logs();
    if (!foreign_may_have_mixed_branches) check_ages();
    address_map_clear(&home_levels);
}
