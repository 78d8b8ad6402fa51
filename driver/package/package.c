// package.c: reads package.json.
#include "driver/package/package.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>

#define MANIFEST "package.json"

typedef struct {
    Arena *arena;
    Diagnostics *diags;
    const Source *source;
    Package *package;
} Reader;

const char *package_find(Arena *arena, const char *folder) {
    while (!is_file(path_join(arena, folder, MANIFEST))) {
        const char *above = path_parent(arena, folder);
        if (!is_folder(above) || is_same_file(above, folder)) return NULL;
        folder = above;
    }
    return folder;
}

// Jansson keeps no positions, so a key's place is where it first stands with a colon behind it.
static Span key_span(const Reader *reader, const char *key) {
    const char *text = reader->source->text, *quoted = arena_format(reader->arena, "\"%s\"", key);
    for (const char *start = text; (start = strstr(start, quoted)); start++) {
        const char *end = start + strlen(quoted);
        if (end[strspn(end, WHITE_SPACE)] == ':')
            return (Span){reader->source, (uint32_t)(start - text), (uint32_t)(end - text)};
    }
    return (Span){reader->source, 0, 0};
}

// Published files have line breaks and Latin-1 inside strings, which JSON forbids. Each such byte becomes a blank.
static const char *tolerable_text(const Reader *reader) {
    char *text = arena_copy(reader->arena, reader->source->text, reader->source->length);
    const char *end = text + reader->source->length;
    bool in_string = false, is_escaped = false;
    for (const char *cursor = text; cursor < end;) {
        char *start = text + (cursor - text);
        uint32_t character = utf8_decode(&cursor, end);
        if (in_string && (character < ' ' || character == UTF8_INVALID)) *start = ' ';
        if (character == '"' && !is_escaped) in_string = !in_string;
        is_escaped = character == '\\' && !is_escaped;
    }
    return text;
}

// For what people write by hand, and Jansson only calls unexpected.
static const char *json_advice(const char *text, size_t place) {
    if (text[place] == '/' || text[place] == '#') return "JSON has no comments";
    if (text[place] == '\'' || has_prefix(text + place, "“")) return "JSON's strings stand in plain double quotes";
    bool closes = text[place] == '}' || text[place] == ']';
    while (closes && place > 0 && strchr(WHITE_SPACE, text[place - 1])) place--;
    return closes && place > 0 && text[place - 1] == ',' ? "remove the comma after the last entry" : NULL;
}

static json_t *parse_json(const Reader *reader) {
    json_error_t fault;
    json_t *json = json_loadb(tolerable_text(reader), reader->source->length, 0, &fault);
    if (json) return json;
    const char *text = reader->source->text;
    uint32_t end = (uint32_t)fault.position, start = end > 0 ? end - 1 : 0;
    while (start > 0 && (text[start] & 0xC0) == 0x80) start--; // not within a character
    Diagnostic *error =
        diag_error(reader->diags, (Span){reader->source, start, end}, "this is not valid JSON: %s", fault.text);
    const char *advice = json_advice(text, start);
    if (advice) diag_hint(error, "%s", advice);
    return NULL;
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

static void read_dependencies(const Reader *reader, json_t *json) {
    json_t *dependencies = json_object_get(json, "dependencies");
    if (dependencies && !json_is_object(dependencies))
        report_shape(reader, "dependencies", "an object that maps names to version constraints");
    for (void *entry = json_object_iter(dependencies); entry; entry = json_object_iter_next(dependencies, entry)) {
        const char *name = arena_string(reader->arena, json_object_iter_key(entry));
        const char *text = json_string_value(json_object_iter_value(entry));
        PackageDependency dependency = {.name = name, .span = key_span(reader, name)};
        if (!text || !version_constraint_parse(reader->arena, text, &dependency.constraint))
            report_shape(reader, name, "a version constraint such as \">= 1.0.0, < 2.0.0\"");
        else if (strcmp(name, "base") != 0) // it comes with the compiler
            VECTOR_PUSH(reader->arena, &reader->package->dependencies, dependency);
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
    read_one_or_many(reader, json, "executable", read_executable);
    read_one_or_many(reader, json, "executables", read_executable);
    read_one_or_many(reader, json, "testsuite", read_test_suite);
}

const Package *package_read(const char *folder, Diagnostics *diags) {
    Arena *arena = diags->arena;
    const char *path = path_join(arena, folder, MANIFEST);
    Reader reader = {arena, diags, source_read(arena, path), NULL};
    if (!reader.source) {
        diag_error(diags, (Span){0}, "cannot read `%s`: %s", path, strerror(errno));
        return NULL;
    }
    size_t errors_before = diags->error_count;
    reader.package = ARENA_NEW(arena, Package);
    reader.package->folder = arena_string(arena, folder);
    json_t *json = parse_json(&reader);
    if (json_is_object(json))
        read_fields(&reader, json);
    else if (json)
        diag_error(diags, (Span){reader.source, 0, 1}, "a package's description must be a JSON object");
    json_decref(json);
    return diags->error_count == errors_before ? reader.package : NULL;
}
