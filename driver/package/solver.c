// solver.c: backtracking over the candidates, which jumps back over the choices that had no part in a failure. So a
// conflict is not tried again for every version of an unrelated package, and what is reported is its real cause.
#include "driver/package/solver.h"

#include "support/table.h"

// Constraints can make the search exponential.
enum { MAX_ATTEMPTS = 100000 };

typedef struct {
    const Problem *problem;
    Arena *arena;
    bool is_lenient;
    Requirements requirements; // those of the root and of all that is chosen
    Candidates chosen;
    size_t attempts;
} Solver;

typedef struct {
    Conflict conflict;
    Table culprits; // the packages whose choice led to it: unless one of them goes, it will happen again
} Failure;

static const char *name_of(Requirement requirement) { return requirement.dependency->name; }

static void require_dependencies(Solver *solver, const Package *package) {
    for (size_t i = 0; i < package->dependencies.count; i++) {
        const PackageDependency *dependency = &package->dependencies.items[i];
        if (!is_word(dependency->name, solver->problem->root->name) &&
            !words_contain(solver->problem->waived, dependency->name))
            VECTOR_PUSH(solver->arena, &solver->requirements, (Requirement){package, dependency});
    }
}

static bool is_excused(const Solver *solver, const Candidate *candidate) {
    return solver->is_lenient && candidate->provenance != FROM_INDEX;
}

static bool meets(const Solver *solver, const Candidate *candidate, Requirement requirement) {
    const VersionConstraint *constraint = &requirement.dependency->constraint;
    return is_excused(solver, candidate) ? version_fits_loosely(candidate->version, constraint)
                                         : version_fits(candidate->version, constraint);
}

// The first of the requirements that is about the candidate and refuses it, or NULL.
static const Requirement *refusal(const Solver *solver, const Candidate *candidate) {
    for (size_t i = 0; i < solver->requirements.count; i++) {
        const Requirement *requirement = &solver->requirements.items[i];
        if (is_word(name_of(*requirement), candidate->name) && !meets(solver, candidate, *requirement))
            return requirement;
    }
    return NULL;
}

static bool is_usable(const Solver *solver, Candidate *candidate) {
    const Package *package = candidate_package(candidate, solver->problem->diags);
    return package && (is_excused(solver, candidate) || package_fits_base(package));
}

static bool can_be_met(const Solver *solver, const char *name) {
    for (size_t i = 0; i < solver->problem->candidates.count; i++) {
        Candidate *candidate = solver->problem->candidates.items[i];
        if (is_word(candidate->name, name) && !refusal(solver, candidate) && is_usable(solver, candidate)) return true;
    }
    return false;
}

static Conflict conflict_about(const Solver *solver, const char *name) {
    Conflict conflict = {0};
    for (size_t i = 0; i < solver->requirements.count; i++)
        if (is_word(name_of(solver->requirements.items[i]), name))
            VECTOR_PUSH(solver->arena, &conflict.requirements, solver->requirements.items[i]);
    return conflict;
}

// Keeps the first reason, except that requirements which nothing meets say more than a refused choice.
static void explain(Failure *failure, Conflict conflict) {
    if (failure->conflict.requirements.count == 0 || (failure->conflict.in_use && !conflict.in_use))
        failure->conflict = conflict;
}

static void blame(const Solver *solver, Failure *failure, const Package *package) {
    table_add(solver->arena, &failure->culprits, package, NULL);
}

// Whether the requirements from `first` on, which are those of the latest choice, accept the choices.
static bool accepts_choices(const Solver *solver, size_t first, Failure *failure) {
    for (size_t i = first; i < solver->requirements.count; i++) {
        Requirement requirement = solver->requirements.items[i];
        const Candidate *in_use = candidates_find(solver->chosen, name_of(requirement), NULL);
        if (!in_use || meets(solver, in_use, requirement)) continue;
        failure->conflict = conflict_about(solver, in_use->name);
        if (can_be_met(solver, in_use->name)) failure->conflict.in_use = in_use;
        blame(solver, failure, in_use->package);
        blame(solver, failure, requirement.dependent);
        return false;
    }
    return true;
}

static bool meet_from(Solver *solver, size_t next, Failure *failure);

