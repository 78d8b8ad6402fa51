// installation.c: finds the files that belong to the running compiler.
#include "driver/installation.h"

#include "driver/system/files.h"
#include "driver/system/report.h"

#include <stdlib.h>
#include <string.h>

static const char *own_executable(Arena *arena, const char *program) {
    const char *path = path_resolve(arena, "/proc/self/exe");
    if (path) return path;
    path = path_of_program(arena, program);
    return path ? path_resolve(arena, path) : NULL;
}

static Digest identity_of(const Installation *installation) {
    Digest identity = digest_start("installation");
    digest_add_file_status(&identity, installation->executable);
    digest_add_file_status(&identity, installation->runtime);
    return identity;
}

bool installation_open(Installation *installation, Arena *arena, const char *program) {
    const char *executable = own_executable(arena, program);
    if (!executable) return report_error("cannot find out where `%s` is installed", program);
    const char *folder = path_join(arena, path_folder(arena, path_folder(arena, executable)), "lib/ccurry");
    bool is_checking = getenv("CCURRY_CHECK_RUNTIME") != NULL;
    *installation = (Installation){
        .executable = executable,
        .folder = folder,
        .base_folder = path_join(arena, folder, "base"),
        .runtime = is_checking ? path_join(arena, path_folder(arena, folder), "libccurry-checking.a")
                               : path_join(arena, folder, "libccurry.a"),
    };
    installation->identity = identity_of(installation);
    if (is_checking && !is_file(installation->runtime))
        return report_error("CCURRY_CHECK_RUNTIME needs `%s`; `make checking` builds it in a build folder",
                            installation->runtime);
    if (is_folder(folder)) return cache_open(&installation->cache, arena);
    return report_error("the folder `%s` is missing; `make install` puts it beside the folder of the compiler", folder);
}

bool installation_check_unchanged(const Installation *installation) {
    Digest now = identity_of(installation);
    return memcmp(&now, &installation->identity, sizeof now) == 0 ||
           report_error("ccurry has been installed anew since it was started; start it again");
}
