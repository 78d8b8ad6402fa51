// plan.c: sets the solver's problem for the package manager, and fetches its solution.
#include "driver/manager/plan.h"

#include "driver/manager/index.h"
#include "driver/manager/store.h"
#include "driver/package/bundled.h"
#include "driver/package/solver.h"
#include "support/spelling.h"

typedef struct {
    Manager *manager;
    const Plan *plan;
    Candidates located;
    Candidates fetched;
} Planner;

static LockedSource source_of(const Candidate *candidate) {
    switch (candidate->provenance) {
    case FROM_BUNDLE: return LOCKED_BUNDLED;
    case FROM_FOLDER: return LOCKED_PATH;
    case FROM_GIT: return LOCKED_GIT;
    case FROM_STORE:
    case FROM_INDEX: break;
    }
    return LOCKED_INDEX;
}

Lock lock_of_choices(Arena *arena, Candidates chosen, const Lock *old) {
    Lock lock = {.exists = true};
    for (size_t i = 0; i < chosen.count; i++) {
        const Candidate *candidate = chosen.items[i];
        LockEntry entry = {candidate->name, candidate->version_text, source_of(candidate), candidate->git,
                           .fingerprint = candidate_fingerprint(arena, candidate)};
        const LockEntry *before = lock_entry(old, candidate->name);
        if (lock_entry_means(before, candidate) && (before->fingerprint.sha256 || before->fingerprint.commit))
            entry.fingerprint = before->fingerprint;
        for (size_t j = 0; j < candidate->package->dependencies.count; j++)
            VECTOR_PUSH(arena, &entry.dependencies, candidate->package->dependencies.items[j].name);
        VECTOR_PUSH(arena, &lock.entries, entry);
    }
    return lock;
}

Lock lock_reachable(Arena *arena, const Lock *lock, Words names) {
    Lock reached = {.exists = lock->exists};
    Words pending = {0};
    words_append(arena, &pending, names);
    while (pending.count > 0) {
        const LockEntry *entry = lock_entry(lock, VECTOR_POP(&pending));
        if (!entry || lock_entry(&reached, entry->name)) continue;
        VECTOR_PUSH(arena, &reached.entries, *entry);
        words_append(arena, &pending, entry->dependencies);
    }
    return reached;
}

static const char *fetch_commit(void *context, const Package *dependent, const PackageDependency *dependency) {
    const Planner *planner = context;
    return store_fetch_git(planner->manager, dependent, dependency, lock_commit(&planner->plan->kept, dependency));
}

static Candidates installed_candidates(const Planner *planner) {
    const Manager *manager = planner->manager;
    const char *project = planner->plan->is_project ? planner->plan->root->folder : NULL;
    Candidates installed = {0};
    candidates_add_installed(manager->arena, &installed, package_stores(manager->arena, project, &manager->cpmrc));
    return installed;
}

// The names that the package asks for and whose kept version still fits.
static void add_kept_names(const Planner *planner, const Package *package, Words *names) {
    Arena *arena = planner->manager->arena;
    for (size_t i = 0; i < package->dependencies.count; i++) {
        const PackageDependency *dependency = &package->dependencies.items[i];
        const LockEntry *entry = lock_entry(&planner->plan->kept, dependency->name);
        Version version;
        if (entry && !candidates_find(planner->located, entry->name, NULL) &&
            version_parse(arena, entry->version, &version) && version_fits_loosely(version, &dependency->constraint))
            VECTOR_PUSH(arena, names, entry->name);
    }
}

// A locked version is fetched whatever the local index says, which may be older than the lock or absent.
static bool fetch_kept(const Planner *planner) {
    Words names = {0};
    add_kept_names(planner, planner->plan->root, &names);
    for (size_t i = 0; i < planner->located.count; i++)
        add_kept_names(planner, planner->located.items[i]->package, &names);
    Lock needed = lock_reachable(planner->manager->arena, &planner->plan->kept, names);
    Candidates installed = installed_candidates(planner);
    for (size_t i = 0; i < needed.entries.count; i++) {
        const LockEntry *entry = &needed.entries.items[i];
        bool is_missing = entry->source == LOCKED_INDEX && !candidates_find(installed, entry->name, entry->version) &&
                          !candidates_find(planner->located, entry->name, NULL);
        if (is_missing && !store_fetch(planner->manager, entry->name, entry->version, &planner->plan->lock))
            return false;
    }
    return true;
}

// One candidate for each version that is installed or can be downloaded, the newest first.
static Candidates published_candidates(const Planner *planner) {
    const Manager *manager = planner->manager;
    Candidates all = installed_candidates(planner), distinct = {0};
    if (!manager->request.offline) candidates_add_indexed(manager->arena, &all, manager->cpmrc.index_folder);
    for (size_t i = 0; i < all.count; i++)
        if (!candidates_find(distinct, all.items[i]->name, all.items[i]->version_text))
            VECTOR_PUSH(manager->arena, &distinct, all.items[i]);
    candidates_sort(&distinct);
    return distinct;
}

typedef enum { RANK_KEPT, RANK_USUAL, RANK_BUNDLED, RANK_INSTEAD_OF_BUNDLED, RANK_NEVER } Rank;