static bool try_candidate(Solver *solver, Candidate *candidate, size_t next, Failure *failure) {
    size_t requirement_count = solver->requirements.count;
    if (++solver->attempts > MAX_ATTEMPTS) return false; // with no culprit, so the search ends at once
    VECTOR_PUSH(solver->arena, &solver->chosen, candidate);
    require_dependencies(solver, candidate->package);
    if (accepts_choices(solver, requirement_count, failure) && meet_from(solver, next, failure)) return true;
    solver->chosen.count--;
    solver->requirements.count = requirement_count;
    return false;
}

// Meets the requirements from `next` on. If it cannot, the choices are as before, and the empty `failure` is filled.
static bool meet_from(Solver *solver, size_t next, Failure *failure) {
    while (next < solver->requirements.count &&
           candidates_find(solver->chosen, name_of(solver->requirements.items[next]), NULL))
        next++;
    if (next == solver->requirements.count) return true;
    Requirement need = solver->requirements.items[next];
    blame(solver, failure, need.dependent);
    for (size_t i = 0; i < solver->problem->candidates.count; i++) {
        Candidate *candidate = solver->problem->candidates.items[i];
        if (!is_word(candidate->name, name_of(need))) continue;
        const Requirement *refusing = refusal(solver, candidate);
        if (refusing) blame(solver, failure, refusing->dependent);
        if (refusing || !is_usable(solver, candidate)) continue;
        Failure below = {0};
        if (try_candidate(solver, candidate, next + 1, &below)) return true;
        if (!table_has(&below.culprits, candidate->package)) {
            *failure = below;
            return false;
        }
        explain(failure, below.conflict);
        for (size_t j = 0; j < below.culprits.count; j++)
            if (below.culprits.entries[j].key != candidate->package)
                blame(solver, failure, below.culprits.entries[j].key);
    }
    if (failure->conflict.requirements.count == 0) failure->conflict = conflict_about(solver, name_of(need));
    return false;
}

static Requirements without(Arena *arena, Requirements requirements, size_t left_out) {
    Requirements rest = {0};
    for (size_t i = 0; i < requirements.count; i++)
        if (i != left_out) VECTOR_PUSH(arena, &rest, requirements.items[i]);
    return rest;
}

// Two requirements that contradict each other, or else as few as still leave no candidate.
static Requirements essential(Solver solver, Requirements all) {
    for (size_t second = 1; second < all.count; second++) {
        for (size_t first = 0; first < second; first++) {
            Requirement pair[] = {all.items[first], all.items[second]};
            if (conflict_is_contradiction((Conflict){.requirements = {pair, 2, 2}}))
                return (Requirements){arena_copy(solver.arena, pair, sizeof pair), 2, 2};
        }
    }
    for (size_t i = all.count; i-- > 0 && all.count > 1;) {
        solver.requirements = without(solver.arena, all, i);
        if (!can_be_met(&solver, name_of(all.items[0]))) all = solver.requirements;
    }
    return all;
}

static Solver solver_start(const Problem *problem, bool is_lenient) {
    Solver solver = {.problem = problem, .arena = problem->diags->arena, .is_lenient = is_lenient};
    require_dependencies(&solver, problem->root);
    return solver;
}

bool solve_strictly(const Problem *problem, Candidates *chosen) {
    Solver solver = solver_start(problem, false);
    bool is_solved = meet_from(&solver, 0, &(Failure){0});
    *chosen = solver.chosen;
    return is_solved;
}

bool solve(const Problem *problem, Candidates *chosen, Conflict *conflict) {
    if (solve_strictly(problem, chosen)) return true;
    Solver solver = solver_start(problem, true);
    Failure failure = {0};
    bool is_solved = meet_from(&solver, 0, &failure);
    *chosen = solver.chosen;
    *conflict = failure.conflict;
    if (!is_solved && !conflict->in_use) conflict->requirements = essential(solver, conflict->requirements);
    return is_solved;
}

Candidates solve_partly(const Problem *problem) {
    Solver solver = solver_start(problem, true);
    for (size_t next = 0; next < solver.requirements.count; next++) {
        Requirement need = solver.requirements.items[next];
        for (size_t i = 0; i < problem->candidates.count; i++) {
            Candidate *candidate = problem->candidates.items[i];
            if (!is_word(candidate->name, name_of(need)) || candidates_find(solver.chosen, candidate->name, NULL) ||
                !meets(&solver, candidate, need) || !is_usable(&solver, candidate))
                continue;
            VECTOR_PUSH(solver.arena, &solver.chosen, candidate);
            require_dependencies(&solver, candidate->package);
        }
    }
    return solver.chosen;
}
