// project.c: the surroundings of a compilation.
#include "driver/project.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void add_package(Arena *arena, Project *project, const char *folder) {
    project->package = package_read(folder, &project->package_faults);
    if (!project->package) return;
    project->dependencies = package_resolve(project->package, &project->package_faults);
    words_append(arena, &project->own_folders, project->package->source_folders);
    for (size_t i = 0; i < project->dependencies.count; i++)
        words_append(arena, &project->dependency_folders, project->dependencies.items[i]->source_folders);
}

Project *project_new(Arena *arena, Installation *installation, const Arguments *arguments, const char *file) {
    Project *project = ARENA_NEW(arena, Project);
    *project = (Project){.installation = installation, .warnings = arguments->warnings, .package_faults.arena = arena};
    words_append(arena, &project->own_folders, arguments->import_folders);
    words_split(arena, &project->own_folders, getenv("CURRYPATH"), ":");
    const char *folder = file ? package_find(arena, path_folder(arena, file)) : NULL;
    if (!folder) folder = package_find(arena, ".");
    if (folder) add_package(arena, project, folder);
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
