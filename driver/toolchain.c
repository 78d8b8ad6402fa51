// toolchain.c: the command lines of the C compiler.
#include "driver/toolchain.h"

#include "config.h"
#include "driver/system/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SHOWN_OUTPUT = 2000 };

// A setting is a program and its flags, unless all of it is a path with blanks.
static const char *find_compiler(Toolchain *toolchain, const char *setting) {
    toolchain->compiler = (Words){0};
    words_split(toolchain->arena, &toolchain->compiler, setting,
                path_of_program(toolchain->arena, setting) ? "" : WHITE_SPACE);
    return toolchain->compiler.count > 0 ? path_of_program(toolchain->arena, toolchain->compiler.items[0]) : NULL;
}

bool toolchain_open(Toolchain *toolchain, Arena *arena, const Installation *installation) {
    *toolchain = (Toolchain){.arena = arena, .installation = installation, .identity = digest_start("toolchain")};
    const char *setting = getenv("CC");
    bool is_chosen = setting && *setting;
    const char *path = find_compiler(toolchain, is_chosen ? setting : CCURRY_DEFAULT_CC);
    if (!path && !is_chosen) path = find_compiler(toolchain, "cc");
    if (!path && is_chosen) return report_error("cannot find the C compiler `%s`, which CC names", setting);
    if (!path) return report_error("cannot find a C compiler; install gcc or clang, or name one in CC");
    digest_add_digest(&toolchain->identity, installation->identity);
    digest_add_string(&toolchain->identity, words_join(arena, toolchain->compiler, " "));
    digest_add_file_status(&toolchain->identity, path);
    return true;
}

static void add(const Toolchain *toolchain, Job *job, const char *word) {
    VECTOR_PUSH(toolchain->arena, &job->command, word);
}

static void add_flags(const Toolchain *toolchain, Job *job, const char *flags) {
    words_split(toolchain->arena, &job->command, flags, WHITE_SPACE);
}

// A name that starts with `-` or `@` would be taken for an option.
static void add_file(const Toolchain *toolchain, Job *job, const char *path) {
    add(toolchain, job, strchr("-@", path[0]) ? arena_format(toolchain->arena, "./%s", path) : path);
}

static Job start_command(const Toolchain *toolchain, const char *flags, const char *output) {
    Job job = {0};
    words_append(toolchain->arena, &job.command, toolchain->compiler);
    add_flags(toolchain, &job, flags);
    add(toolchain, &job, "-o");
    add_file(toolchain, &job, output);
    return job;
}

Job toolchain_compile(const Toolchain *toolchain, const char *source, const char *object, bool optimize, Words flags) {
    Job job = start_command(toolchain, "-c -pipe " CCURRY_PROGRAM_CFLAGS, object);
    add_flags(toolchain, &job, optimize ? CCURRY_OPTIMISED_CFLAGS : "-O0");
    add(toolchain, &job, arena_format(toolchain->arena, "-I%s/include", toolchain->installation->folder));
    words_append(toolchain->arena, &job.command, flags);
    add_file(toolchain, &job, source);
    return job;
}

Job toolchain_link(const Toolchain *toolchain, Words objects, const char *executable, Words flags) {
    Job job = start_command(toolchain, CCURRY_PROGRAM_LDFLAGS, executable);
    // Linking is most of the time that a small goal takes, and gold halves it.
    if (toolchain->compiler.count == 1 && path_of_program(toolchain->arena, "ld.gold"))
        add(toolchain, &job, "-fuse-ld=gold");
    for (size_t i = 0; i < objects.count; i++) add_file(toolchain, &job, objects.items[i]);
    add_file(toolchain, &job, toolchain->installation->runtime);
    words_append(toolchain->arena, &job.command, flags);
    add_flags(toolchain, &job, CCURRY_PROGRAM_LIBS);
    return job;
}

void toolchain_report_failure(const Job *job, const char *work) {
    static const int shortages[] = {ENOSPC, EDQUOT, EFBIG, ENOMEM};
    for (size_t i = 0; i < sizeof shortages / sizeof *shortages; i++) {
        if (!strstr(job->output, strerror(shortages[i]))) continue;
        report_error("the C compiler could not %s in `%s`: %s", work, temporary_folder(), strerror(shortages[i]));
        return;
    }
    report_error("the C compiler `%s` could not %s%s", job->command.items[0], work, *job->output ? "; it said:" : "");
    fprintf(stderr, "%.*s%s", MAX_SHOWN_OUTPUT, job->output, strlen(job->output) > MAX_SHOWN_OUTPUT ? "…\n" : "");
}
