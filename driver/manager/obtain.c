// obtain.c: the commands `install PACKAGE` and `checkout`, which get a package for its own sake.
#include "driver/manager/commands.h"

#include "driver/manager/plan.h"
#include "driver/output.h"
#include "driver/system/files.h"
#include "driver/system/process.h"
#include "driver/targets.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Fetches the package with all that it needs. NULL after an error.
static const Package *obtain(Manager *manager, const Wanted *wanted, Candidates *dependencies) {
    Arena *arena = manager->arena;
    Package *root = ARENA_NEW(arena, Package);
    *root =
        (Package){.folder = ".", .name = arena_format(arena, "ccurry %s", manager->arguments->manager_words.items[0])};
    VECTOR_PUSH(arena, &root->dependencies, wanted->dependency);
    Plan plan = {.root = root};
    VECTOR_PUSH(arena, &plan.never_bundled, wanted->dependency.name);
    if (!wanted->has_constraint) VECTOR_PUSH(arena, &plan.unversioned, wanted->dependency.name);
    Candidates chosen;
    if (!plan_carry_out(manager, &plan, &chosen)) return NULL;
    for (size_t i = 1; i < chosen.count; i++) VECTOR_PUSH(arena, dependencies, chosen.items[i]);
    return chosen.items[0]->package;
}

static bool install_executable(const Manager *manager, Project *project, PackageExecutable executable) {
    const char *path = path_join(manager->arena, manager->cpmrc.bin_folder, executable.name);
    manager_say(manager, "Building %s", executable.name);
    Target target = {project, .module = executable.main_module, .name = executable.name};
    bool optimize = !manager->request.unoptimised;
    Workspace workspace;
    ProgramRequest request = {
        .scope = target_load(&target, optimize ? USE_OPTIMISED_BUILD : USE_QUICK_BUILD, &workspace),
        .optimize = optimize,
        .run_options = "",
    };
    bool is_built = request.scope && build_to_file(&workspace, &request, path);
    workspace_free(&workspace);
    if (is_built) manager_say(manager, "Installed %s", path);
    return is_built;
}

static bool is_on_path(Arena *arena, const char *folder) {
    Words folders = {0};
    words_split(arena, &folders, getenv("PATH"), ":");
    for (size_t i = 0; i < folders.count; i++)
        if (is_same_file(folders.items[i], folder)) return true;
    return false;
}

static bool install_package(Manager *manager, const Wanted *wanted) {
    Candidates dependencies = {0};
    const Package *found = obtain(manager, wanted, &dependencies);
    if (!found) return false;
    if (found->executables.count == 0) {
        manager_say(manager, "%s %s has no executables; `ccurry add %s` makes it a dependency of a project",
                    found->name, found->version, found->name);
        return true;
    }
    const char *bin = manager->cpmrc.bin_folder;
    if (!folder_make(bin)) return manager_fail(manager, "cannot make `%s`: %s", bin, strerror(errno));
    Package package = *found;
    package.executable_folder = bin;
    Project *project =
        project_of_installed(manager->arena, manager->installation, manager->arguments, &package, dependencies);
    for (size_t i = 0; i < package.executables.count; i++)
        if (!install_executable(manager, project, package.executables.items[i])) return false;
    if (!is_on_path(manager->arena, bin)) manager_say(manager, "Add %s to PATH to run its programs by name", bin);
    return true;
}

Status install_packages_command(Manager *manager) {
    WantedList wanted = {0};
    if (!manager_read_wanted(manager, &wanted)) return STATUS_USAGE;
    for (size_t i = 0; i < wanted.count; i++)
        if (!install_package(manager, &wanted.items[i])) return STATUS_ERROR;
    return STATUS_SUCCESS;
}

Status checkout_command(Manager *manager) {
    Arena *arena = manager->arena;
    WantedList wanted = {0};
    if (!manager_read_wanted(manager, &wanted)) return STATUS_USAGE;
    const char *folder = wanted.items[0].dependency.name;
    if (access(folder, F_OK) == 0) return status_of(manager_fail(manager, "`%s` exists already", folder));
    const Package *package = obtain(manager, &wanted.items[0], &(Candidates){0});
    if (!package) return STATUS_ERROR;
    const char *copy[] = {"cp", "-RPT", "--", arena_format(arena, "%s/.", package->folder), folder};
    if (process_run(arena, (Words){copy, .count = sizeof copy / sizeof *copy}, NULL) != 0)
        return status_of(manager_fail(manager, "cannot copy `%s` to `%s`", package->folder, folder));
    unlink(path_join(arena, folder, RECEIPT_FILE));
    manager_say(manager, "Copied %s %s to ./%s", package->name, package->version, folder);
    return STATUS_SUCCESS;
}
