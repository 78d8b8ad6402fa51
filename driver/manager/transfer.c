// transfer.c: runs ccurry-transfer and git.
#include "driver/manager/transfer.h"

#include "driver/package/lock.h"
#include "driver/system/files.h"
#include "driver/system/process.h"
#include "driver/transfer/transfer.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define OFFLINE "`--offline` forbids downloads"
#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { UNPACKED_PER_DOWNLOADED_BYTE = 10 };

typedef struct {
    bool has_succeeded;
    int signal_number;
    const char *output;
} Outcome;

// `prepare` runs in the child, unless it is NULL.
static Outcome capture(const Manager *manager, const char *const *command, void (*prepare)(const Manager *)) {
    int log = memfd_create("log", MFD_CLOEXEC);
    pid_t child = log >= 0 ? process_fork_dependent() : -1;
    if (child == 0) {
        dup2(log, STDOUT_FILENO);
        if (prepare) prepare(manager);
        execvp(command[0], (char *const *)command);
        dprintf(STDOUT_FILENO, "cannot start `%s`: %s", command[0], strerror(errno));
        _exit(STATUS_ERROR);
    }
    Outcome outcome = {0};
    Text output = text_new(manager->arena);
    if (child < 0) text_format(&output, "cannot start `%s`: %s", command[0], strerror(errno));
    outcome.has_succeeded = child > 0 && process_wait(child, &outcome.signal_number) == 0;
    if (child > 0 && lseek(log, 0, SEEK_SET) == 0) descriptor_read(log, &output);
    if (outcome.signal_number) text_append(&output, strsignal(outcome.signal_number));
    if (log >= 0) close(log);
    outcome.output = trimmed(manager->arena, text_string(&output));
    return outcome;
}

static const char *own_program(const Manager *manager) {
    return path_join(manager->arena, manager->installation->folder, "ccurry-transfer");
}

static const char *decimal(const Manager *manager, long number) { return arena_format(manager->arena, "%ld", number); }

// NULL if it has no scheme, for which libcurl would guess one without TLS.
static const char *as_url(Arena *arena, const char *address) {
    bool is_path = *address == '/';
    if (!is_path && !strstr(address, "://")) return NULL;
    Text url = text_new(arena);
    if (is_path) text_append(&url, "file://");
    for (; *address; address++) {
        if (*address == ' ' || (is_path && strchr("%?#", *address)))
            text_format(&url, "%%%02X", (unsigned)*address);
        else
            text_append_char(&url, *address);
    }
    return text_string(&url);
}

const char *transfer_download(const Manager *manager, const Staging *staging, const char *address, Fingerprint *found) {
    const char *url = as_url(manager->arena, address);
    if (!url) return "an address must start with https://, http://, file:// or /";
    if (manager->request.offline) return OFFLINE;
    const Limits *limits = &manager->limits;
    const char *terminal = getenv("TERM");
    bool shows_progress = !manager->request.quiet && isatty(STDERR_FILENO) && !(terminal && is_word(terminal, "dumb"));
    Outcome outcome = capture(manager,
                              COMMAND(own_program(manager), "download", url, staging->archive,
                                      decimal(manager, limits->megabytes), decimal(manager, limits->patient_seconds),
                                      decimal(manager, limits->total_seconds), shows_progress ? "progress" : "quiet"),
                              NULL);
    if (!outcome.has_succeeded) return outcome.output;
    *found = (Fingerprint){.sha256 = outcome.output};
    return NULL;
}

const char *transfer_unpack(const Manager *manager, const Staging *staging) {
    if (!folder_remove(staging->content) || mkdir(staging->content, 0777) != 0) return strerror(errno);
    const char *limit = decimal(manager, manager->limits.megabytes * UNPACKED_PER_DOWNLOADED_BYTE);
    Outcome outcome =
        capture(manager, COMMAND(own_program(manager), "unpack", staging->archive, staging->content, limit), NULL);
    return outcome.has_succeeded ? NULL : outcome.output;
}

static void prepare_for_git(const Manager *manager) {
    // Within a hook, these name the user's own repository.
    static const char *const foreign[] = {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY",
                                          "GIT_COMMON_DIR"};
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++) unsetenv(foreign[i]);
    setenv("GIT_ALLOW_PROTOCOL", "https:http:ssh:git:file", 0); // others run a command
    setenv("GIT_TERMINAL_PROMPT", "0", 1);
    setenv("GIT_HTTP_LOW_SPEED_LIMIT", "100", 0);
    setenv("GIT_HTTP_LOW_SPEED_TIME", decimal(manager, manager->limits.patient_seconds), 0);
    setenv("LC_ALL", "C", 1);
    rlim_t bytes = (rlim_t)manager->limits.megabytes * MEGABYTE;
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, bytes});
    alarm((unsigned)manager->limits.total_seconds);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
}

static const char *git_fault(const Manager *manager, Outcome outcome) {
    if (outcome.signal_number == SIGALRM) return "it timed out; CCURRY_DOWNLOAD_TIMEOUT sets the seconds to wait";
    if (outcome.signal_number == SIGXFSZ || strstr(outcome.output, "invalid index-pack output"))
        return arena_format(manager->arena,
                            "it is damaged, or larger than %ld MB; CCURRY_DOWNLOAD_LIMIT sets that limit",
                            manager->limits.megabytes);
    return outcome.output;
}

const char *transfer_from_git(const Manager *manager, const Staging *staging, GitAddress address, Fingerprint *found) {
    Arena *arena = manager->arena;
    if (*address.repository == '-' || *address.revision == '-') return "an address or a revision cannot start with `-`";
    if (manager->request.offline) return OFFLINE;
    const char *repository = staging->repository;
    folder_remove(repository);
    Outcome cloned = capture(
        manager,
        COMMAND("git", "clone", "--quiet", "--bare", "--no-local", "--template=", "--", address.repository, repository),
        prepare_for_git);
    if (!cloned.has_succeeded) return git_fault(manager, cloned);
    const char *revision = arena_format(arena, "%s^{commit}", address.revision);
    Outcome commit = capture(manager,
                             COMMAND("git", "--git-dir", repository, "-c", "core.warnAmbiguousRefs=false", "rev-parse",
                                     "--quiet", "--verify", revision),
                             prepare_for_git);
    if (!commit.has_succeeded || !is_commit(commit.output))
        return arena_format(arena, "the repository has no `%s`", address.revision);
    Outcome packed = capture(
        manager,
        COMMAND("git", "--git-dir", repository, "archive", "--format=tar", "--output", staging->archive, commit.output),
        prepare_for_git);
    if (!packed.has_succeeded) return git_fault(manager, packed);
    *found = (Fingerprint){.commit = commit.output};
    return NULL;
}
