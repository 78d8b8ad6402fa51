// resources_test.c: the memory limit of a control group, in a made-up tree of them.
#include "runtime/system/resources.h"
#include "tests/unit/unit.h"

#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CU_ASSERT_PTR_NOT_NULL_FATAL(file);
    fputs(text, file);
    fclose(file);
}

static uint64_t limit_for(const char *membership) {
    write_file("membership", membership);
    return resources_group_memory("membership", ".");
}

static void no_file_is_no_limit(void) { CU_ASSERT_EQUAL(resources_group_memory("missing", "."), UINT64_MAX); }

static void an_ancestor_limits_its_groups(void) {
    mkdir("outer", 0700);
    mkdir("outer/inner", 0700);
    write_file("outer/memory.max", "5000\n");
    write_file("outer/inner/memory.max", "max\n");
    CU_ASSERT_EQUAL(limit_for("0::/outer/inner\n"), 5000);
    write_file("outer/inner/memory.max", "4000\n");
    CU_ASSERT_EQUAL(limit_for("0::/outer/inner\n"), 4000);
    CU_ASSERT_EQUAL(limit_for("0::/other\n"), UINT64_MAX);
}

static void version_one_has_a_folder_for_memory(void) {
    mkdir("memory", 0700);
    mkdir("memory/job", 0700);
    write_file("memory/job/memory.limit_in_bytes", "3000\n");
    CU_ASSERT_EQUAL(limit_for("5:cpu:/\n4:memory:/job\n0::/\n"), 3000);
}

static void a_container_sees_its_group_as_the_root(void) {
    write_file("memory.max", "2000\n");
    CU_ASSERT_EQUAL(limit_for("0::/\n"), 2000);
    CU_ASSERT_EQUAL(limit_for("0::/not/mounted\n"), 2000);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int main(void) {
    char folder[] = "/tmp/resources-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0) return EXIT_FAILURE;
    int status =
        UNIT_RUN("resources", UNIT_TEST(no_file_is_no_limit), UNIT_TEST(an_ancestor_limits_its_groups),
                 UNIT_TEST(version_one_has_a_folder_for_memory), UNIT_TEST(a_container_sees_its_group_as_the_root));
    nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    return status;
}
