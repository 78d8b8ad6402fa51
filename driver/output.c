// output.c: writes an executable where the user asks for it.
#include "driver/output.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <sys/stat.h>
#include <unistd.h>

// The kind of file, as in S_IFMT, or 0 if there is none.
static mode_t kind_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_mode & S_IFMT : 0;
}

static bool is_source(Arena *arena, const char *path, Unit *scope) {
    if (has_source_suffix(path)) return true;
    if (kind_of(path) != S_IFREG) return false;
    if (has_suffix(path, ".c") || has_suffix(path, ".h") || has_suffix(path, "package.json") || is_curry_script(path))
        return true;
    Units units = unit_with_imports(arena, scope);
    for (size_t i = 0; i < units.count; i++)
        if (is_same_file(path, units.items[i]->path)) return true;
    return false;
}

// Such a file is written to, and never replaced. /dev/stdout is a link into /proc, and may lead to an ordinary file.
static bool is_stream(const char *path) {
    char target[sizeof "/proc/"] = "";
    if (readlink(path, target, sizeof target - 1) > 0 && is_word(target, "/proc/")) return true;
    return kind_of(path) == S_IFCHR || kind_of(path) == S_IFIFO;
}

static bool check_output(Arena *arena, const char *path, Unit *scope) {
    if (is_source(arena, path, scope))
        return report_error("refusing to overwrite the source file `%s` with an executable; choose another name", path);
    if (is_stream(path)) return true;
    mode_t kind = kind_of(path);
    if (kind != 0 && kind != S_IFREG)
        return report_error("cannot write `%s`, as it is %s; choose another name with `-o`", path,
                            kind == S_IFDIR ? "a folder" : "a disk or a socket");
    return access(path_folder(arena, path), W_OK) == 0 || report_unwritable(path);
}

static bool write_executable(const char *path, const Text *executable) {
    bool is_written = is_stream(path) ? file_write(path, executable->bytes, executable->length)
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
