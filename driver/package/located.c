// located.c: finds the dependencies that name their own place, a folder or a git address.
#include "driver/package/candidates.h"

#include "driver/system/files.h"

typedef struct {
    const Package *package;
    const char *checkout; // the git checkout that it lies in, or NULL
} Dependent;

typedef struct {
    const Cpmrc *cpmrc;
    CommitFinder *find_commit;
    void *context;
    Diagnostics *diags;
    Candidates found;
    VECTOR(Dependent) dependents;
} Walk;

const char *git_checkout_folder(Arena *arena, const Cpmrc *cpmrc, const char *name, const char *commit) {
    return cpmrc->git_folder ? arena_format(arena, "%s/%s-%s", cpmrc->git_folder, name, commit) : NULL;
}

static bool lies_within(Arena *arena, const char *folder, const char *top) {
    const char *inner = path_resolve(arena, folder), *outer = path_resolve(arena, top);
    return inner && outer && has_prefix(arena_format(arena, "%s/", inner), arena_format(arena, "%s/", outer));
}

static const Package *read_located(const Walk *walk, const PackageDependency *dependency, const char *folder,
                                   const char *checkout) {
    Arena *arena = walk->diags->arena;
    if (!is_file(path_join(arena, folder, PACKAGE_MANIFEST))) {
        diag_error(walk->diags, dependency->span, "cannot find the package `%s`: there is no `%s`", dependency->name,
                   path_join(arena, folder, PACKAGE_MANIFEST));
        return NULL;
    }
    if (checkout && !lies_within(arena, folder, checkout)) {
        diag_error(walk->diags, dependency->span, "a package from git may name only folders of its own repository");
        return NULL;
    }
    const Package *package = package_read(folder, walk->diags);
    if (!package || is_word(package->name, dependency->name)) return package;
    diag_error(walk->diags, dependency->span, "the package there is called `%s`, not `%s`", package->name,
               dependency->name);
    return NULL;
}

static void locate(Walk *walk, Dependent dependent, const PackageDependency *dependency) {
    Arena *arena = walk->diags->arena;
    Candidate *candidate = ARENA_NEW(arena, Candidate);
    *candidate = (Candidate){dependency->name, "0.0.0", dependency->folder, .provenance = FROM_FOLDER, .is_read = true};
    VECTOR_PUSH(arena, &walk->found, candidate);
    if (!is_package_name(dependency->name)) {
        diag_error(walk->diags, dependency->span, "a package's name has only letters, digits, `-`, `_` and `.`");
        return;
    }
    if (dependency->git.repository) {
        candidate->provenance = FROM_GIT;
        candidate->git = dependency->git;
        candidate->commit = walk->find_commit(walk->context, dependent.package, dependency);
        if (!candidate->commit) return;
        candidate->folder = git_checkout_folder(arena, walk->cpmrc, candidate->name, candidate->commit);
        dependent.checkout = candidate->folder;
    }
    candidate->package = read_located(walk, dependency, candidate->folder, dependent.checkout);
    if (!candidate->package) return;
    if (is_package_name(candidate->package->version) &&
        version_parse(arena, candidate->package->version, &candidate->version))
        candidate->version_text = candidate->package->version;
    else
        candidate->version = (Version){0};
    VECTOR_PUSH(arena, &walk->dependents, (Dependent){candidate->package, dependent.checkout});
}

Candidates candidates_located(const Package *root, const Cpmrc *cpmrc, CommitFinder *find_commit, void *context,
                              Diagnostics *diags) {
    Walk walk = {.cpmrc = cpmrc, .find_commit = find_commit, .context = context, .diags = diags};
    VECTOR_PUSH(diags->arena, &walk.dependents, (Dependent){root, NULL});
    for (size_t i = 0; i < walk.dependents.count; i++) {
        Dependent dependent = walk.dependents.items[i];
        for (size_t j = 0; j < dependent.package->dependencies.count; j++) {
            const PackageDependency *dependency = &dependent.package->dependencies.items[j];
            bool is_known =
                is_word(dependency->name, root->name) || candidates_find(walk.found, dependency->name, NULL);
            if ((dependency->folder || dependency->git.repository) && !is_known) locate(&walk, dependent, dependency);
        }
    }
    return walk.found;
}
