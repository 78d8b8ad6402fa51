// tree_trace.c: writes the explored search tree for Graphviz.
//
// A task's `tree_node` is the number of the point where it starts. That point is drawn as whatever happens to the task
// next: a choice, a value, a failure or a suspension. One that nothing happened to is drawn as unexplored.
#include "runtime/search.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MOST_TREE_NODES = 2000, NOT_DRAWN = UINT32_MAX >> 1 };

bool tree_is_traced;
static FILE *file;
static const char *file_path;
static uint32_t node_count = 1;
static uint64_t value_count;
static bool is_cut;

static void write_text(const char *text) {
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        if (*byte == '&')
            fputs("&amp;", file);
        else if (*byte == '"' || *byte == '\\')
            fprintf(file, "\\%c", *byte);
        else
            fputc(*byte < ' ' ? ' ' : *byte, file);
    }
}

static void draw(const char *title, const RtSite *site, const char *style) {
    if (rt_task.tree_node == NOT_DRAWN) return;
    fprintf(file, "  n%u [label=\"", rt_task.tree_node);
    write_text(title);
    if (site) {
        fputs(*title ? "\\n" : "", file);
        write_text(site->function);
        fprintf(file, ":%u", site->line);
    }
    fprintf(file, "\", %s];\n", style);
}

// Moves the running task to a new point below its present one.
static void add_edge(const char *label, const char *style) {
    uint32_t parent = rt_task.tree_node;
    is_cut |= node_count >= MOST_TREE_NODES;
    rt_task.tree_node = parent == NOT_DRAWN || is_cut ? NOT_DRAWN : node_count++;
    if (rt_task.tree_node == NOT_DRAWN) return;
    fprintf(file, "  n%u -> n%u [style=%s, label=\"", parent, rt_task.tree_node, style);
    write_text(label);
    fputs("\"];\n", file);
}

void tree_open(const char *path) {
    file = fopen(path, "we");
    if (!file) rt_fatal("cannot write the search tree to %s: %s", path, strerror(errno));
    file_path = path;
    tree_is_traced = true;
    fputs("digraph search {\n  ordering=out;\n  node [fontname=Helvetica, fontsize=10, shape=plain, label=\"...\"];\n"
          "  edge [fontname=Helvetica, fontsize=9, arrowsize=0.6];\n",
          file);
}

void tree_add_capsule(void) { add_edge("encapsulated", "dashed"); }

void tree_add_choice(const RtSite *site, bool is_narrowing) {
    draw(is_narrowing ? "narrow" : "choice", site, "shape=ellipse");
}

static const char *pattern_label(Value pattern) {
    if (RT_IS_SMALL_INT(pattern)) return rt_format("%ld", (long)RT_TO_INT(pattern));
    CurryKind kind = curry_kind(pattern);
    if (kind == CURRY_CONSTRUCTED) return rt_constructor(pattern)->name;
    if (kind == CURRY_FLOAT) return rt_format("%g", rt_to_double(pattern));
    if (kind == CURRY_INT) return rt_format("%g", rt_big_to_double(pattern));
    return rt_format("'%s'", curry_to_string(rt_new_cons(pattern, RT_NIL), NULL));
}

void tree_add_alternative(uint32_t index, const RtPatterns *patterns) {
    if (is_cut)
        rt_task.tree_node = NOT_DRAWN;
    else
        add_edge(patterns ? pattern_label(patterns->items[index]) : rt_format("%u", index + 1), "solid");
}

void tree_add_leaf(TreeLeaf leaf, const RtSite *site) {
    switch (leaf) {
    case TREE_VALUE: {
        const char *title = rt_search->capsule ? "value" : rt_format("value %llu", (unsigned long long)++value_count);
        draw(title, NULL, "shape=box, style=filled, fillcolor=palegreen");
        break;
    }
    case TREE_FAILURE: draw("fail", site, "shape=box, style=filled, fillcolor=mistyrose"); break;
    case TREE_SUSPENSION: draw("suspended", site, "shape=box, style=filled, fillcolor=khaki"); break;
    }
}

void tree_close(void) {
    if (!tree_is_traced) return;
    tree_is_traced = false;
    if (is_cut) fprintf(file, "  label=\"Only the first %d nodes are shown.\";\n", MOST_TREE_NODES);
    fputs("}\n", file);
    bool has_failed = ferror(file);
    if (fclose(file) != 0 || has_failed) rt_fatal("cannot write the search tree to %s: %s", file_path, strerror(errno));
}
