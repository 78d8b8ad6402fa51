// dependencies.c: the commands `add`, `remove`, `install` and `update`, which change what a project depends on.
// They write the project's files last, so these are as before if a package cannot be had.
#include "driver/manager/commands.h"

#include "driver/manager/index.h"
#include "driver/manager/manifest_edit.h"
#include "driver/manager/plan.h"
#include "driver/manager/project_files.h"
#include "driver/package/resolve.h"
#include "driver/system/files.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

// What the lock has, and beyond that what a build would use now.
static Lock present_choices(const Manager *manager, const ProjectFiles *files) {
    Arena *arena = manager->arena;
    Lock in_use = lock_of_choices(arena, package_resolve(files->package, &(Diagnostics){.arena = arena}), &files->lock);
    Lock choices = {0};
    for (size_t i = 0; i < files->lock.entries.count; i++)
        VECTOR_PUSH(arena, &choices.entries, files->lock.entries.items[i]);
    for (size_t i = 0; i < in_use.entries.count; i++)
        if (!lock_entry(&choices, in_use.entries.items[i].name))
            VECTOR_PUSH(arena, &choices.entries, in_use.entries.items[i]);
    return choices;
}

static Plan plan_for(const ProjectFiles *files, Lock kept) {
    return (Plan){.root = files->package, .is_project = true, .lock = files->lock, .kept = kept};
}

static bool choose_and_fetch(Manager *manager, Plan plan, Lock *result) {
    Candidates chosen;
    if (!plan_carry_out(manager, &plan, &chosen)) return false;
    *result = lock_of_choices(manager->arena, chosen, &plan.lock);
    return true;
}

static Status settle(Manager *manager, const ProjectFiles *files, Lock kept) {
    Lock lock;
    return status_of(choose_and_fetch(manager, plan_for(files, kept), &lock) &&
                     project_files_write_lock(manager, files, &lock));
}

Status install_dependencies_command(Manager *manager) {
    ProjectFiles files;
    Status status = project_files_open(manager, &files);
    return status == STATUS_SUCCESS ? settle(manager, &files, present_choices(manager, &files)) : status;
}

Status update_command(Manager *manager) {
    Words names = manager->request.operands;
    if (names.count == 0 && !package_find(manager->arena, ".")) return status_of(index_refresh(manager));
    ProjectFiles files;
    Status status = project_files_open(manager, &files);
    if (status != STATUS_SUCCESS) return status;
    Lock present = present_choices(manager, &files), kept = {0};
    bool needs_index = names.count == 0;
    for (size_t i = 0; i < names.count; i++) {
        const LockEntry *entry = lock_entry(&present, names.items[i]);
        if (!entry && !package_dependency(files.package, names.items[i]))
            return status_of(manager_fail(manager, "the project does not use a package `%s`", names.items[i]));
        needs_index |= !entry || entry->source == LOCKED_INDEX;
    }
    for (size_t i = 0; i < present.entries.count; i++) {
        const LockEntry *entry = &present.entries.items[i];
        bool is_renewed = names.count == 0 || words_contain(names, entry->name);
        if (!is_renewed || (manager->request.offline && entry->source == LOCKED_GIT))
            VECTOR_PUSH(manager->arena, &kept.entries, *entry);
    }
    if (needs_index && !manager->request.offline && !index_refresh(manager)) return STATUS_ERROR;
    return settle(manager, &files, kept);
}

Status remove_command(Manager *manager) {
    ProjectFiles files;
    Status status = project_files_open(manager, &files);
    if (status != STATUS_SUCCESS) return status;
    const char *text = project_files_read_manifest(manager, &files);
    for (size_t i = 0; text && i < manager->request.operands.count; i++) {
        const char *name = manager->request.operands.items[i];
        text = manifest_without_dependency(manager->arena, text, name);
        if (!text) manager_fail(manager, PACKAGE_MANIFEST " has no dependency `%s`", name);
    }
    const Package *package = text ? project_files_parse(manager, &files, text) : NULL;
    if (!package || !project_files_write_manifest(manager, &files, text)) return STATUS_ERROR;
    Words names = {0};
    for (size_t i = 0; i < package->dependencies.count; i++)
        VECTOR_PUSH(manager->arena, &names, package->dependencies.items[i].name);
    Lock rest = lock_reachable(manager->arena, &files.lock, names);
    return status_of(!files.lock.exists || project_files_write_lock(manager, &files, &rest));
}

