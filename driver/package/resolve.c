// resolve.c: sets the solver's problem for a build, and says what to do if it has no solution.
#include "driver/package/resolve.h"

#include "driver/package/lock.h"
#include "driver/package/solver.h"
#include "driver/system/files.h"

typedef struct {
    Diagnostics *diags;
    Cpmrc cpmrc;
    Words stores;
    Lock lock;
    Candidates located;
} Resolver;

static const char *find_locked_commit(void *context, const Package *dependent, const PackageDependency *dependency) {
    Resolver *resolver = context;
    const char *commit = lock_commit(&resolver->lock, dependency);
    const char *folder =
        commit ? git_checkout_folder(resolver->diags->arena, &resolver->cpmrc, dependency->name, commit) : NULL;
    if (folder && is_folder(folder)) return commit;
    Diagnostic *error = diag_error(resolver->diags, dependency->span,
                                   "the package `%s`, which `%s` needs, has not been fetched from its git address",
                                   dependency->name, dependent->name);
    diag_hint(error, "run `ccurry install`");
    return NULL;
}

// An entry for a folder or a git address is out of date if package.json no longer gives one.
static const LockEntry *pin_for(const Resolver *resolver, const char *name) {
    const LockEntry *entry = lock_entry(&resolver->lock, name);
    bool is_by_name = entry && (entry->source == LOCKED_INDEX || entry->source == LOCKED_BUNDLED);
    return is_by_name && !candidates_find(resolver->located, name, NULL) ? entry : NULL;
}

static void offer(const Resolver *resolver, Problem *problem, Candidates candidates) {
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate *candidate = candidates.items[i];
        const LockEntry *pin = pin_for(resolver, candidate->name);
        if (pin ? lock_entry_means(pin, candidate) : !candidates_find(resolver->located, candidate->name, NULL))
            VECTOR_PUSH(resolver->diags->arena, &problem->candidates, candidate);
    }
}

static void advise(const Resolver *resolver, Conflict conflict, Diagnostic *error) {
    const char *name = conflict_subject(conflict);
    if (!name || conflict_is_contradiction(conflict) || candidates_find(resolver->located, name, NULL)) return;
    const LockEntry *pin = pin_for(resolver, name);
    if (pin) diag_note(error, (Span){0}, LOCK_FILE " asks for version %s", pin->version);
    diag_note(error, (Span){0}, "looked in %s", words_join(resolver->diags->arena, resolver->stores, " and "));
    diag_hint(error, "run `ccurry install`");
}

// Reports each package that is in the way, not only the first.
static Candidates solve_or_report(const Resolver *resolver, Problem problem) {
    Candidates chosen;
    Conflict conflict;
    if (solve(&problem, &chosen, &conflict)) return chosen;
    Candidates at_least = solve_partly(&problem);
    do {
        advise(resolver, conflict, conflict_report(&problem, conflict, resolver->diags));
        if (!conflict_subject(conflict)) break;
        VECTOR_PUSH(resolver->diags->arena, &problem.waived, conflict_subject(conflict));
    } while (!solve(&problem, &chosen, &conflict));
    return at_least;
}

static Candidates without_changed(const Resolver *resolver, Candidates chosen) {
    Arena *arena = resolver->diags->arena;
    Candidates unchanged = {0};
    for (size_t i = 0; i < chosen.count; i++) {
        Candidate *candidate = chosen.items[i];
        const LockEntry *pin = pin_for(resolver, candidate->name);
        if (!pin || lock_entry_verify(pin, candidate_fingerprint(arena, candidate), candidate->folder, resolver->diags))
            VECTOR_PUSH(arena, &unchanged, candidate);
    }
    return unchanged;
}

Candidates package_resolve(const Package *package, Diagnostics *diags) {
    Arena *arena = diags->arena;
    Resolver resolver = {.diags = diags};
    if (!lock_read(package->folder, &resolver.lock, diags) || package->dependencies.count == 0) return (Candidates){0};
    resolver.cpmrc = cpmrc_read_quietly(arena);
    resolver.stores = package_stores(arena, package->folder, &resolver.cpmrc);
    resolver.located = candidates_located(package, &resolver.cpmrc, find_locked_commit, &resolver, diags);
    Problem problem = {.root = package, .diags = diags};
    for (size_t i = 0; i < resolver.located.count; i++) {
        Candidate *located = resolver.located.items[i];
        VECTOR_PUSH(arena, &problem.candidates, located);
        if (!located->package) VECTOR_PUSH(arena, &problem.waived, located->name); // it has been reported
    }
    Candidates installed = {0}, bundled = {0}, chosen;
    candidates_add_installed(arena, &installed, resolver.stores);
    candidates_add_bundled(arena, &bundled);
    // What is installed comes first, even if a bundled package would allow a newer version of another.
    offer(&resolver, &problem, installed);
    if (!solve_strictly(&problem, &chosen)) {
        offer(&resolver, &problem, bundled);
        chosen = solve_or_report(&resolver, problem);
    }
    return without_changed(&resolver, chosen);
}
