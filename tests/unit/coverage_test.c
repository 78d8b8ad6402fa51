// coverage_test.c: compares the search for missing, overlapping and unreachable patterns with trying every value.
#include "tests/unit/unit.h"
#include "typecheck/warnings/warn_coverage.h"

// Each column has the type `data T = C0 | C1 | C2`.
enum { CONSTRUCTORS = 3, COLUMNS = 4, VALUES = 81, MAX_ROWS = 7 };

static Arena arena;
static TypeEntity type;
static Entity constructors[CONSTRUCTORS];

static void declare_type(void) {
    for (uint32_t i = 0; i < CONSTRUCTORS; i++) {
        constructors[i] = (Entity){.kind = ENTITY_CONSTRUCTOR, .owner = &type, .index = i};
        VECTOR_PUSH(&arena, &type.constructors, &constructors[i]);
    }
}

static uint32_t random_below(uint32_t *state, uint32_t bound) {
    *state = *state * 1664525 + 1013904223;
    return (*state >> 16) % bound;
}

// About `tests` in each `columns` of the patterns are constructors.
static CoverageRows random_rows(uint32_t *state, size_t count, uint32_t columns, uint32_t tests) {
    CoverageRows rows = {0};
    while (rows.count < count) {
        CoverageRow row = {.falls_through = random_below(state, 5) == 0};
        while (row.shapes.count < columns) {
            const Entity *constructor = &constructors[random_below(state, CONSTRUCTORS)];
            VECTOR_PUSH(&arena, &row.shapes,
                        random_below(state, columns) < tests ? shape_of_constructor(&arena, constructor) : NULL);
        }
        VECTOR_PUSH(&arena, &rows, row);
    }
    return rows;
}

// A value is a number with a digit for each column.
static bool matches(ShapeList shapes, uint32_t value) {
    for (size_t i = 0; i < shapes.count; i++, value /= CONSTRUCTORS)
        if (shapes.items[i] && shapes.items[i]->constructor->index != value % CONSTRUCTORS) return false;
    return true;
}

// The first row from `start` on that matches, or the number of rows.
static size_t next_match(CoverageRows rows, size_t start, uint32_t value) {
    while (start < rows.count && !matches(rows.items[start].shapes, value)) start++;
    return start;
}

static bool coverage_is_right(CoverageRows rows) {
    Coverage coverage = coverage_of(&arena, rows);
    bool is_reachable[MAX_ROWS] = {0}, misses = false;
    for (uint32_t value = 0; value < VALUES; value++) {
        size_t row = next_match(rows, 0, value);
        misses |= row == rows.count;
        for (size_t i = 0; i < coverage.missing.count; i++)
            if (row < rows.count && matches(coverage.missing.items[i], value)) return false;
        for (; row < rows.count; row = rows.items[row].falls_through ? next_match(rows, row + 1, value) : rows.count)
            is_reachable[row] = true;
    }
    return misses == (coverage.missing.count > 0) && coverage.is_reachable &&
           memcmp(coverage.is_reachable, is_reachable, rows.count * sizeof(bool)) == 0;
}

static bool overlap_is_right(CoverageRows rows) {
    Overlap overlap = coverage_overlap(&arena, rows);
    size_t lowest = rows.count;
    for (uint32_t value = 0; value < VALUES; value++) {
        size_t second = next_match(rows, next_match(rows, 0, value) + 1, value);
        if (second < lowest) lowest = second;
        if (!overlap.second || !matches(overlap.example, value)) continue;
        if (!matches(rows.items[overlap.first].shapes, value) || !matches(rows.items[overlap.second].shapes, value))
            return false;
    }
    return overlap.second == lowest % rows.count;
}

static void small_matches_agree_with_trying_every_value(void) {
    uint32_t state = 1;
    size_t wrong = 0;
    for (uint32_t i = 0; i < 3000; i++) {
        CoverageRows rows = random_rows(&state, 1 + i % MAX_ROWS, COLUMNS, 1 + i % 3);
        wrong += !coverage_is_right(rows) || !overlap_is_right(rows);
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void an_exponential_search_gives_up(void) {
    uint32_t state = 1;
    CU_ASSERT_PTR_NULL(coverage_of(&arena, random_rows(&state, 150, 60, 12)).is_reachable);
}

int main(void) {
    declare_type();
    int status = UNIT_RUN("coverage", UNIT_TEST(small_matches_agree_with_trying_every_value),
                          UNIT_TEST(an_exponential_search_gives_up));
    arena_free(&arena);
    return status;
}
