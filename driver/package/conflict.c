// conflict.c: the message about constraints that cannot be met.
#include "driver/package/solver.h"

const char *conflict_subject(Conflict conflict) {
    return conflict.requirements.count > 0 ? conflict.requirements.items[0].dependency->name : NULL;
}

bool conflict_is_contradiction(Conflict conflict) {
    const Requirement *pair = conflict.requirements.items;
    return conflict.requirements.count == 2 &&
           version_constraints_exclude(&pair[0].dependency->constraint, &pair[1].dependency->constraint);
}

static const char *describe_version(Candidate *candidate, Diagnostics *diags) {
    const char *version = candidate->version_text;
    if (candidate->provenance == FROM_BUNDLE) return arena_format(diags->arena, "%s (bundled)", version);
    if (candidate->provenance != FROM_INDEX) return version;
    const Package *package = candidate_package(candidate, diags);
    if (!package) return arena_format(diags->arena, "%s (with a faulty description)", version);
    if (package_fits_base(package)) return version;
    return arena_format(diags->arena, "%s (for base %s, and this is base " BASE_VERSION ")", version,
                        package->base_constraint.text);
}

static void note_versions(const Problem *problem, const char *name, Diagnostic *error, Diagnostics *diags) {
    Words versions = {0};
    for (size_t i = 0; i < problem->candidates.count; i++) {
        if (!is_word(problem->candidates.items[i]->name, name)) continue;
        const char *version = describe_version(problem->candidates.items[i], diags);
        if (!words_contain(versions, version)) VECTOR_PUSH(diags->arena, &versions, version);
    }
    if (versions.count > 0) diag_note(error, (Span){0}, "found only %s", words_join(diags->arena, versions, ", "));
}

static Diagnostic *report_last(Conflict conflict, Diagnostics *diags) {
    Requirement last = VECTOR_LAST(&conflict.requirements);
    const char *dependent = last.dependent->name, *name = last.dependency->name;
    const char *constraint = last.dependency->constraint.text;
    Span span = last.dependency->span;
    if (conflict.in_use)
        return diag_error(diags, span, "`%s` needs the package `%s` (%s), but is itself needed only with version %s",
                          dependent, name, constraint, conflict.in_use->version_text);
    if (conflict.requirements.count == 1)
        return diag_error(diags, span, "cannot find the package `%s` (%s), which `%s` needs", name, constraint,
                          dependent);
    Words others = {0};
    for (size_t i = 0; i + 1 < conflict.requirements.count; i++)
        VECTOR_PUSH(diags->arena, &others, conflict.requirements.items[i].dependent->name);
    return diag_error(diags, span, "`%s` needs the package `%s` (%s), and no such version also suits `%s`", dependent,
                      name, constraint, words_join(diags->arena, others, "` and `"));
}

Diagnostic *conflict_report(const Problem *problem, Conflict conflict, Diagnostics *diags) {
    if (conflict.requirements.count == 0)
        return diag_error(diags, (Span){0},
                          "the dependencies of `%s` allow too many combinations; narrow their versions",
                          problem->root->name);
    Diagnostic *error = report_last(conflict, diags);
    for (size_t i = 0; i + 1 < conflict.requirements.count; i++) {
        Requirement other = conflict.requirements.items[i];
        diag_note(error, other.dependency->span, "`%s` needs %s", other.dependent->name,
                  other.dependency->constraint.text);
    }
    if (!conflict.in_use && !conflict_is_contradiction(conflict))
        note_versions(problem, conflict_subject(conflict), error, diags);
    return error;
}
