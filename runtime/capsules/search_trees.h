// search_trees.h: a search tree hands out its choices instead of taking them. Each subtree is a capsule with a part of
// one branching.
#ifndef CCURRY_RUNTIME_CAPSULES_SEARCH_TREES_H
#define CCURRY_RUNTIME_CAPSULES_SEARCH_TREES_H

#include "runtime/capsules/capsule.h"

static inline bool search_tree_is_running(void) {
    return rt_search->capsule && rt_search->capsule->kind == CAPSULE_SEARCH_TREE;
}

// The running search tree has one branching. Its node gets the list `[(), left, right]`.
Step search_tree_split(void);
// For any running search that has no task: splits a tree that has several alternatives, and else asks for the next
// task.
Step search_tree_go_on(void);

#endif
