#include "runtime/capsules/search_trees.h"

#include "runtime/ccurry.h"
#include "runtime/search/branchings.h"

static Value new_subtree(const Capsule *tree, const Branching *whole, uint32_t first, uint32_t end) {
    Branching *part = RECORD_NEW(Branching, search_branching_layout);
    *part = *whole;
    part->next = first;
    part->end = end;
    Capsule *subtree = capsule_new(CAPSULE_SEARCH_TREE);
    subtree->lineage = tree->lineage;
    subtree->stalls_known = tree->stalls_known;
    subtree->anchor = tree->anchor;
    subtree->anchors_lineage = tree->anchors_lineage;
    subtree->anchor_use = tree->anchor_use == ANCHOR_PRIVATE ? ANCHOR_PRIVATE : ANCHOR_HELD_FOR_GOOD;
    branching_add(&subtree->search.branchings, part);
    return capsule_new_node(subtree);
}

Step search_tree_split(void) {
    Capsule *tree = rt_search->capsule;
    const Branching *whole = tree->search.branchings.newest;
    whole->level->references++;
    state_set_level(tree->node_level);
    Value left = new_subtree(tree, whole, whole->next, whole->next + 1);
    Value right = new_subtree(tree, whole, whole->next + 1, whole->end);
    capsule_switch_out_with(&rt_result_shape, curry_cons(RT_UNIT, curry_cons(left, curry_cons(right, RT_NIL))));
    capsule_hold_anchor(tree);
    return WALK;
}

Step search_tree_go_on(void) {
    const Branching *rest = rt_search->branchings.newest;
    return search_tree_is_running() && rest && rest->end - rest->next > 1 ? search_tree_split() : NEXT_TASK;
}