static Rank rank_of(const Planner *planner, const Candidate *candidate) {
    bool may_be_bundled =
        bundled_package_named(candidate->name) && !words_contain(planner->plan->never_bundled, candidate->name);
    if (candidates_find(planner->located, candidate->name, NULL)) return RANK_NEVER;
    if (lock_entry_means(lock_entry(&planner->plan->kept, candidate->name), candidate)) return RANK_KEPT;
    if (candidate->provenance == FROM_BUNDLE) return may_be_bundled ? RANK_BUNDLED : RANK_NEVER;
    return may_be_bundled && candidate->provenance == FROM_INDEX ? RANK_INSTEAD_OF_BUNDLED : RANK_USUAL;
}

// The release of that name which comes first in the problem and fits the compiler, or NULL.
static const Candidate *favourite(const Problem *problem, const char *name) {
    for (size_t i = 0; i < problem->candidates.count; i++) {
        Candidate *candidate = problem->candidates.items[i];
        if (!is_word(candidate->name, name) || candidate->version.pre_release) continue;
        const Package *package = candidate_package(candidate, problem->diags);
        if (package && package_fits_base(package)) return candidate;
    }
    return NULL;
}

static void offer(const Planner *planner, Problem *problem, Candidate *candidate) {
    bool is_unversioned = words_contain(planner->plan->unversioned, candidate->name);
    const Candidate *first = is_unversioned ? favourite(problem, candidate->name) : NULL;
    if (!first || first->version.numbers[0] == candidate->version.numbers[0])
        VECTOR_PUSH(planner->manager->arena, &problem->candidates, candidate);
}

static Problem pose_problem(const Planner *planner) {
    Arena *arena = planner->manager->arena;
    Problem problem = {.root = planner->plan->root, .diags = ARENA_NEW(arena, Diagnostics)};
    problem.diags->arena = arena;
    for (size_t i = 0; i < planner->located.count; i++)
        VECTOR_PUSH(arena, &problem.candidates, planner->located.items[i]);
    Candidates others = published_candidates(planner);
    candidates_add_bundled(arena, &others);
    for (Rank rank = RANK_KEPT; rank < RANK_NEVER; rank++)
        for (size_t i = 0; i < others.count; i++)
            if (rank_of(planner, others.items[i]) == rank) offer(planner, &problem, others.items[i]);
    return problem;
}

static void report(const Planner *planner, const Problem *problem, Conflict conflict) {
    report_diagnostics(problem->diags); // an installed package that cannot be read may be the cause
    Diagnostic *error = conflict_report(problem, conflict, planner->manager->diags);
    const char *name = conflict_subject(conflict);
    if (planner->manager->request.offline)
        diag_note(error, (Span){0}, "with `--offline`, only installed packages count");
    if (!name || candidates_find(problem->candidates, name, NULL)) return;
    Spelling spelling = spelling_start(name);
    for (size_t i = 0; i < problem->candidates.count; i++)
        spelling_consider(&spelling, problem->candidates.items[i]->name);
    if (spelling.best)
        diag_hint(error, "did you mean `%s`?", spelling.best);
    else if (planner->manager->has_fresh_index)
        diag_hint(error, "the index has no package of that name; `ccurry search WORD` looks for others");
}

static bool choose(const Planner *planner, Candidates *chosen) {
    Manager *manager = planner->manager;
    Problem problem = pose_problem(planner);
    Conflict conflict;
    if (solve(&problem, chosen, &conflict)) return true;
    if (!manager->request.offline && !manager->has_asked_for_index && index_refresh(manager))
        return choose(planner, chosen);
    report(planner, &problem, conflict);
    return false;
}

static bool fetch_chosen(Planner *planner, Candidates chosen) {
    Manager *manager = planner->manager;
    for (size_t i = 0; i < chosen.count; i++) {
        Candidate *candidate = chosen.items[i];
        if (candidate->provenance != FROM_INDEX) continue;
        if (candidates_find(planner->fetched, candidate->name, candidate->version_text))
            return manager_fail(manager, "`%s` cannot be installed, as its name looks like a name with a version",
                                candidate->name);
        if (!store_fetch(manager, candidate->name, candidate->version_text, &planner->plan->lock)) return false;
        VECTOR_PUSH(manager->arena, &planner->fetched, candidate);
    }
    return true;
}

static bool verify(const Planner *planner, Candidates chosen) {
    const Manager *manager = planner->manager;
    bool all_agree = true;
    for (size_t i = 0; i < chosen.count; i++) {
        const Candidate *candidate = chosen.items[i];
        const LockEntry *entry = lock_entry(&planner->plan->lock, candidate->name);
        if (lock_entry_means(entry, candidate))
            all_agree &= lock_entry_verify(entry, candidate_fingerprint(manager->arena, candidate), candidate->folder,
                                           manager->diags);
    }
    return all_agree;
}

bool plan_carry_out(Manager *manager, const Plan *plan, Candidates *chosen) {
    Planner planner = {.manager = manager, .plan = plan};
    planner.located = candidates_located(plan->root, &manager->cpmrc, fetch_commit, &planner, manager->diags);
    if (manager->diags->error_count > 0 || !fetch_kept(&planner)) return false;
    // A package's own description may differ from that in the index, so a choice is final when it needs no download.
    size_t fetched_before;
    do {
        fetched_before = planner.fetched.count;
        if (!choose(&planner, chosen) || !fetch_chosen(&planner, *chosen)) return false;
    } while (planner.fetched.count > fetched_before);
    return verify(&planner, *chosen);
}
