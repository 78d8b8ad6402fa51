// lock.c: reads and writes ccurry.lock.
#include "driver/package/lock.h"

#include "driver/package/json_file.h"
#include "driver/system/files.h"

#include <errno.h>
#include <string.h>

// Raise this when an older ccurry would misread the file. A field that it may ignore needs no new format.
enum { LOCK_FORMAT = 1 };
enum { SHA1_DIGITS = 40, SHA256_DIGITS = 64 };

static const char *const source_names[] = {
    [LOCKED_INDEX] = "index", [LOCKED_BUNDLED] = "bundled", [LOCKED_PATH] = "path", [LOCKED_GIT] = "git"};

static bool is_hexadecimal(const char *text, size_t digits) {
    return strlen(text) == digits && strspn(text, "0123456789abcdef") == digits;
}

bool is_commit(const char *text) { return is_hexadecimal(text, SHA1_DIGITS) || is_hexadecimal(text, SHA256_DIGITS); }

// NULL if it is absent. Any other value than a string gives "", which no check accepts.
static const char *field(Arena *arena, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return value ? arena_string(arena, json_is_string(value) ? json_string_value(value) : "") : NULL;
}

static bool read_source(const char *name, LockedSource *source) {
    for (size_t i = 0; name && i < sizeof source_names / sizeof *source_names; i++) {
        *source = (LockedSource)i;
        if (is_word(name, source_names[i])) return true;
    }
    return false;
}

static bool read_names(Arena *arena, const json_t *list, Words *names) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *name = json_string_value(json_array_get(list, i));
        if (!name) return false;
        VECTOR_PUSH(arena, names, arena_string(arena, name));
    }
    return !list || json_is_array(list);
}

// Gives the key of a field that is missing or wrong, or NULL.
static const char *read_entry(Arena *arena, const json_t *object, LockEntry *entry) {
    Version version;
    entry->name = field(arena, object, "name");
    entry->version = field(arena, object, "version");
    entry->git = (GitAddress){field(arena, object, "git"), field(arena, object, "revision")};
    const char *sha256 = field(arena, object, "sha256"), *commit = field(arena, object, "commit");
    entry->fingerprint = (Fingerprint){sha256, commit};
    if (!entry->name || !is_package_name(entry->name)) return "name";
    if (!entry->version || !is_package_name(entry->version) || !version_parse(arena, entry->version, &version))
        return "version";
    if (!read_source(field(arena, object, "source"), &entry->source)) return "source";
    if (sha256 && !is_hexadecimal(sha256, SHA256_DIGITS)) return "sha256";
    if (commit ? sha256 || !is_commit(commit) : entry->source == LOCKED_GIT) return "commit";
    if (entry->source == LOCKED_GIT && !entry->git.repository) return "git";
    if (entry->source == LOCKED_GIT && !entry->git.revision) return "revision";
    return read_names(arena, json_object_get(object, "dependencies"), &entry->dependencies) ? NULL : "dependencies";
}

static void advise_repair(Diagnostic *error) {
    diag_hint(error, "restore the file, or remove it and run `ccurry install` to choose the versions anew");
}

static void read_entries(const Source *source, const json_t *list, Lock *lock, Diagnostics *diags) {
    size_t offset = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        LockEntry entry = {.span = json_file_key_span(diags->arena, source, offset, "name")};
        offset = entry.span.end;
        const char *wrong_key = read_entry(diags->arena, json_array_get(list, i), &entry);
        if (wrong_key)
            advise_repair(diag_error(diags, entry.span, "the `%s` of this entry is missing or wrong", wrong_key));
        else if (lock_entry(lock, entry.name))
            advise_repair(diag_error(diags, entry.span, "`%s` has a second entry here", entry.name));
        else
            VECTOR_PUSH(diags->arena, &lock->entries, entry);
    }
}

static void read_document(const Source *source, const json_t *json, Lock *lock, Diagnostics *diags) {
    json_int_t format = json_integer_value(json_object_get(json, "format"));
    const json_t *packages = json_object_get(json, "packages");
    Span span = json_file_key_span(diags->arena, source, 0, "format");
    if (format > LOCK_FORMAT)
        diag_hint(diag_error(diags, span, "this lock file has format %lld, and this ccurry knows only format %d",
                             (long long)format, LOCK_FORMAT),
                  "a newer ccurry wrote it; install that one");
    else if (format < 1 || !json_is_array(packages))
        advise_repair(diag_error(diags, span, "a lock file must have a `format` number and a list of `packages`"));
    else
        read_entries(source, packages, lock, diags);
}

