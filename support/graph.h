// graph.h: directed graphs over the nodes 0 .. count - 1, and their strongly connected components.
#ifndef SUPPORT_GRAPH_H
#define SUPPORT_GRAPH_H

#include "support/vector.h"

#include <stdbool.h>

typedef VECTOR(size_t) GraphNodes;

typedef struct {
    Arena *arena;
    size_t count;
    GraphNodes *successors;
} Graph;

typedef struct {
    GraphNodes nodes; // in ascending order
    bool cyclic;      // it has several nodes, or its one node depends on itself
} GraphComponent;

typedef VECTOR(GraphComponent) GraphComponents;

Graph graph_new(Arena *arena, size_t count);
// Records that `from` depends on `to`. An edge may be added more than once.
void graph_add_edge(Graph *graph, size_t from, size_t to);
// Each component comes after all those that it depends on; otherwise lower nodes come first.
GraphComponents graph_components(const Graph *graph);

#endif
