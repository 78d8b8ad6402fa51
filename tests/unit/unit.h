// unit.h: what every unit test program shares.
//     int main(void) { return UNIT_RUN("lexer", UNIT_TEST(comments_nest), UNIT_TEST(tabs_count_to_eight)); }
#ifndef TESTS_UNIT_UNIT_H
#define TESTS_UNIT_UNIT_H

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    CU_TestFunc function;
} UnitTest;

#define UNIT_TEST(function) ((UnitTest){#function, function})
#define UNIT_RUN(suite, ...) unit_run(suite, (const UnitTest[]){__VA_ARGS__, {NULL, NULL}})

// Assertions on strings that show both of them when they fail.
#define UNIT_ASSERT_TEXT(actual, expected) CU_ASSERT(unit_text_equals(actual, expected))
#define UNIT_ASSERT_CONTAINS(actual, part) CU_ASSERT(unit_text_contains(actual, part))

static inline int unit_text_equals(const char *actual, const char *expected) {
    if (actual && strcmp(actual, expected) == 0) return 1;
    printf("\nexpected: %s\n   found: %s\n", expected, actual ? actual : "NULL");
    return 0;
}

static inline int unit_text_contains(const char *actual, const char *part) {
    if (actual && strstr(actual, part)) return 1;
    printf("\nexpected a text with: %s\nfound: %s\n", part, actual ? actual : "NULL");
    return 0;
}

// Runs the tests up to the first without a name. Returns the program's exit status.
static inline int unit_run(const char *name, const UnitTest *tests) {
    if (CU_initialize_registry() != CUE_SUCCESS) return EXIT_FAILURE;
    CU_pSuite suite = CU_add_suite(name, NULL, NULL);
    for (; suite && tests->name; tests++) CU_add_test(suite, tests->name, tests->function);
    CU_basic_set_mode(CU_BRM_NORMAL);
    int passed = suite && CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