bool lock_read(const char *project, Lock *lock, Diagnostics *diags) {
    size_t errors_before = diags->error_count;
    const char *path = path_join(diags->arena, project, LOCK_FILE);
    const Source *source = source_read(diags->arena, path);
    if (!source && errno != ENOENT) diag_error(diags, (Span){0}, "cannot read `%s`: %s", path, strerror(errno));
    *lock = (Lock){.exists = source != NULL};
    json_t *json = source ? json_file_parse(source, diags) : NULL;
    if (json)
        read_document(source, json, lock, diags);
    else if (source)
        advise_repair(VECTOR_LAST(&diags->list));
    json_decref(json);
    return diags->error_count == errors_before;
}

static void set_field(json_t *object, const char *key, const char *value) {
    if (value) json_object_set_new(object, key, json_string(value));
}

static json_t *entry_json(Arena *arena, const LockEntry *entry) {
    json_t *object = json_object();
    set_field(object, "name", entry->name);
    set_field(object, "version", entry->version);
    set_field(object, "source", source_names[entry->source]);
    set_field(object, "git", entry->git.repository);
    set_field(object, "revision", entry->git.revision);
    set_field(object, "commit", entry->fingerprint.commit);
    set_field(object, "sha256", entry->fingerprint.sha256);
    Words names = {0};
    words_append(arena, &names, entry->dependencies);
    words_sort(&names);
    if (names.count > 0) json_object_set_new(object, "dependencies", json_array());
    for (size_t i = 0; i < names.count; i++)
        json_array_append_new(json_object_get(object, "dependencies"), json_string(names.items[i]));
    return object;
}

static int append_json(const char *bytes, size_t length, void *text) {
    text_append_bytes(text, bytes, length);
    return 0;
}

const char *lock_text(Arena *arena, const Lock *lock) {
    Words names = {0};
    for (size_t i = 0; i < lock->entries.count; i++) VECTOR_PUSH(arena, &names, lock->entries.items[i].name);
    words_sort(&names);
    json_t *packages = json_array(), *document = json_pack("{s:i, s:o}", "format", LOCK_FORMAT, "packages", packages);
    for (size_t i = 0; i < names.count; i++)
        json_array_append_new(packages, entry_json(arena, lock_entry(lock, names.items[i])));
    Text text = text_new(arena);
    json_dump_callback(document, append_json, &text, JSON_INDENT(2));
    json_decref(document);
    text_append_char(&text, '\n');
    return text_string(&text);
}

const LockEntry *lock_entry(const Lock *lock, const char *name) {
    for (size_t i = 0; i < lock->entries.count; i++)
        if (is_word(lock->entries.items[i].name, name)) return &lock->entries.items[i];
    return NULL;
}

const char *lock_commit(const Lock *lock, const PackageDependency *dependency) {
    const LockEntry *entry = lock_entry(lock, dependency->name);
    bool is_same = entry && entry->source == LOCKED_GIT && is_word(entry->git.repository, dependency->git.repository) &&
                   is_word(entry->git.revision, dependency->git.revision);
    return is_same ? entry->fingerprint.commit : NULL;
}

// A bundled package changes with the compiler, so its version is only recorded.
bool lock_entry_means(const LockEntry *entry, const Candidate *candidate) {
    if (!entry || !is_word(entry->name, candidate->name)) return false;
    if (candidate->provenance == FROM_BUNDLE) return entry->source == LOCKED_BUNDLED;
    return (candidate->provenance == FROM_STORE || candidate->provenance == FROM_INDEX) &&
           entry->source == LOCKED_INDEX && is_word(entry->version, candidate->version_text);
}

bool lock_entry_verify(const LockEntry *entry, Fingerprint found, const char *place, Diagnostics *diags) {
    const char *expected = found.sha256 ? entry->fingerprint.sha256 : entry->fingerprint.commit;
    const char *actual = found.sha256 ? found.sha256 : found.commit;
    if (!expected || !actual || is_word(expected, actual)) return true;
    const char *kind = found.sha256 ? "SHA-256 digest" : "commit";
    Diagnostic *error = diag_error(diags, entry->span, "the package `%s` %s has changed since it was locked",
                                   entry->name, entry->version);
    diag_note(error, (Span){0}, "the lock file has the %s %s", kind, expected);
    diag_note(error, (Span){0}, "%s has %s", place, actual);
    if (is_folder(place)) diag_hint(error, "remove that folder, and `ccurry install` fetches the package again");
    diag_hint(error, "if you trust the change, remove this entry and run `ccurry install`");
    return false;
}
