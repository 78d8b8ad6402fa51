// package.c: reads package.json.
#include "driver/package/package.h"

#include "driver/module_files.h"
#include "driver/package/json_file.h"
#include "driver/system/files.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_."

enum { MAX_NAME_LENGTH = 100 };

typedef struct {
    Arena *arena;
    Diagnostics *diags;
    const Source *source;
    Package *package;
} Reader;

const char *package_find(Arena *arena, const char *folder) {
    while (!is_file(path_join(arena, folder, PACKAGE_MANIFEST))) {
        const char *above = path_parent(arena, folder);
        if (!is_folder(above) || is_same_file(above, folder)) return NULL;
        folder = above;
    }
    return folder;
}

bool is_package_name(const char *text) {
    return isalnum((unsigned char)*text) && strlen(text) <= MAX_NAME_LENGTH && !text[strspn(text, NAME_CHARACTERS)];
}

static Span key_span(const Reader *reader, const char *key) {
    return json_file_key_span(reader->arena, reader->source, 0, key);
}

static void report_shape(const Reader *reader, const char *key, const char *wanted) {
    diag_error(reader->diags, key_span(reader, key), "`%s` must be %s", key, wanted);
}

static const char *read_string(const Reader *reader, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    if (json_is_string(value)) return arena_string(reader->arena, json_string_value(value));
    if (value) report_shape(reader, key, "a string");
    return NULL;
}

static Words read_strings(const Reader *reader, const json_t *object, const char *key) {
    const json_t *list = json_object_get(object, key);
    Words words = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *word = json_string_value(json_array_get(list, i));
        if (word) VECTOR_PUSH(reader->arena, &words, arena_string(reader->arena, word));
    }
    if (list && (!json_is_array(list) || words.count < json_array_size(list)))
        report_shape(reader, key, "a list of strings");
    return words;
}

static void read_source_folders(const Reader *reader, const json_t *json) {
    Words folders = read_strings(reader, json, "sourceDirs");
    if (folders.count == 0) VECTOR_PUSH(reader->arena, &folders, "src");
    for (size_t i = 0; i < folders.count; i++)
        folders.items[i] = path_join(reader->arena, reader->package->folder, folders.items[i]);
    reader->package->source_folders = folders;
}

// For the fields that only the package manager uses. A wrong one must not stop a build, so it counts as absent.
static const char *optional_string(const Reader *reader, const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? arena_string(reader->arena, text) : NULL;
}

const char *git_revision(Arena *arena, const char *tag, const char *branch, const char *commit) {
    if (tag) return arena_format(arena, "refs/tags/%s", tag);
    if (branch) return arena_format(arena, "refs/heads/%s", branch);
    return commit ? commit : "HEAD";
}

// CPM says "ref" where cargo says "rev".
static GitAddress read_git_address(const Reader *reader, const json_t *object) {
    const char *tag = optional_string(reader, object, "tag"), *commit = optional_string(reader, object, "rev");
    if (tag && is_word(tag, "$version")) tag = arena_format(reader->arena, "v%s", reader->package->version);
    if (!commit) commit = optional_string(reader, object, "ref");
    return (GitAddress){optional_string(reader, object, "git"),
                        git_revision(reader->arena, tag, optional_string(reader, object, "branch"), commit)};
}

static size_t count_strings(const json_t *object, const char *const *keys) {
    size_t count = 0;
    for (; *keys; keys++) count += json_is_string(json_object_get(object, *keys));
    return count;
}

#define COUNT_STRINGS(object, ...) count_strings(object, (const char *const[]){__VA_ARGS__, NULL})

// An unknown key is refused, since a misspelt "tag" would silently mean another commit.
static bool read_location(const Reader *reader, const json_t *object, PackageDependency *dependency) {
    size_t revisions = COUNT_STRINGS(object, "tag", "branch", "rev", "ref");
    if (COUNT_STRINGS(object, "path", "git") != 1 || revisions > COUNT_STRINGS(object, "git") ||
        json_object_size(object) != 1 + revisions + COUNT_STRINGS(object, "version"))
        return false;
    const char *path = optional_string(reader, object, "path"), *version = optional_string(reader, object, "version");
    if (path)
        dependency->folder = path_join(reader->arena, reader->package->folder, path);
    else
        dependency->git = read_git_address(reader, object);
    dependency->constraint = version_constraint_any(reader->arena);
    return !version || version_constraint_parse(reader->arena, version, &dependency->constraint);
}

static void read_dependency(const Reader *reader, const char *name, const json_t *value) {
    size_t start = key_span(reader, "dependencies").end;
    PackageDependency dependency = {name, .span = json_file_key_span(reader->arena, reader->source, start, name)};
    const char *text = json_string_value(value);
    if (json_is_object(value) && !read_location(reader, value, &dependency))
        diag_error(
            reader->diags, dependency.span,
            "`%s` must have a \"path\", or a \"git\" address with at most one of \"tag\", \"branch\" and \"rev\"\n"
            "it may also have a \"version\" constraint, and nothing else",
            name);
    else if (!json_is_object(value) &&
             (!text || !version_constraint_parse(reader->arena, text, &dependency.constraint)))
        diag_error(reader->diags, dependency.span, "`%s` must be a version constraint such as \">= 1.0.0, < 2.0.0\"",
                   name);
    else if (is_word(name, "base"))
        reader->package->base_constraint = dependency.constraint;
    else
        VECTOR_PUSH(reader->arena, &reader->package->dependencies, dependency);
}

