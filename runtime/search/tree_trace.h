// tree_trace.h: writes the explored search tree for Graphviz. Each call is about the running task.
#ifndef CCURRY_RUNTIME_SEARCH_TREE_TRACE_H
#define CCURRY_RUNTIME_SEARCH_TREE_TRACE_H

#include "runtime/heap/value.h"

typedef enum { TREE_VALUE, TREE_FAILURE, TREE_SUSPENSION } TreeLeaf;

extern bool tree_is_traced;

void tree_open(const char *path);
void tree_add_capsule(void);
void tree_add_choice(const RtSite *site, bool is_narrowing);
void tree_add_alternative(uint32_t index, const RtPatterns *patterns);
void tree_add_leaf(TreeLeaf leaf, const RtSite *site);

#endif
