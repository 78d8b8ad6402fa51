// version.c: versions and constraints as CPM, the Curry package manager, reads them.
#include "driver/package/version.h"

#include "driver/system/words.h"
#include "support/unreachable.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool version_parse(Arena *arena, const char *text, Version *version) {
    for (int i = 0; i < 3; i++) {
        if (i > 0 && *text++ != '.') return false;
        if (!isdigit((unsigned char)*text)) return false;
        char *rest;
        version->numbers[i] = strtoul(text, &rest, 10);
        text = rest;
    }
    version->pre_release = text[0] == '-' && text[1] ? arena_string(arena, text + 1) : NULL;
    return version->pre_release ? !strpbrk(text, WHITE_SPACE) : !*text;
}

int version_compare(Version left, Version right) {
    for (int i = 0; i < 3; i++)
        if (left.numbers[i] != right.numbers[i]) return left.numbers[i] < right.numbers[i] ? -1 : 1;
    if (left.pre_release && right.pre_release) return strverscmp(left.pre_release, right.pre_release);
    return (right.pre_release != NULL) - (left.pre_release != NULL);
}

static bool parse_bound(Arena *arena, const char *text, Bound *bound) {
    static const struct {
        const char *sign;
        BoundKind kind;
    } operators[] = {{"<=", BOUND_LESS_EQUAL}, {">=", BOUND_GREATER_EQUAL}, {"<", BOUND_LESS},
                     {">", BOUND_GREATER},     {"~>", BOUND_SAME_MINOR},    {"~", BOUND_SAME_MINOR},
                     {"^", BOUND_SAME_MAJOR},  {"=", BOUND_EQUAL},          {"", BOUND_EQUAL}};
    text += strspn(text, WHITE_SPACE);
    size_t i = 0;
    while (!has_prefix(text, operators[i].sign)) i++;
    bound->kind = operators[i].kind;
    return version_parse(arena, trimmed(arena, text + strlen(operators[i].sign)), &bound->version);
}

static bool parse_bounds(Arena *arena, const char *text, Bounds *bounds) {
    Words parts = {0};
    words_split(arena, &parts, text, ",");
    for (size_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(arena, bounds, (Bound){0});
        if (!parse_bound(arena, parts.items[i], &VECTOR_LAST(bounds))) return false;
    }
    return parts.count > 0;
}

bool version_constraint_parse(Arena *arena, const char *text, VersionConstraint *constraint) {
    *constraint = (VersionConstraint){.text = arena_string(arena, text)};
    Words parts = {0};
    words_split(arena, &parts, text, "|");
    for (size_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(arena, &constraint->alternatives, (Bounds){0});
        if (!parse_bounds(arena, parts.items[i], &VECTOR_LAST(&constraint->alternatives))) return false;
    }
    return parts.count > 0;
}

VersionConstraint version_constraint_any(Arena *arena) {
    VersionConstraint constraint = {.text = "any version"};
    VECTOR_PUSH(arena, &constraint.alternatives, (Bounds){0});
    return constraint;
}

static bool is_within(Version version, Bound bound) {
    int order = version_compare(version, bound.version);
    bool same_major = version.numbers[0] == bound.version.numbers[0];
    switch (bound.kind) {
    case BOUND_EQUAL: return order == 0;
    case BOUND_LESS: return order < 0;
    case BOUND_LESS_EQUAL: return order <= 0;
    case BOUND_GREATER: return order > 0;
    case BOUND_GREATER_EQUAL: return order >= 0;
    case BOUND_SAME_MINOR: return order >= 0 && same_major && version.numbers[1] == bound.version.numbers[1];
    case BOUND_SAME_MAJOR: return order >= 0 && same_major;
    }
    UNREACHABLE();
}

static bool is_within_all(Version version, Bounds bounds, bool is_loose) {
    for (size_t i = 0; i < bounds.count; i++) {
        bool is_for_pre_releases = bounds.items[i].version.pre_release != NULL;
        if (version.pre_release ? !is_for_pre_releases : is_for_pre_releases && !is_loose) return false;
        if (!is_within(version, bounds.items[i])) return false;
    }
    return true;
}

static bool fits(Version version, const VersionConstraint *constraint, bool is_loose) {
    for (size_t i = 0; i < constraint->alternatives.count; i++)
        if (is_within_all(version, constraint->alternatives.items[i], is_loose)) return true;
    return false;
}

bool version_fits(Version version, const VersionConstraint *constraint) { return fits(version, constraint, false); }

bool version_fits_loosely(Version version, const VersionConstraint *constraint) {
    return fits(version, constraint, true);
}

static bool fits_both(Version version, const VersionConstraint *first, const VersionConstraint *second) {
    return version_fits_loosely(version, first) && version_fits_loosely(version, second);
}

static bool share_version_near_bound(const VersionConstraint *first, const VersionConstraint *second) {
    for (size_t i = 0; i < first->alternatives.count; i++) {
        for (size_t j = 0; j < first->alternatives.items[i].count; j++) {
            Version bound = first->alternatives.items[i].items[j].version, next = bound;
            next.numbers[2] += !bound.pre_release;
            next.pre_release = NULL;
            if (fits_both(bound, first, second) || fits_both(next, first, second)) return true;
        }
    }
    return false;
}

// The least release that fits both is 0.0.0, a bound of one of them, or the release that follows such a bound.
bool version_constraints_exclude(const VersionConstraint *first, const VersionConstraint *second) {
    return !fits_both((Version){0}, first, second) && !share_version_near_bound(first, second) &&
           !share_version_near_bound(second, first);
}
