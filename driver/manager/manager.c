// manager.c: the settings and messages of the package manager, and the packages that a command line names.
#include "driver/manager/manager.h"

#include "support/excerpt.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>

enum { USUAL_MEGABYTES = 100, USUAL_PATIENT_SECONDS = 30, TOTAL_PER_PATIENT_SECOND = 20, LARGEST_LIMIT = 100000 };

static bool read_limit(const Manager *manager, const char *variable, const char *unit, long *limit) {
    const char *text = getenv(variable);
    if (!text || !*text) return true;
    char *rest;
    *limit = strtol(text, &rest, 10);
    return (!*rest && *limit > 0 && *limit <= LARGEST_LIMIT) ||
           manager_fail(manager, "%s must be a number of %s from 1 to %d, not `%s`", variable, unit, LARGEST_LIMIT,
                        text);
}

bool manager_configure(Manager *manager) {
    Limits *limits = &manager->limits;
    *limits = (Limits){.megabytes = USUAL_MEGABYTES, .patient_seconds = USUAL_PATIENT_SECONDS};
    if (!read_limit(manager, "CCURRY_DOWNLOAD_LIMIT", "megabytes", &limits->megabytes) ||
        !read_limit(manager, "CCURRY_DOWNLOAD_TIMEOUT", "seconds", &limits->patient_seconds))
        return false;
    limits->total_seconds = limits->patient_seconds * TOTAL_PER_PATIENT_SECOND;
    manager->cpmrc = cpmrc_read(manager->diags);
    if (!manager->cpmrc.package_folder) return manager_fail(manager, "HOME is not set, so packages have no place");
    return manager->diags->error_count == 0;
}

void manager_say(const Manager *manager, const char *format, ...) {
    if (manager->request.quiet) return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(manager->arena, format, arguments);
    va_end(arguments);
    Text line = text_new(manager->arena);
    excerpt_append_visible(&line, message, strlen(message));
    fprintf(stderr, "%s\n", text_string(&line));
}

bool manager_fail(const Manager *manager, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diag_error(manager->diags, (Span){0}, "%s", arena_vformat(manager->arena, format, arguments));
    va_end(arguments);
    return false;
}

const char *manager_find_project(const Manager *manager) {
    const char *folder = package_find(manager->arena, ".");
    if (!folder)
        manager_fail(manager, "there is no " PACKAGE_MANIFEST " here or above; `ccurry new NAME` makes a project");
    return folder;
}

bool manager_take_turn(const Manager *manager, int descriptor, const char *path) {
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) return true;
    if (errno != EWOULDBLOCK) return false;
    manager_say(manager, "Waiting for another ccurry that works in %s", path);
    return flock(descriptor, LOCK_EX) == 0;
}

// `1` and `1.2` stand for the versions that start so. Anything else is a constraint as in package.json.
static const char *constraint_text(Arena *arena, const char *text) {
    char *rest;
    if (!*text || text[strspn(text, "0123456789.")] || has_suffix(text, ".")) return text;
    unsigned long major = strtoul(text, &rest, 10);
    if (!*rest) return arena_format(arena, ">= %lu.0.0, < %lu.0.0", major, major + 1);
    unsigned long minor = strtoul(rest + 1, &rest, 10);
    return *rest ? text : arena_format(arena, ">= %lu.%lu.0, < %lu.%lu.0", major, minor, major, minor + 1);
}

static bool read_word(const Manager *manager, const char *word, Wanted *wanted) {
    Arena *arena = manager->arena;
    const char *sign = strchr(word, '@'), *name = arena_copy(arena, word, strcspn(word, "@"));
    *wanted = (Wanted){.dependency.name = name, .has_constraint = sign != NULL};
    if (!is_package_name(name))
        return manager_fail(manager, "`%s` is not the name of a package%s", word,
                            strchr(word, '/') ? "; a folder goes after `--path`, and a git address after `--git`" : "");
    if (is_word(name, "base")) return manager_fail(manager, "the package `base` comes with the compiler");
    VersionConstraint *constraint = &wanted->dependency.constraint;
    if (!version_constraint_parse(arena, sign ? constraint_text(arena, sign + 1) : ">= 0.0.0", constraint))
        return manager_fail(manager, "`%s` needs a version after the `@`, such as 1.2, 1.2.3 or '>= 1.2.3'", word);
    if (!sign) constraint->text = "any release";
    return true;
}

static void set_place(const Manager *manager, Wanted *wanted) {
    const Request *request = &manager->request;
    PackageDependency *dependency = &wanted->dependency;
    dependency->folder = request->path;
    dependency->git =
        (GitAddress){request->git, git_revision(manager->arena, request->tag, request->branch, request->rev)};
    if (!wanted->has_constraint) dependency->constraint = version_constraint_any(manager->arena);
}

bool manager_read_wanted(const Manager *manager, WantedList *wanted) {
    const Request *request = &manager->request;
    Words words = request->operands;
    if (words.count == 0 && request->path) {
        const Package *package = package_read(request->path, manager->diags);
        if (!package) return false;
        VECTOR_PUSH(manager->arena, &words, package->name);
    }
    for (size_t i = 0; i < words.count; i++) {
        VECTOR_PUSH(manager->arena, wanted, (Wanted){0});
        if (!read_word(manager, words.items[i], &VECTOR_LAST(wanted))) return false;
        if (request->path || request->git) set_place(manager, &VECTOR_LAST(wanted));
    }
    return true;
}
