// project.h: the surroundings of a compilation: the search path and the package.
#ifndef DRIVER_PROJECT_H
#define DRIVER_PROJECT_H

#include "driver/arguments.h"
#include "driver/installation.h"
#include "driver/package/candidates.h"
#include "driver/system/report.h"

typedef struct {
    Installation *installation;
    WarningOptions warnings;
    const Package *package; // may be NULL
    Packages dependencies;
    // What is wrong with the package. For a single file, this is only shown when a module is missing: a package.json
    // somewhere above it may well belong to another language.
    Diagnostics package_faults;
    bool runs_properties;     // so that it needs the base library's Test.Prop, whatever else has that name
    Words own_folders;        // -i, CURRYPATH and the package's sources
    Words dependency_folders; // these follow, and the base library comes last
} Project;

// The project of a file, or of the current folder if `file` is NULL.
Project *project_new(Arena *arena, Installation *installation, const Arguments *arguments, const char *file);
// The same for a command without a file, which needs a package in good order. NULL after an error, with `*status` set.
Project *project_of_package(Arena *arena, Installation *installation, const Arguments *arguments, Status *status);
// The project of a package that someone else wrote, with dependencies that have been chosen. It shows no warnings.
Project *project_of_installed(Arena *arena, Installation *installation, const Arguments *arguments,
                              const Package *package, Candidates dependencies);

// All its folders, in the order of the search.
Words project_search_path(Arena *arena, const Project *project);
// The same without the base library, as absolute paths in the form of CURRYPATH.
const char *project_curry_path(Arena *arena, const Project *project);
// As process_run, with CURRYPATH and CURRYBIN set as CPM sets them for a package's tools.
int project_run_tool(Arena *arena, const Project *project, Words command, const char *folder);
// The source file that a word of the command line means: a file, perhaps without its suffix, or a module. Reports one
// that is missing, and gives NULL then.
const char *project_find_file(Arena *arena, const Project *project, const char *word);
// The source of a module that CPM would generate for the package or a dependency, or NULL.
const char *project_generated_module(Arena *arena, const Project *project, const char *module);

#endif
