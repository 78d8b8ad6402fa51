// contents.c: what a package has without listing it: its default test suite and its configuration module.
#include "driver/package/package.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <string.h>

TestSuites package_test_suites(Arena *arena, const Package *package) {
    if (package->test_suites.count > 0) return package->test_suites;
    TestSuites suites = {0};
    TestSuite suite = {.folder = package->source_folders.items[0]};
    words_append(arena, &suite.modules, package->exported_modules);
    if (suite.modules.count == 0) suite.modules = modules_in_folders(arena, package->source_folders);
    VECTOR_PUSH(arena, &suites, suite);
    return suites;
}

static const char *absolute(Arena *arena, const char *path) {
    const char *resolved = path_resolve(arena, path);
    return resolved ? resolved : path;
}

static void define_setting(Text *source, const char *name, const char *value) {
    text_format(source, "\npackage%s :: String\npackage%s = ", name, name);
    text_append_quoted(source, value, strlen(value));
    text_format(source, "\n\ngetPackage%s :: IO String\ngetPackage%s = return package%s\n", name, name, name);
}

const char *package_config_source(Arena *arena, const Package *package, Words load_path) {
    const char *folder = absolute(arena, package->folder);
    Words folders = {0};
    for (size_t i = 0; i < load_path.count; i++) VECTOR_PUSH(arena, &folders, absolute(arena, load_path.items[i]));
    Text source = text_new(arena);
    text_format(&source, "module %s where\n", package->config_module);
    define_setting(&source, "Version", package->version);
    define_setting(&source, "Path", folder);
    define_setting(&source, "LoadPath", words_join(arena, folders, ":"));
    define_setting(&source, "Executable",
                   package->executables.count > 0 ? path_join(arena, folder, package->executables.items[0].name) : "");
    return text_string(&source);
}
