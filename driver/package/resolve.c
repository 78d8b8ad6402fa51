// resolve.c: chooses a version of each dependency among the installed packages, by backtracking. The project's own
// .cpm/packages comes before the user's, and in each the newest version is tried first.
#include "driver/package/package.h"

#include "driver/system/files.h"

#include <stdlib.h>
#include <string.h>

// Constraints can make the search exponential.
enum { MAX_ATTEMPTS = 100000 };

typedef struct {
    const char *name, *version_text, *folder;
    Version version;
    size_t store;
    bool is_read;
    const Package *package; // NULL until it is read, and if its description is wrong
} Candidate;

typedef struct {
    const Package *dependent;
    const PackageDependency *dependency;
} Requirement;

typedef struct {
    Candidate *candidate;
    Requirement reason;
} Choice;

typedef struct {
    Arena *arena;
    Diagnostics *diags;
    const Package *root;
    Words stores;
    VECTOR(Candidate) installed;
    VECTOR(Requirement) requirements;
    VECTOR(Choice) choices;
    size_t attempts;
    bool gives_up; // on a requirement that cannot be met: reports it and goes on, instead of backtracking
} Resolver;

// A folder is called NAME-VERSION, and both parts may hold dashes.
static void add_installed(Resolver *resolver, size_t store, const char *entry) {
    Arena *arena = resolver->arena;
    for (const char *dash = entry; (dash = strchr(dash, '-')); dash++) {
        Candidate candidate = {.version_text = dash + 1, .store = store};
        if (!version_parse(arena, candidate.version_text, &candidate.version)) continue;
        candidate.name = arena_copy(arena, entry, (size_t)(dash - entry));
        candidate.folder = path_join(arena, resolver->stores.items[store], entry);
        if (is_folder(candidate.folder)) VECTOR_PUSH(arena, &resolver->installed, candidate);
        return;
    }
}

static int preferred_first(const void *left, const void *right) {
    const Candidate *first = left, *second = right;
    if (first->store != second->store) return first->store < second->store ? -1 : 1;
    return version_compare(second->version, first->version);
}

static void list_installed(Resolver *resolver) {
    Arena *arena = resolver->arena;
    const char *shared = path_in_home(arena, ".cpm/packages");
    VECTOR_PUSH(arena, &resolver->stores, path_join(arena, resolver->root->folder, ".cpm/packages"));
    if (shared) VECTOR_PUSH(arena, &resolver->stores, shared);
    for (size_t store = 0; store < resolver->stores.count; store++) {
        Words entries = folder_list(arena, resolver->stores.items[store]);
        for (size_t i = 0; i < entries.count; i++) add_installed(resolver, store, entries.items[i]);
    }
    if (resolver->installed.count > 1)
        qsort(resolver->installed.items, resolver->installed.count, sizeof(Candidate), preferred_first);
}

static void require_dependencies(Resolver *resolver, const Package *package) {
    for (size_t i = 0; i < package->dependencies.count; i++)
        if (strcmp(package->dependencies.items[i].name, resolver->root->name) != 0)
            VECTOR_PUSH(resolver->arena, &resolver->requirements,
                        (Requirement){package, &package->dependencies.items[i]});
}

static const Choice *choice_for(const Resolver *resolver, const char *name) {
    for (size_t i = 0; i < resolver->choices.count; i++)
        if (strcmp(resolver->choices.items[i].candidate->name, name) == 0) return &resolver->choices.items[i];
    return NULL;
}

static void report_conflict(const Resolver *resolver, Requirement requirement, const Choice *choice) {
    const PackageDependency *dependency = requirement.dependency, *earlier = choice->reason.dependency;
    Diagnostic *error = diag_error(
        resolver->diags, dependency->span, "`%s` needs the package `%s` (%s), but version %s is in use",
        requirement.dependent->name, dependency->name, dependency->constraint.text, choice->candidate->version_text);
    diag_note(error, earlier->span, "it was chosen for `%s`, which needs %s", choice->reason.dependent->name,
              earlier->constraint.text);
}

static void report_missing(const Resolver *resolver, Requirement requirement) {
    Arena *arena = resolver->arena;
    const PackageDependency *dependency = requirement.dependency;
    Diagnostic *error =
        diag_error(resolver->diags, dependency->span, "cannot find the package `%s` (%s), which `%s` needs",
                   dependency->name, dependency->constraint.text, requirement.dependent->name);
    diag_note(error, (Span){0}, "looked in %s", words_join(arena, resolver->stores, " and "));
    Words versions = {0};
    for (size_t i = 0; i < resolver->installed.count; i++)
        if (strcmp(resolver->installed.items[i].name, dependency->name) == 0)
            VECTOR_PUSH(arena, &versions, resolver->installed.items[i].version_text);
    if (versions.count > 0) diag_note(error, (Span){0}, "found only %s", words_join(arena, versions, ", "));
    diag_hint(error, "run `cypm install`, or put the package in a folder `%s-VERSION` there", dependency->name);
}

static bool meets(const Resolver *resolver, Candidate *candidate, const PackageDependency *dependency) {
    if (strcmp(candidate->name, dependency->name) != 0 || !version_fits(candidate->version, &dependency->constraint))
        return false;
    if (!candidate->is_read) candidate->package = package_read(candidate->folder, resolver->diags);
    candidate->is_read = true;
    return candidate->package != NULL;
}

static bool solve(Resolver *resolver, size_t next);

static bool try_choice(Resolver *resolver, Choice choice, size_t next) {
    size_t requirement_count = resolver->requirements.count;
    VECTOR_PUSH(resolver->arena, &resolver->choices, choice);
    require_dependencies(resolver, choice.candidate->package);
    if (solve(resolver, next)) return true;
    resolver->choices.count--;
    resolver->requirements.count = requirement_count;
    return false;
}

// Meets the requirements from `next` on. On failure the choices are as before.
static bool solve(Resolver *resolver, size_t next) {
    if (next == resolver->requirements.count) return true;
    if (!resolver->gives_up && ++resolver->attempts > MAX_ATTEMPTS) return false;
    Requirement requirement = resolver->requirements.items[next];
    const Choice *choice = choice_for(resolver, requirement.dependency->name);
    if (choice && meets(resolver, choice->candidate, requirement.dependency)) return solve(resolver, next + 1);
    for (size_t i = 0; !choice && i < resolver->installed.count; i++) {
        Choice attempt = {&resolver->installed.items[i], requirement};
        if (meets(resolver, attempt.candidate, requirement.dependency) && try_choice(resolver, attempt, next + 1))
            return true;
    }
    if (!resolver->gives_up) return false;
    if (choice)
        report_conflict(resolver, requirement, choice);
    else
        report_missing(resolver, requirement);
    return solve(resolver, next + 1);
}

Packages package_resolve(const Package *package, Diagnostics *diags) {
    Resolver resolver = {.arena = diags->arena, .diags = diags, .root = package};
    require_dependencies(&resolver, package);
    if (resolver.requirements.count > 0) list_installed(&resolver);
    if (!solve(&resolver, 0)) {
        resolver.gives_up = true;
        solve(&resolver, 0);
    }
    Packages packages = {0};
    for (size_t i = 0; i < resolver.choices.count; i++)
        VECTOR_PUSH(resolver.arena, &packages, resolver.choices.items[i].candidate->package);
    return packages;
}
