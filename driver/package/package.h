// package.h: a CPM package, as its package.json describes it.
#ifndef DRIVER_PACKAGE_PACKAGE_H
#define DRIVER_PACKAGE_PACKAGE_H

#include "driver/package/version.h"
#include "driver/system/words.h"
#include "support/diagnostics.h"

typedef struct {
    const char *name;
    VersionConstraint constraint;
    Span span;
} PackageDependency;

typedef struct {
    const char *name;
    const char *main_module;
} PackageExecutable;

typedef struct {
    const char *folder;
    Words modules;
    const char *script;  // a program in `folder` that replaces the modules; may be NULL
    const char *options; // for the test tool; may be NULL
} TestSuite;

typedef VECTOR(TestSuite) TestSuites;

// All paths are as seen from the current folder.
typedef struct Package {
    const char *folder;
    const char *name, *version;
    Words source_folders;
    VECTOR(PackageDependency) dependencies;
    VECTOR(PackageExecutable) executables;
    TestSuites test_suites;
    Words exported_modules;
    const char *config_module; // may be NULL
} Package;

typedef VECTOR(const Package *) Packages;

// The nearest folder with a package.json, from `folder` upwards; NULL if there is none.
const char *package_find(Arena *arena, const char *folder);
// NULL after an error. Allocates in the arena of `diags`.
const Package *package_read(const char *folder, Diagnostics *diags);

// Picks one installed version of everything that the package needs, directly or not. After an error, the result has
// what could be found.
Packages package_resolve(const Package *package, Diagnostics *diags);

// The package's test suites. Without any, there is one for its exported modules, or else for all of them.
TestSuites package_test_suites(Arena *arena, const Package *package);

// The source of the module that `config_module` names, which CPM would generate.
const char *package_config_source(Arena *arena, const Package *package, Words load_path);

#endif
