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

static void define_string(Text *source, const char *name, const char *value) {
    text_format(source, "\n%s :: String\n%s = ", name, name);
    text_append_quoted(source, value, strlen(value));
    text_append_char(source, '\n');
}

static void define_list(Text *source, const char *name, const char *type, const char *prefix, Words values) {
    text_format(source, "\n%s :: %s\n%s = %s[", name, type, name, prefix);
    for (size_t i = 0; i < values.count; i++) {
        if (i > 0) text_append(source, ", ");
        text_append_quoted(source, values.items[i], strlen(values.items[i]));
    }
    text_append(source, "]\n");
}

static void define_setting(Text *source, const char *name, const char *value) {
    define_string(source, arena_format(source->arena, "package%s", name), value);
    text_format(source, "\ngetPackage%s :: IO String\ngetPackage%s = return package%s\n", name, name, name);
}

const char *package_config_source(Arena *arena, const Package *package, Words load_path) {
    Words folders = {0}, executables = {0};
    for (size_t i = 0; i < load_path.count; i++) VECTOR_PUSH(arena, &folders, absolute(arena, load_path.items[i]));
    for (size_t i = 0; i < package->executables.count; i++)
        VECTOR_PUSH(arena, &executables,
                    path_join(arena, absolute(arena, package->executable_folder), package->executables.items[i].name));
    Text source = text_new(arena);
    text_format(&source, "module %s where\n\nimport Curry.Compiler.LoadPath\n", package->config_module);
    define_setting(&source, "Version", package->version);
    define_setting(&source, "Path", absolute(arena, package->folder));
    define_string(&source, "packageLoadPath", words_join(arena, folders, ":"));
    define_list(&source, "getPackageLoadPath", "LoadPathPart a => IO [a]", "return $ loadPathOf ", folders);
    define_setting(&source, "Executable", executables.count > 0 ? executables.items[0] : "");
    if (executables.count > 1) {
        define_list(&source, "packageExecutables", "[String]", "", executables);
        define_list(&source, "getPackageExecutables", "IO [String]", "return ", executables);
    }
    return text_string(&source);
}
