// inspect.c: the commands `deps` and `exec`, which show what a build would use. They download and write nothing.
#include "driver/manager/commands.h"

#include "driver/package/resolve.h"
#include "support/excerpt.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Candidates chosen;
    Words shown; // the packages whose dependencies have been listed
} Tree;

static void print_line(Arena *arena, const char *line) {
    Text visible = text_new(arena);
    excerpt_append_visible(&visible, line, strlen(line));
    puts(text_string(&visible));
}

static const char *describe_place(Arena *arena, const Candidate *candidate) {
    switch (candidate->provenance) {
    case FROM_BUNDLE: return " (bundled)";
    case FROM_FOLDER: return arena_format(arena, " (%s)", candidate->folder);
    case FROM_GIT: return arena_format(arena, " (%s at %.10s)", candidate->git.repository, candidate->commit);
    case FROM_STORE:
    case FROM_INDEX: break;
    }
    return "";
}

static void print_dependencies(Tree *tree, const Package *package, const char *margin) {
    Arena *arena = tree->arena;
    for (size_t i = 0; i < package->dependencies.count; i++) {
        const char *name = package->dependencies.items[i].name;
        const Candidate *candidate = candidates_find(tree->chosen, name, NULL);
        bool is_last = i + 1 == package->dependencies.count, is_shown = words_contain(tree->shown, name);
        const char *start = arena_format(arena, "%s%s%s", margin, is_last ? "└── " : "├── ", name);
        if (!candidate) {
            print_line(arena, arena_format(arena, "%s %s", start, is_shown ? "(*)" : "(missing)"));
            continue;
        }
        print_line(arena,
                   arena_format(arena, "%s %s%s%s", start, candidate->version_text, describe_place(arena, candidate),
                                is_shown && candidate->package->dependencies.count > 0 ? " (*)" : ""));
        if (is_shown) continue;
        VECTOR_PUSH(arena, &tree->shown, name);
        print_dependencies(tree, candidate->package, arena_format(arena, "%s%s", margin, is_last ? "    " : "│   "));
    }
}

// NULL after an error, with `*status` set.
static Project *project_here(const Manager *manager, Status *status) {
    *status = manager_find_project(manager) ? STATUS_SUCCESS : STATUS_USAGE;
    return *status ? NULL : project_of_package(manager->arena, manager->installation, manager->arguments, status);
}

static Status print_tree(const Manager *manager) {
    const char *folder = manager_find_project(manager);
    if (!folder) return STATUS_USAGE;
    const Package *package = package_read(folder, manager->diags);
    if (!package) return STATUS_ERROR;
    Tree tree = {manager->arena, .chosen = package_resolve(package, manager->diags)};
    VECTOR_PUSH(manager->arena, &tree.shown, package->name);
    print_line(manager->arena, arena_format(manager->arena, "%s %s", package->name, package->version));
    print_dependencies(&tree, package, "");
    return status_of(manager->diags->error_count == 0);
}

Status deps_command(Manager *manager) {
    if (!manager->request.prints_path) return print_tree(manager);
    Status status;
    const Project *project = project_here(manager, &status);
    if (project) puts(project_curry_path(manager->arena, project));
    return status;
}

Status exec_command(Manager *manager) {
    Status status;
    const Project *project = project_here(manager, &status);
    return project ? (Status)project_run_tool(manager->arena, project, manager->request.operands, NULL) : status;
}
