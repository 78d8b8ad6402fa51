// project_files.h: the package.json and ccurry.lock of the project that a command changes.
#ifndef DRIVER_MANAGER_PROJECT_FILES_H
#define DRIVER_MANAGER_PROJECT_FILES_H

#include "driver/manager/manager.h"
#include "driver/package/lock.h"

typedef struct {
    const Package *package;
    Lock lock;
} ProjectFiles;

// Finds the project at or above the current folder, and keeps other commands that would change it waiting until this
// process ends. The status is that of the error, if there is one.
Status project_files_open(const Manager *manager, ProjectFiles *files);

// The bytes of package.json as they are now, which are fit for editing. NULL after an error.
const char *project_files_read_manifest(const Manager *manager, const ProjectFiles *files);
// The package that such bytes describe. NULL after an error.
const Package *project_files_parse(const Manager *manager, const ProjectFiles *files, const char *text);

// These two replace a file at once or not at all, and leave it alone if it has that content. False after an error.
bool project_files_write_manifest(const Manager *manager, const ProjectFiles *files, const char *text);
// Also tells what has changed. With `--locked`, a change is an error.
bool project_files_write_lock(const Manager *manager, const ProjectFiles *files, const Lock *lock);

#endif
