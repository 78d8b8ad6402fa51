// kind.c: builds, unifies and prints kinds.
#include "typecheck/types/kind.h"

#include "support/text.h"

enum { KIND_TEXT_LIMIT = 200 };

Kind *kind_star(Arena *arena) { return ARENA_NEW(arena, Kind); }

Kind *kind_arrow(Arena *arena, Kind *from, Kind *to) {
    Kind *kind = ARENA_NEW(arena, Kind);
    kind->from = from;
    kind->to = to;
    return kind;
}

Kind *kind_unknown(Arena *arena) {
    Kind *kind = ARENA_NEW(arena, Kind);
    kind->is_unknown = true;
    return kind;
}

Kind *kind_follow(Kind *kind) {
    Kind *last = kind;
    while (last->solution) last = last->solution;
    for (Kind *next = kind->solution; next; kind = next, next = kind->solution) kind->solution = last;
    return last;
}

static bool spend(size_t *fuel) {
    if (*fuel == 0) return false;
    --*fuel;
    return true;
}

static bool is_free_of(Kind *kind, const Kind *unknown, size_t *fuel) {
    kind = kind_follow(kind);
    if (kind == unknown || !spend(fuel)) return false;
    return !kind->from || (is_free_of(kind->from, unknown, fuel) && is_free_of(kind->to, unknown, fuel));
}

static bool solve_kind(Kind *unknown, Kind *solution, size_t *fuel) {
    if (!is_free_of(solution, unknown, fuel)) return false;
    unknown->solution = solution;
    return true;
}

static bool unify_within(Kind *left, Kind *right, size_t *fuel) {
    left = kind_follow(left);
    right = kind_follow(right);
    if (left == right) return true;
    if (left->is_unknown) return solve_kind(left, right, fuel);
    if (right->is_unknown) return solve_kind(right, left, fuel);
    if (!left->from || !right->from) return !left->from && !right->from;
    return spend(fuel) && unify_within(left->from, right->from, fuel) && unify_within(left->to, right->to, fuel);
}

bool kind_unify(Budget *budget, Kind *left, Kind *right) {
    size_t fuel = KIND_SIZE_LIMIT;
    bool succeeds = unify_within(left, right, &fuel);
    budget_spend(budget, KIND_SIZE_LIMIT - fuel);
    return succeeds;
}

static bool close_within(Kind *kind, size_t *fuel) {
    kind = kind_follow(kind);
    kind->is_unknown = false;
    return spend(fuel) && (!kind->from || (close_within(kind->from, fuel) && close_within(kind->to, fuel)));
}

bool kind_close(Budget *budget, Kind *kind) {
    size_t fuel = KIND_SIZE_LIMIT;
    bool fits = close_within(kind, &fuel);
    budget_spend(budget, KIND_SIZE_LIMIT - fuel);
    return fits;
}

size_t kind_arity(Kind *kind) {
    size_t arity = 0;
    for (kind = kind_follow(kind); kind->from; kind = kind_follow(kind->to)) arity++;
    return arity;
}

static void print_kind(Text *out, Kind *kind, bool is_argument) {
    kind = kind_follow(kind);
    if (!kind->from || out->length > KIND_TEXT_LIMIT) {
        text_append(out, kind->from ? "..." : "*");
        return;
    }
    if (is_argument) text_append_char(out, '(');
    print_kind(out, kind->from, true);
    text_append(out, " -> ");
    print_kind(out, kind->to, false);
    if (is_argument) text_append_char(out, ')');
}

const char *kind_text(Arena *arena, Kind *kind) {
    Text text = text_new(arena);
    print_kind(&text, kind, false);
    return text_string(&text);
}
