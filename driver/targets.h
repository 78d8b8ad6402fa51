// targets.h: the modules that a command works on: the files that it was given, or else those of the package.
#ifndef DRIVER_TARGETS_H
#define DRIVER_TARGETS_H

#include "driver/workspace.h"

typedef struct {
    Project *project;
    const char *file;   // NULL if there is a `module`
    const char *module; // if this is NULL too, an empty module, which has the Prelude's scope
    const char *folder; // searched first for `module`; may be NULL
    const char *name;   // of its executable
    // A package's test suite may be a program in `folder` instead of modules, and may have options for the test tool.
    const char *script, *test_options;
} Target;

typedef VECTOR(Target) Targets;

// For build, run, check and test. After an error, which is reported, the targets are those that could be found.
Status targets_find(Arena *arena, Installation *installation, const Arguments *arguments, Targets *targets);

// Sets up `workspace`, which the caller frees in any case, and loads the target. NULL after an error.
Unit *target_load(const Target *target, WorkspaceUse use, Workspace *workspace);
// The use that suits the arguments of a command that builds.
WorkspaceUse build_use(const Arguments *arguments);

#endif
