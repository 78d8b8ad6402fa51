// missing_module.c: says where a module was looked for, and what may have been meant.
#include "driver/missing_module.h"

#include "driver/module_files.h"
#include "support/spelling.h"

#include <string.h>

static const char *describe_folders(Arena *arena, const Project *project, Words folders) {
    Words descriptions = {0};
    for (size_t i = 0; i < folders.count; i++) {
        const char *folder = folders.items[i];
        if (strcmp(folder, project->installation->base_folder) == 0) folder = "the base library";
        if (strcmp(folder, ".") == 0) folder = "the current folder";
        if (!words_contain(descriptions, folder)) VECTOR_PUSH(arena, &descriptions, folder);
    }
    return words_join(arena, descriptions, ", ");
}

// For modules that people expect in the base library.
static const char *package_with(Arena *arena, const char *module) {
    static const struct {
        const char *module, *package;
    } homes[] = {
        {"Control.Monad.Trans", "transformers"},
        {"Data.Global", "global"},
        {"Data.Map", "containers"},
        {"Data.Queue", "queue"},
        {"Data.Set", "containers"},
        {"Data.Time", "time"},
        {"System.Directory", "directory"},
        {"System.FilePath", "filepath"},
        {"System.IOExts", "io-extra"},
        {"System.Process", "process"},
        {"System.Random", "random"},
        {"Text.Pretty", "wl-pprint"},
    };
    for (size_t i = 0; i < sizeof homes / sizeof *homes; i++)
        if (has_prefix(arena_format(arena, "%s.", module), arena_format(arena, "%s.", homes[i].module)))
            return homes[i].package;
    return NULL;
}

static const char *last_part(const char *module) {
    const char *dot = strrchr(module, '.');
    return dot ? dot + 1 : module;
}

// Older libraries had `List` for `Data.List`, and `Control.SetFunctions` for `Control.Search.SetFunctions`.
static const char *similar_module(Words modules, const char *module) {
    Spelling spelling = spelling_start(module);
    for (size_t i = 0; i < modules.count; i++) {
        if (strcmp(last_part(modules.items[i]), last_part(module)) == 0) return modules.items[i];
        spelling_consider(&spelling, modules.items[i]);
    }
    return spelling.best;
}

void report_missing_module(const Project *project, Words folders, Name module, Span place, Diagnostics *diags) {
    Arena *arena = diags->arena;
    const char *name = name_text(module);
    Diagnostic *error = diag_error(diags, place, "cannot find the module `%s`", name);
    diag_note(error, (Span){0}, "looked for %s.curry in %s", module_stem(arena, ".", name),
              describe_folders(arena, project, folders));
    const char *package = package_with(arena, name);
    const char *similar = package ? NULL : similar_module(modules_in_folders(arena, folders), name);
    if (package)
        diag_hint(
            error,
            "it belongs to the package `%s`: add that to the dependencies in package.json, or its sources with `-i`",
            package);
    if (similar) diag_hint(error, "did you mean `%s`?", similar);
}
