// version_test.c: package versions and constraints.
#include "driver/package/version.h"
#include "tests/unit/unit.h"

static bool fits(const char *version_text, const char *constraint_text) {
    Arena arena = {0};
    Version version;
    VersionConstraint constraint;
    CU_ASSERT_FATAL(version_parse(&arena, version_text, &version));
    CU_ASSERT_FATAL(version_constraint_parse(&arena, constraint_text, &constraint));
    bool result = version_fits(version, &constraint);
    arena_free(&arena);
    return result;
}

static void parts_compare_as_numbers(void) {
    CU_ASSERT(fits("1.10.0", "> 1.9.0"));
    CU_ASSERT(fits("1.9.0", "<=1.9.0"));
    CU_ASSERT_FALSE(fits("1.9.1", "1.9.0"));
}

static void a_comma_binds_tighter_than_or(void) {
    const char *constraint = ">= 1.0.0, < 2.0.0 || = 3.0.0";
    CU_ASSERT(fits("1.5.0", constraint));
    CU_ASSERT(fits("3.0.0", constraint));
    CU_ASSERT_FALSE(fits("2.0.0", constraint));
}

static void tilde_keeps_the_minor_and_caret_the_major(void) {
    CU_ASSERT(fits("1.2.9", "~1.2.3"));
    CU_ASSERT_FALSE(fits("1.3.0", "~1.2.3"));
    CU_ASSERT(fits("1.3.0", "^1.2.3"));
    CU_ASSERT_FALSE(fits("1.2.2", "^1.2.3"));
    CU_ASSERT_FALSE(fits("2.0.0", "^1.2.3"));
}

static void a_pre_release_fits_only_a_bound_that_is_one(void) {
    CU_ASSERT_FALSE(fits("2.0.0-rc1", ">= 1.0.0"));
    CU_ASSERT(fits("2.0.0-rc10", "> 2.0.0-rc9"));
}

static void a_release_fits_a_pre_release_bound_only_loosely(void) {
    Arena arena = {0};
    VersionConstraint constraint;
    CU_ASSERT_FATAL(version_constraint_parse(&arena, "> 2.0.0-rc9", &constraint));
    CU_ASSERT_FALSE(version_fits((Version){.numbers = {2, 0, 0}}, &constraint));
    CU_ASSERT(version_fits_loosely((Version){.numbers = {2, 0, 0}}, &constraint));
    arena_free(&arena);
}

static bool exclude(const char *first_text, const char *second_text) {
    Arena arena = {0};
    VersionConstraint first, second;
    CU_ASSERT_FATAL(version_constraint_parse(&arena, first_text, &first));
    CU_ASSERT_FATAL(version_constraint_parse(&arena, second_text, &second));
    bool result = version_constraints_exclude(&first, &second);
    arena_free(&arena);
    return result;
}

static void constraints_exclude_each_other_if_nothing_lies_between(void) {
    CU_ASSERT(exclude("< 2.0.0", ">= 2.0.0"));
    CU_ASSERT(exclude("> 1.0.0", "< 1.0.1"));
    CU_ASSERT(exclude("^1.2.0", "0.9.0 || ~2.0.0"));
    CU_ASSERT_FALSE(exclude("> 1.0.0", "< 1.0.2"));
    CU_ASSERT_FALSE(exclude("< 2.0.0", "< 1.0.0"));
}

static void malformed_constraints_are_refused(void) {
    const char *const texts[] = {"", "latest", ">= 1.0", "1.0.0 2.0.0", "1.0.0-", ",", "=> 1.0.0"};
    Arena arena = {0};
    VersionConstraint constraint;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        CU_ASSERT_FALSE(version_constraint_parse(&arena, texts[i], &constraint));
    arena_free(&arena);
}

int main(void) {
    return UNIT_RUN("version", UNIT_TEST(parts_compare_as_numbers), UNIT_TEST(a_comma_binds_tighter_than_or),
                    UNIT_TEST(tilde_keeps_the_minor_and_caret_the_major),
                    UNIT_TEST(a_pre_release_fits_only_a_bound_that_is_one),
                    UNIT_TEST(a_release_fits_a_pre_release_bound_only_loosely),
                    UNIT_TEST(constraints_exclude_each_other_if_nothing_lies_between),
                    UNIT_TEST(malformed_constraints_are_refused));
}
