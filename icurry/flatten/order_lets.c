// order_lets.c: see flatten.h.
#include "icurry/core/core_walk.h"
#include "icurry/flatten/flatten.h"
#include "support/graph.h"

static GraphComponents find_groups(CoreProgram *program, CoreBindings bindings) {
    Table binding_of = {0};
    for (size_t i = 0; i < bindings.count; i++)
        table_put(program->arena, &binding_of, bindings.items[i].variable, &bindings.items[i]);
    Graph graph = graph_new(program->arena, bindings.count);
    for (size_t i = 0; i < bindings.count; i++) {
        CoreVars used = core_free_variables(program, bindings.items[i].value);
        for (size_t j = 0; j < used.count; j++) {
            const CoreBinding *other = table_get(&binding_of, used.items[j]);
            if (other) graph_add_edge(&graph, i, (size_t)(other - bindings.items));
        }
    }
    return graph_components(&graph);
}

static void order(CoreProgram *program, CoreExpr **place) {
    CoreExpr *expr = *place;
    for (size_t i = 0; i < core_child_count(expr); i++) order(program, core_child(expr, i));
    if (expr->kind != CORE_LET || !expr->let.is_recursive) return;
    GraphComponents groups = find_groups(program, expr->let.bindings);
    *place = expr->let.body;
    for (size_t i = groups.count; i-- > 0;) {
        CoreBindings group = {0};
        for (size_t j = 0; j < groups.items[i].nodes.count; j++)
            VECTOR_PUSH(program->arena, &group, expr->let.bindings.items[groups.items[i].nodes.items[j]]);
        *place = core_let(program, group, *place);
        (*place)->let.is_recursive = groups.items[i].cyclic;
    }
}

void order_lets(CoreProgram *program, CoreFunction *function) { order(program, &function->body); }
