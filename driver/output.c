// output.c: writes an executable where the user asks for it.
#include "driver/output.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <sys/stat.h>
#include <unistd.h>

static bool is_source(Arena *arena, const char *path, Unit *scope) {
    bool is_other_input = has_suffix(path, ".c") || has_suffix(path, ".h") || has_suffix(path, "package.json");
    if (has_source_suffix(path) || (is_other_input && is_file(path))) return true;
    Units units = unit_with_imports(arena, scope);
    for (size_t i = 0; i < units.count; i++)
        if (is_same_file(path, units.items[i]->path)) return true;
    return false;
}

static bool is_device(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

static bool check_output(Arena *arena, const char *path, Unit *scope) {
    if (is_source(arena, path, scope))
        return report_error("refusing to overwrite the source file `%s` with an executable; choose another name", path);
    if (is_folder(path))
        return report_error("cannot write `%s`, as it is a folder; choose another name with `-o`", path);
    return is_device(path) || access(path_folder(arena, path), W_OK) == 0 || report_unwritable(path);
}

static bool write_executable(const char *path, const Text *executable) {
    bool is_written = is_device(path) ? file_write(path, executable->bytes, executable->length)
                                      : file_replace(path, executable->bytes, executable->length, 0777);
    return is_written || report_unwritable(path);
}

bool build_to_file(Workspace *workspace, const ProgramRequest *request, const char *path) {
    Arena arena = {0};
    Text executable = text_new(&arena);
    bool is_built = check_output(&arena, path, request->scope) && program_build(workspace, request, &executable) &&
                    write_executable(path, &executable);
    arena_free(&arena);
    return is_built;
}