static void read_dependencies(const Reader *reader, json_t *json) {
    json_t *dependencies = json_object_get(json, "dependencies");
    if (dependencies && !json_is_object(dependencies))
        report_shape(reader, "dependencies", "an object that maps names to version constraints");
    reader->package->base_constraint = version_constraint_any(reader->arena);
    for (void *entry = json_object_iter(dependencies); entry; entry = json_object_iter_next(dependencies, entry))
        read_dependency(reader, arena_string(reader->arena, json_object_iter_key(entry)),
                        json_object_iter_value(entry));
}

static void read_catalogue_fields(const Reader *reader, const json_t *json) {
    Package *package = reader->package;
    const json_t *source = json_object_get(json, "source"), *categories = json_object_get(json, "category");
    package->source_git = read_git_address(reader, source);
    package->source_archive = optional_string(reader, source, "http");
    package->synopsis = optional_string(reader, json, "synopsis");
    for (size_t i = 0; i < json_array_size(categories); i++) {
        const char *category = json_string_value(json_array_get(categories, i));
        if (category) VECTOR_PUSH(reader->arena, &package->categories, arena_string(reader->arena, category));
    }
}

static void read_executable(const Reader *reader, const char *key, const json_t *object) {
    PackageExecutable executable = {read_string(reader, object, "name"), read_string(reader, object, "main")};
    if (!executable.main_module) executable.main_module = "Main";
    if (!is_module_name(executable.main_module))
        report_shape(reader, "main", "the name of a module, such as \"App.Main\"");
    else if (executable.name && *executable.name && !strchr(executable.name, '/'))
        VECTOR_PUSH(reader->arena, &reader->package->executables, executable);
    else
        report_shape(reader, key, "an object with a file's \"name\" and a \"main\" module");
}

static void read_test_suite(const Reader *reader, const char *key, const json_t *object) {
    const char *folder = read_string(reader, object, "src-dir");
    TestSuite suite = {
        .folder = path_join(reader->arena, reader->package->folder, folder ? folder : "src"),
        .modules = read_strings(reader, object, "modules"),
        .script = read_string(reader, object, "script"),
        .options = read_string(reader, object, "options"),
    };
    if (suite.script && !*suite.script) suite.script = NULL;
    if (suite.script || json_object_get(object, "modules"))
        VECTOR_PUSH(reader->arena, &reader->package->test_suites, suite);
    else
        report_shape(reader, key, "an object with a \"src-dir\", and \"modules\" or a \"script\"");
}

static void read_one_or_many(const Reader *reader, const json_t *json, const char *key,
                             void (*read_one)(const Reader *, const char *key, const json_t *)) {
    const json_t *value = json_object_get(json, key);
    if (value && !json_is_array(value)) read_one(reader, key, value);
    for (size_t i = 0; i < json_array_size(value); i++) read_one(reader, key, json_array_get(value, i));
}

static void read_fields(const Reader *reader, json_t *json) {
    Package *package = reader->package;
    const char *name = read_string(reader, json, "name"), *version = read_string(reader, json, "version");
    package->name = name ? name : path_file_name(package->folder);
    package->version = version ? version : "0.0.0";
    package->exported_modules = read_strings(reader, json, "exportedModules");
    package->config_module = read_string(reader, json, "configModule");
    read_source_folders(reader, json);
    read_dependencies(reader, json);
    read_catalogue_fields(reader, json);
    read_one_or_many(reader, json, "executable", read_executable);
    read_one_or_many(reader, json, "executables", read_executable);
    read_one_or_many(reader, json, "testsuite", read_test_suite);
}

const Package *package_parse(const char *folder, const Source *source, Diagnostics *diags) {
    Reader reader = {diags->arena, diags, source, ARENA_NEW(diags->arena, Package)};
    size_t errors_before = diags->error_count;
    reader.package->folder = reader.package->executable_folder = arena_string(diags->arena, folder);
    json_t *json = json_file_parse(source, diags);
    if (json_is_object(json))
        read_fields(&reader, json);
    else if (json)
        diag_error(diags, (Span){source, 0, 1}, "a package's description must be a JSON object");
    json_decref(json);
    return diags->error_count == errors_before ? reader.package : NULL;
}

const Package *package_read(const char *folder, Diagnostics *diags) {
    const char *path = path_join(diags->arena, folder, PACKAGE_MANIFEST);
    const Source *source = source_read(diags->arena, path);
    if (source) return package_parse(folder, source, diags);
    diag_error(diags, (Span){0}, "cannot read `%s`: %s", path, strerror(errno));
    return NULL;
}

const PackageDependency *package_dependency(const Package *package, const char *name) {
    for (size_t i = 0; i < package->dependencies.count; i++)
        if (is_word(package->dependencies.items[i].name, name)) return &package->dependencies.items[i];
    return NULL;
}

bool package_fits_base(const Package *package) {
    Arena arena = {0};
    Version base;
    bool fits = version_parse(&arena, BASE_VERSION, &base) && version_fits(base, &package->base_constraint);
    arena_free(&arena);
    return fits;
}
