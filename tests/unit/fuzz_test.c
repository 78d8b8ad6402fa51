// fuzz_test.c: gives the fuzz targets the inputs that once made them fail, and the programs of the tests.
#include "tests/fuzz/targets.h"
#include "tests/unit/unit.h"

#include <glob.h>

static bool replays(FuzzTarget *target, const char *path) {
    Arena arena = {0};
    Text bytes = text_new(&arena);
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    for (int byte = getc(file); byte != EOF; byte = getc(file)) text_append_char(&bytes, (char)byte);
    fclose(file);
    bool passes = target(&arena, text_string(&bytes), bytes.length);
    if (!passes) printf("\n%s fails\n", path);
    arena_free(&arena);
    return passes;
}

// Returns the number of files.
static size_t replay_all(FuzzTarget *target, const char *pattern) {
    glob_t found = {0};
    size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t i = 0; i < count; i++) CU_ASSERT(replays(target, found.gl_pathv[i]));
    globfree(&found);
    return count;
}

static void the_parser_keeps_its_properties(void) {
    replay_all(fuzz_parser, "tests/fuzz/findings/parser/*");
    CU_ASSERT(replay_all(fuzz_parser, "tests/conformance/*/*curry") > 0);
}

static void the_checker_keeps_its_properties(void) {
    replay_all(fuzz_checker, "tests/fuzz/findings/checker/*");
    CU_ASSERT(replay_all(fuzz_checker, "tests/conformance/*/*.curry") > 0);
}

static void the_interface_reader_keeps_its_properties(void) {
    replay_all(fuzz_interface, "tests/fuzz/findings/interface/*");
    CU_ASSERT(replays(fuzz_interface, "lib/Prelude.curry"));
}

int main(void) {
    return UNIT_RUN("fuzz", UNIT_TEST(the_parser_keeps_its_properties), UNIT_TEST(the_checker_keeps_its_properties),
                    UNIT_TEST(the_interface_reader_keeps_its_properties));
}