// A relative path of the command line starts at the current folder, and one in package.json at the project, which is
// that folder or one above it.
static const char *seen_from_project(Arena *arena, const Package *package, const char *path) {
    if (*path == '/' || !is_folder(path)) return path;
    const char *project = path_resolve(arena, package->folder), *current = path_resolve(arena, ".");
    if (!project || !current || !has_prefix(current, project)) return path_absolute(arena, path);
    const char *below = current + strlen(project);
    below += *below == '/';
    for (; *below && !is_word(below, ".") && has_prefix(path, "../"); path += strlen("../"))
        below = path_folder(arena, below);
    return path_join(arena, below, path);
}

// Text that is not UTF-8 gives `null`, which reading the description then reports.
static const char *quoted(Arena *arena, const char *text) {
    json_t *string = json_string(text);
    char *dumped = json_dumps(string, JSON_ENCODE_ANY);
    const char *copy = arena_string(arena, dumped ? dumped : "null");
    free(dumped);
    json_decref(string);
    return copy;
}

static void add_field(Arena *arena, Words *fields, const char *key, const char *value) {
    if (value) VECTOR_PUSH(arena, fields, arena_format(arena, "\"%s\": %s", key, quoted(arena, value)));
}

static const char *located_value(const Manager *manager, const Package *package, const Wanted *wanted) {
    Arena *arena = manager->arena;
    const Request *request = &manager->request;
    Words fields = {0};
    add_field(arena, &fields, request->path ? "path" : "git",
              seen_from_project(arena, package, request->path ? request->path : request->git));
    add_field(arena, &fields, "tag", request->tag);
    add_field(arena, &fields, "branch", request->branch);
    add_field(arena, &fields, "rev", request->rev);
    if (wanted->has_constraint) add_field(arena, &fields, "version", wanted->dependency.constraint.text);
    return arena_format(arena, "{ %s }", words_join(arena, fields, ", "));
}

// The JSON for a dependency, or NULL if the one that is there stays. `chosen` is NULL while no version is.
static const char *value_for(const Manager *manager, const Package *package, const Wanted *wanted, const Lock *chosen) {
    Arena *arena = manager->arena;
    if (manager->request.path || manager->request.git) return located_value(manager, package, wanted);
    if (wanted->has_constraint) return quoted(arena, wanted->dependency.constraint.text);
    if (package_dependency(package, wanted->dependency.name)) return NULL;
    if (!chosen) return "\">= 0.0.0\"";
    const char *version = lock_entry(chosen, wanted->dependency.name)->version;
    return arena_format(arena, "\">= %s, < %lu.0.0\"", version, strtoul(version, NULL, 10) + 1);
}

// NULL after an error. The file is read anew, as the user may have changed it during a download.
static const char *manifest_with(const Manager *manager, const ProjectFiles *files, WantedList wanted,
                                 const Lock *chosen) {
    const char *text = project_files_read_manifest(manager, files);
    for (size_t i = 0; text && i < wanted.count; i++) {
        const char *value = value_for(manager, files->package, &wanted.items[i], chosen);
        if (value) text = manifest_with_dependency(manager->arena, text, wanted.items[i].dependency.name, value);
    }
    return text;
}

// Plans for the package as it will be. False after an error.
static bool plan_additions(const Manager *manager, const ProjectFiles *files, WantedList wanted, Plan *plan) {
    const char *text = manifest_with(manager, files, wanted, NULL);
    *plan = plan_for(files, present_choices(manager, files));
    plan->root = text ? project_files_parse(manager, files, text) : NULL;
    for (size_t i = 0; plan->root && i < wanted.count; i++) {
        const PackageDependency *asked = &wanted.items[i].dependency;
        if (is_word(asked->name, files->package->name))
            return manager_fail(manager, "this project is called `%s` itself", asked->name);
        if (!value_for(manager, files->package, &wanted.items[i], NULL)) {
            manager_say(manager, "%s is a dependency already", asked->name);
            continue;
        }
        // Messages must not quote a line that the file does not have.
        PackageDependency *added = (PackageDependency *)package_dependency(plan->root, asked->name);
        added->span = (Span){0};
        added->constraint.text = asked->constraint.text;
        if (!wanted.items[i].has_constraint) VECTOR_PUSH(manager->arena, &plan->unversioned, asked->name);
    }
    return plan->root != NULL;
}

Status add_command(Manager *manager) {
    WantedList wanted = {0};
    if (!manager_read_wanted(manager, &wanted)) return STATUS_USAGE;
    ProjectFiles files;
    Status status = project_files_open(manager, &files);
    if (status != STATUS_SUCCESS) return status;
    Plan plan;
    Lock lock;
    if (!plan_additions(manager, &files, wanted, &plan) || !choose_and_fetch(manager, plan, &lock)) return STATUS_ERROR;
    const char *text = manifest_with(manager, &files, wanted, &lock);
    return status_of(text && project_files_write_manifest(manager, &files, text) &&
                     project_files_write_lock(manager, &files, &lock));
}
