// process.c: the primitives of System.Process and System.IOExts, of the packages `process` and `io-extra`.
#include "runtime/io/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { STANDARD_STREAMS = 3, SIGNAL_STATUS_BASE = 128, EXIT_STATUS_MASK = 0xFF };

// The first `count` standard streams of the shell become `descriptors`. The signals in `restored` get their default
// action there. On failure it gives -1 and sets `errno`.
static pid_t spawn_shell(char *command, const int *descriptors, int count, sigset_t restored) {
    signal(SIGCHLD, SIG_DFL); // if it is inherited as ignored, no child's status can be had
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < count; i++) posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    // The runtime ignores these signals, which a child would inherit.
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    pid_t child;
    int error = posix_spawn(&child, "/bin/sh", &actions, &attributes, (char *[]){"sh", "-c", command, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    return error == 0 ? child : -1;
}

static CurryValue raise_nul_in_command(void) {
    return curry_raise(CURRY_IO_ERROR, "cannot run a command that holds a NUL");
}

// The terminal sends these to the command too, which decides what they mean.
static const int keyboard_signals[] = {SIGINT, SIGQUIT};
enum { KEYBOARD_SIGNALS = sizeof keyboard_signals / sizeof *keyboard_signals };

// Gives those that were not ignored before.
static sigset_t ignore_keyboard(struct sigaction *before) {
    sigset_t changed;
    sigemptyset(&changed);
    for (size_t i = 0; i < KEYBOARD_SIGNALS; i++) {
        sigaction(keyboard_signals[i], &(struct sigaction){.sa_handler = SIG_IGN}, &before[i]);
        if (before[i].sa_handler != SIG_IGN) sigaddset(&changed, keyboard_signals[i]);
    }
    return changed;
}

static CurryValue exit_status_of(pid_t child, const char *command) {
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR) return system_name_raise_error(command, "wait for the command");
    return curry_int(WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS_BASE + WTERMSIG(status));
}

CurryValue System_Process_prim_system(CurryValue text) {
    char *command = system_name_bytes(text);
    if (!command) return raise_nul_in_command();
    output_flush_all();
    struct sigaction before[KEYBOARD_SIGNALS];
    pid_t child = spawn_shell(command, NULL, 0, ignore_keyboard(before));
    CurryValue status =
        child < 0 ? system_name_raise_error(command, "run the command") : exit_status_of(child, command);
    for (size_t i = 0; i < KEYBOARD_SIGNALS; i++) sigaction(keyboard_signals[i], &before[i], NULL);
    output_adapt_standard_streams();
    return status;
}

CurryValue System_Process_getPID(void) { return curry_int(getpid()); }

CurryValue System_Process_prim_exitWith(CurryValue status) {
    curry_exit((int)(curry_to_long(status) & EXIT_STATUS_MASK));
}

CurryValue System_Process_prim_sleep(CurryValue seconds) {
    output_flush(&output_standard);
    struct timespec left = {.tv_sec = curry_to_long(seconds)};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) continue;
    return curry_unit();
}

typedef struct Child {
    pid_t id;
    struct Child *next;
} Child;

// Nothing waits for a command on pipes, so each start of one removes those that have ended.
static void remember_child(pid_t id) {
    static Child *children;
    for (Child **link = &children; *link;) {
        if (waitpid((*link)->id, NULL, WNOHANG) != 0)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
    Child *child = curry_allocate(sizeof *child);
    *child = (Child){.id = id, .next = children};
    children = child;
}

static bool open_pipe(int ends[2]) {
    return pipe2(ends, O_CLOEXEC) == 0 || (lazy_text_yield_descriptors() && pipe2(ends, O_CLOEXEC) == 0);
}

// Starts a command with pipes for its first `count` standard streams, and puts our ends of them into `ours`.
static bool spawn_on_pipes(char *command, int *ours, int count) {
    output_flush_all();
    int theirs[STANDARD_STREAMS], opened = 0;
    for (int ends[2]; opened < count && open_pipe(ends); opened++) {
        theirs[opened] = ends[opened != STDIN_FILENO];
        ours[opened] = ends[opened == STDIN_FILENO];
    }
    sigset_t none;
    sigemptyset(&none);
    pid_t child = opened == count ? spawn_shell(command, theirs, count, none) : -1;
    for (int i = 0; i < opened; i++) {
        close(theirs[i]);
        if (child < 0) close(ours[i]);
    }
    if (child < 0) return false;
    remember_child(child);
    fcntl(ours[STDIN_FILENO], F_SETFL, O_NONBLOCK); // so that writing goes through `stream_await`
    return true;
}

// `errors` may be NULL.
static CurryValue handle_to_command(Stream *stream, Stream *output, Stream *errors) {
    stream->has_peer = true;
    stream->command_outputs[0] = output;
    stream->command_outputs[1] = errors;
    return curry_pointer(stream);
}

static CurryValue start_with_three_handles(CurryValue text, CurryValue unused) {
    (void)unused;
    char *command = system_name_bytes(text);
    if (!command) return raise_nul_in_command();
    int ends[STANDARD_STREAMS];
    if (!spawn_on_pipes(command, ends, STANDARD_STREAMS)) return system_name_raise_error(command, "run the command");
    Stream *input = stream_new(command, NO_DESCRIPTOR, ends[STDIN_FILENO]);
    Stream *output = stream_new(command, ends[STDOUT_FILENO], NO_DESCRIPTOR);
    Stream *errors = stream_new(command, ends[STDERR_FILENO], NO_DESCRIPTOR);
    CurryValue handles[STANDARD_STREAMS] = {
        handle_to_command(input, output, errors),
        handle_to_command(output, output, errors),
        handle_to_command(errors, output, errors),
    };
    return curry_tuple(STANDARD_STREAMS, handles);
}

CurryValue System_IOExts_prim_execCmd(CurryValue text) {
    return open_streams_with_room(start_with_three_handles, text, curry_unit());
}

static CurryValue start_with_one_handle(CurryValue text, CurryValue unused) {
    (void)unused;
    char *command = system_name_bytes(text);
    if (!command) return raise_nul_in_command();
    int ends[2];
    if (!spawn_on_pipes(command, ends, 2)) return system_name_raise_error(command, "run the command");
    Stream *stream = stream_new(command, ends[STDOUT_FILENO], ends[STDIN_FILENO]);
    return handle_to_command(stream, stream, NULL);
}

CurryValue System_IOExts_prim_connectToCmd(CurryValue text) {
    return open_streams_with_room(start_with_one_handle, text, curry_unit());
}
