// project.c: the surroundings of a compilation.
#include "driver/project.h"

#include "driver/module_files.h"
#include "driver/package/resolve.h"
#include "driver/system/files.h"
#include "driver/system/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Project *project_alone(Arena *arena, Installation *installation, const Arguments *arguments) {
    Project *project = ARENA_NEW(arena, Project);
    *project = (Project){.installation = installation, .warnings = arguments->warnings, .package_faults.arena = arena};
    return project;
}

static void add_package(Arena *arena, Project *project, const Package *package, Candidates dependencies) {
    project->package = package;
    words_append(arena, &project->own_folders, package->source_folders);
    for (size_t i = 0; i < dependencies.count; i++) {
        VECTOR_PUSH(arena, &project->dependencies, dependencies.items[i]->package);
        words_append(arena, &project->dependency_folders, dependencies.items[i]->package->source_folders);
    }
}

Project *project_new(Arena *arena, Installation *installation, const Arguments *arguments, const char *file) {
    Project *project = project_alone(arena, installation, arguments);
    words_append(arena, &project->own_folders, arguments->import_folders);
    words_split(arena, &project->own_folders, getenv("CURRYPATH"), ":");
    const char *folder = file ? package_find(arena, path_folder(arena, file)) : NULL;
    if (!folder) folder = package_find(arena, ".");
    const Package *package = folder ? package_read(folder, &project->package_faults) : NULL;
    if (package) add_package(arena, project, package, package_resolve(package, &project->package_faults));
    return project;
}

Project *project_of_installed(Arena *arena, Installation *installation, const Arguments *arguments,
                              const Package *package, Candidates dependencies) {
    Project *project = project_alone(arena, installation, arguments);
    project->warnings = (WarningOptions){.silent = true};
    add_package(arena, project, package, dependencies);
    return project;
}

Project *project_of_package(Arena *arena, Installation *installation, const Arguments *arguments, Status *status) {
    Project *project = project_new(arena, installation, arguments, NULL);
    if (!report_diagnostics(&project->package_faults)) {
        *status = STATUS_ERROR;
        return NULL;
    }
    if (project->package) return project;
    report_error("no file is given, and there is no package.json here or above; `ccurry --help` shows the usage");
    *status = STATUS_USAGE;
    return NULL;
}

Words project_search_path(Arena *arena, const Project *project) {
    Words folders = {0};
    words_append(arena, &folders, project->own_folders);
    words_append(arena, &folders, project->dependency_folders);
    VECTOR_PUSH(arena, &folders, project->installation->base_folder);
    return folders;
}

const char *project_curry_path(Arena *arena, const Project *project) {
    Words folders = project_search_path(arena, project);
    folders.count--; // the base library is found anyway
    for (size_t i = 0; i < folders.count; i++) {
        const char *resolved = path_resolve(arena, folders.items[i]);
        folders.items[i] = resolved ? resolved : path_absolute(arena, folders.items[i]);
    }
    return words_join(arena, folders, ":");
}

int project_run_tool(Arena *arena, const Project *project, Words command, const char *folder) {
    Words settings = {0};
    VECTOR_PUSH(arena, &settings, arena_format(arena, "CURRYPATH=%s", project_curry_path(arena, project)));
    VECTOR_PUSH(arena, &settings, arena_format(arena, "CURRYBIN=%s", project->installation->executable));
    return process_run_with(arena, command, folder, settings);
}

const char *project_find_file(Arena *arena, const Project *project, const char *word) {
    const char *completed = with_source_suffix(arena, word);
    // `Main` may be a script, or the executable that was made from Main.curry.
    if (completed) return is_curry_script(word) ? word : completed;
    if (is_file(word)) return word;
    if (is_module_name(word) && !has_source_suffix(word)) {
        const char *path = with_source_suffix(arena, module_stem(arena, ".", word));
        if (!path) path = module_find(arena, project_search_path(arena, project), word);
        if (path) return path;
    }
    if (is_folder(word))
        report_error("`%s` is a folder, not a Curry file", word);
    else if (access(word, F_OK) != 0 && errno != ENOENT)
        report_error("cannot read `%s`: %s", word, strerror(errno));
    else
        report_error("cannot find `%s%s`: no such file", word, strchr(path_file_name(word), '.') ? "" : ".curry");
    return NULL;
}

static bool generates(const Package *package, const char *module) {
    return package && package->config_module && strcmp(package->config_module, module) == 0;
}

const char *project_generated_module(Arena *arena, const Project *project, const char *module) {
    const Package *package = project->package;
    for (size_t i = 0; !generates(package, module) && i < project->dependencies.count; i++)
        package = project->dependencies.items[i];
    if (!generates(package, module)) return NULL;
    Words load_path = {0};
    words_append(arena, &load_path, package->source_folders);
    words_append(arena, &load_path, project->dependency_folders);
    return package_config_source(arena, package, load_path);
}
