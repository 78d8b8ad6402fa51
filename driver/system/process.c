// process.c: running other programs.
#include "driver/system/process.h"

#include "driver/system/files.h"
#include "driver/system/report.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

size_t processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

char *const *process_vector(Arena *arena, Words words) {
    char **vector = ARENA_ARRAY(arena, char *, words.count + 1);
    for (size_t i = 0; i < words.count; i++) vector[i] = (char *)words.items[i];
    return vector;
}

pid_t process_fork_dependent(void) {
    fflush(NULL);
    pid_t parent = getpid(), child = fork();
    if (child == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() != parent) _exit(STATUS_ERROR);
    return child;
}

int process_wait(pid_t child, int *signal_number) {
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR) return STATUS_ERROR;
    if (signal_number) *signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

void process_signal_tree(Arena *arena, pid_t child, int signal_number) {
    Text list = text_new(arena);
    Words children = {0};
    if (file_read(arena_format(arena, "/proc/%d/task/%d/children", child, child), &list))
        words_split(arena, &children, text_string(&list), WHITE_SPACE);
    for (size_t i = 0; i < children.count; i++) {
        pid_t descendant = (pid_t)strtol(children.items[i], NULL, 10);
        if (descendant > 0) process_signal_tree(arena, descendant, signal_number);
    }
    kill(child, signal_number);
}

int process_run(Arena *arena, Words command, const char *folder) {
    return process_run_with(arena, command, folder, (Words){0});
}

int process_run_with(Arena *arena, Words command, const char *folder, Words settings) {
    char *const *vector = process_vector(arena, command);
    fflush(NULL);
    pid_t child = fork();
    if (child > 0) return process_wait(child, NULL);
    for (size_t i = 0; child == 0 && i < settings.count; i++) putenv((char *)settings.items[i]);
    if (child == 0 && (!folder || chdir(folder) == 0)) execvp(vector[0], vector);
    report_error("cannot start `%s`: %s", vector[0], strerror(errno));
    if (child == 0) _exit(STATUS_ERROR);
    return STATUS_ERROR;
}
