// manager.h: what the commands of the package manager share.
#ifndef DRIVER_MANAGER_MANAGER_H
#define DRIVER_MANAGER_MANAGER_H

#include "driver/package/candidates.h"
#include "driver/project.h"

typedef struct {
    Words operands;
    const char *path, *git, *tag, *branch, *rev; // NULL if not given
    bool quiet, offline, locked, library, prints_path, unoptimised;
} Request;

typedef struct {
    long megabytes;       // of one download
    long patient_seconds; // for a connection, and for a transfer that has stalled
    long total_seconds;   // for one attempt
} Limits;

typedef struct {
    Arena *arena;
    Installation *installation;
    const Arguments *arguments;
    Request request;
    Diagnostics *diags; // shown when the command ends
    Cpmrc cpmrc;        // this and `limits` are set only for commands that may download
    Limits limits;
    bool has_asked_for_index, has_fresh_index;
} Manager;

// Reads ~/.cpmrc and the limits in the environment. False after an error.
bool manager_configure(Manager *manager);
// Tells the user what is going on, on standard error.
void manager_say(const Manager *manager, const char *format, ...) DIAG_FORMAT(2);
// An error without a place. Returns false.
bool manager_fail(const Manager *manager, const char *format, ...) DIAG_FORMAT(2);
// The folder of the project at or above the current one. NULL after an error.
const char *manager_find_project(const Manager *manager);
// Waits until no other process holds the open file or folder, and holds it until it is closed. False if the file
// system has no locks.
bool manager_take_turn(const Manager *manager, int descriptor, const char *path);

// What a word NAME or NAME@VERSIONS of the command line asks for, with the place that the options give.
typedef struct {
    PackageDependency dependency;
    bool has_constraint;
} Wanted;

typedef VECTOR(Wanted) WantedList;

// With `--path`, the name may be left out. False after an error.
bool manager_read_wanted(const Manager *manager, WantedList *wanted);

#endif
