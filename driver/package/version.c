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

// A pre-release fits only a bound that is one.
static bool is_within_all(Version version, Bounds bounds) {
    for (size_t i = 0; i < bounds.count; i++) {
        if (version.pre_release && !bounds.items[i].version.pre_release) return false;
        if (!is_within(version, bounds.items[i])) return false;
    }
    return true;
}

bool version_fits(Version version, const VersionConstraint *constraint) {
    for (size_t i = 0; i < constraint->alternatives.count; i++)
        if (is_within_all(version, constraint->alternatives.items[i])) return true;
    return false;
}
