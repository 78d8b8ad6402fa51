// graph.c: Tarjan's algorithm, with its own stack so that a long chain of edges needs no deep recursion.
#include "support/graph.h"

#include "support/compare.h"

#include <stdlib.h>

typedef struct {
    size_t number; // in the order of discovery, from 1
    size_t lowest; // the lowest number of an unfinished node that it is known to reach
    size_t edges_followed;
    bool finished, has_loop;
} Visit;

typedef struct {
    const Graph *graph;
    Arena scratch;
    Visit *visits;
    size_t discovered;
    GraphNodes trail, unfinished;
    GraphComponents components;
} Search;

Graph graph_new(Arena *arena, size_t count) { return (Graph){arena, count, ARENA_ARRAY(arena, GraphNodes, count)}; }

void graph_add_edge(Graph *graph, size_t from, size_t to) { VECTOR_PUSH(graph->arena, &graph->successors[from], to); }

static int compare_nodes(const void *left, const void *right) {
    return compare_sizes(*(const size_t *)left, *(const size_t *)right);
}

static void discover(Search *search, size_t node) {
    search->visits[node].number = search->visits[node].lowest = ++search->discovered;
    VECTOR_PUSH(&search->scratch, &search->trail, node);
    VECTOR_PUSH(&search->scratch, &search->unfinished, node);
}

static void finish_component(Search *search, size_t root) {
    GraphNodes nodes = {0};
    while (!search->visits[root].finished || nodes.count == 0) {
        size_t node = VECTOR_POP(&search->unfinished);
        search->visits[node].finished = true;
        VECTOR_PUSH(search->graph->arena, &nodes, node);
    }
    qsort(nodes.items, nodes.count, sizeof(size_t), compare_nodes);
    GraphComponent component = {nodes, nodes.count > 1 || search->visits[root].has_loop};
    VECTOR_PUSH(search->graph->arena, &search->components, component);
}

static void step(Search *search) {
    size_t node = VECTOR_LAST(&search->trail);
    Visit *visit = &search->visits[node];
    const GraphNodes *successors = &search->graph->successors[node];
    if (visit->edges_followed == successors->count) {
        search->trail.count--;
        if (visit->lowest == visit->number) finish_component(search, node);
        return;
    }
    size_t next = successors->items[visit->edges_followed];
    const Visit *reached = &search->visits[next];
    if (!reached->number) {
        discover(search, next); // the edge is looked at again when `next` has left the trail
        return;
    }
    if (!reached->finished && reached->lowest < visit->lowest) visit->lowest = reached->lowest;
    visit->has_loop |= next == node;
    visit->edges_followed++;
}

GraphComponents graph_components(const Graph *graph) {
    Search search = {.graph = graph};
    search.visits = ARENA_ARRAY(&search.scratch, Visit, graph->count);
    for (size_t node = 0; node < graph->count; node++) {
        if (!search.visits[node].number) discover(&search, node);
        while (search.trail.count) step(&search);
    }
    arena_free(&search.scratch);
    return search.components;
}
