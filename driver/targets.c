// targets.c: the modules that a command works on.
#include "driver/targets.h"

#include "driver/module_files.h"
#include "driver/package/lock.h"
#include "driver/system/files.h"

// A lock file shows that the package is one of Curry, so its faults stop even a command for a single file.
static bool is_in_order(Arena *arena, Project *project) {
    bool is_locked = project->package && is_file(path_join(arena, project->package->folder, LOCK_FILE));
    return !is_locked || report_diagnostics(&project->package_faults);
}

static Status add_files(Arena *arena, Installation *installation, const Arguments *arguments, Targets *targets) {
    Status status = STATUS_SUCCESS;
    for (size_t i = 0; i < arguments->files.count; i++) {
        Project *project = project_new(arena, installation, arguments, arguments->files.items[i]);
        if (!is_in_order(arena, project)) return STATUS_ERROR;
        const char *file = project_find_file(arena, project, arguments->files.items[i]);
        if (file)
            VECTOR_PUSH(arena, targets,
                        (Target){project, file, .name = without_source_suffix(arena, path_file_name(file))});
        else
            status = STATUS_ERROR;
    }
    return status;
}

static void add_executables(Arena *arena, Project *project, Targets *targets) {
    for (size_t i = 0; project->package && i < project->package->executables.count; i++) {
        PackageExecutable executable = project->package->executables.items[i];
        VECTOR_PUSH(arena, targets, (Target){project, .module = executable.main_module, .name = executable.name});
    }
}

static void add_modules(Arena *arena, Words modules, Target pattern, Targets *targets) {
    for (size_t i = 0; i < modules.count; i++) {
        pattern.module = pattern.name = modules.items[i];
        VECTOR_PUSH(arena, targets, pattern);
    }
}

static void add_tests(Arena *arena, Project *project, Targets *targets) {
    TestSuites suites = package_test_suites(arena, project->package);
    for (size_t i = 0; i < suites.count; i++) {
        TestSuite suite = suites.items[i];
        Target target = {project, .folder = suite.folder, .name = suite.script, .script = suite.script,
                         .test_options = suite.options};
        if (suite.script)
            VECTOR_PUSH(arena, targets, target);
        else
            add_modules(arena, suite.modules, target, targets);
    }
}

// A goal without a file has the scope of the package's main module, if there is one.
static Status add_scope_for_goal(Arena *arena, Installation *installation, const Arguments *arguments,
                                 Targets *targets) {
    Project *project = project_new(arena, installation, arguments, NULL);
    if (!is_in_order(arena, project)) return STATUS_ERROR;
    add_executables(arena, project, targets);
    if (targets->count == 0) VECTOR_PUSH(arena, targets, (Target){project, .name = "Main"});
    targets->count = 1;
    return STATUS_SUCCESS;
}

Status targets_find(Arena *arena, Installation *installation, const Arguments *arguments, Targets *targets) {
    if (arguments->files.count > 0) return add_files(arena, installation, arguments, targets);
    if (arguments->goal) return add_scope_for_goal(arena, installation, arguments, targets);
    Status status = STATUS_SUCCESS;
    Project *project = project_of_package(arena, installation, arguments, &status);
    if (!project) return status;
    if (arguments->command == COMMAND_TEST)
        add_tests(arena, project, targets);
    else if (arguments->command == COMMAND_CHECK)
        add_modules(arena, modules_in_folders(arena, project->package->source_folders), (Target){.project = project},
                    targets);
    else
        add_executables(arena, project, targets);
    bool needs_modules = arguments->command == COMMAND_TEST || arguments->command == COMMAND_CHECK;
    Words folders = project->package->source_folders;
    if (!needs_modules || targets->count > 0 || modules_in_folders(arena, folders).count > 0) return STATUS_SUCCESS;
    return status_of(report_error("the package has no modules in %s; `sourceDirs` in package.json names their folders",
                                  words_join(arena, folders, ", ")));
}

Unit *target_load(const Target *target, WorkspaceUse use, Workspace *workspace) {
    *workspace = (Workspace){.project = target->project, .use = use};
    if (target->file) return workspace_load_file(workspace, target->file);
    if (!target->module) return workspace_add_module(workspace, name_intern("<prompt>"), "<prompt>", "", NULL);
    if (target->folder) VECTOR_PUSH(&workspace->arena, &workspace->folders, target->folder);
    return workspace_load_module(workspace, name_intern(target->module));
}

WorkspaceUse build_use(const Arguments *arguments) {
    return arguments->optimize ? USE_OPTIMISED_BUILD : USE_QUICK_BUILD;
}
