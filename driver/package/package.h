// package.h: a CPM package, as its package.json describes it.
#ifndef DRIVER_PACKAGE_PACKAGE_H
#define DRIVER_PACKAGE_PACKAGE_H

#include "driver/package/version.h"
#include "driver/system/words.h"
#include "support/diagnostics.h"

#define PACKAGE_MANIFEST "package.json"
// The version of the package `base` that the compiler's library stands for.
#define BASE_VERSION "3.4.0"

typedef struct {
    const char *repository; // NULL if there is no address
    const char *revision;   // as git spells it: refs/tags/NAME, refs/heads/NAME, a commit or HEAD
} GitAddress;

// The revision that the first of these stands for which is not NULL.
const char *git_revision(Arena *arena, const char *tag, const char *branch, const char *commit);

typedef struct {
    const char *name;
    VersionConstraint constraint;
    // Where the package is, unless it is found by its name. At most one of the two is given.
    const char *folder;
    GitAddress git;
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
    VECTOR(PackageDependency) dependencies; // without `base`
    VersionConstraint base_constraint;
    VECTOR(PackageExecutable) executables;
    const char *executable_folder; // where its configuration module says that they are
    TestSuites test_suites;
    Words exported_modules;
    const char *config_module; // may be NULL
    const char *synopsis;      // may be NULL
    Words categories;
    // Where a package of the index can be had if its tarball cannot.
    GitAddress source_git;
    const char *source_archive; // may be NULL
} Package;

typedef VECTOR(const Package *) Packages;

// Whether a name, or a version, is safe as a part of a path or an address.
bool is_package_name(const char *text);

// The nearest folder with a package.json, from `folder` upwards; NULL if there is none.
const char *package_find(Arena *arena, const char *folder);
// NULL after an error. Allocates in the arena of `diags`.
const Package *package_read(const char *folder, Diagnostics *diags);
// The same for a description that need not be in the folder yet.
const Package *package_parse(const char *folder, const Source *source, Diagnostics *diags);
// NULL if it has none of that name.
const PackageDependency *package_dependency(const Package *package, const char *name);
bool package_fits_base(const Package *package);

// The package's test suites. Without any, there is one for its exported modules, or else for all of them.
TestSuites package_test_suites(Arena *arena, const Package *package);

// The source of the module that `config_module` names, which CPM would generate.
const char *package_config_source(Arena *arena, const Package *package, Words load_path);

#endif
