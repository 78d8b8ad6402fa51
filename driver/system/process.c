// process.c: running other programs, and the compiler's own stack.
#include "driver/system/process.h"

#include "driver/system/files.h"
#include "driver/system/report.h"

#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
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
    char *const *vector = process_vector(arena, command);
    fflush(NULL);
    pid_t child = fork();
    if (child > 0) return process_wait(child, NULL);
    if (child == 0 && (!folder || chdir(folder) == 0)) execvp(vector[0], vector);
    report_error("cannot start `%s`: %s", vector[0], strerror(errno));
    if (child == 0) _exit(STATUS_ERROR);
    return STATUS_ERROR;
}

enum { LARGE_STACK_SIZE = 1 << 30, GUARD_SIZE = 1 << 20 };

typedef struct {
    int (*work)(void *);
    void *argument;
    sigset_t mask;
    int result;
} Work;

static void *start_work(void *data) {
    Work *work = data;
    pthread_sigmask(SIG_SETMASK, &work->mask, NULL);
    work->result = work->work(work->argument);
    return NULL;
}

// Under a limit on the address space, most of it is left to the heap.
static size_t stack_size(void) {
    struct rlimit limit;
    bool is_tight = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 4 < LARGE_STACK_SIZE;
    return is_tight ? limit.rlim_cur / 4 / GUARD_SIZE * GUARD_SIZE : LARGE_STACK_SIZE;
}

// The waiting thread blocks every signal, so the working one behaves as if it were alone.
static bool work_in_thread(Work *work, void *stack, size_t size) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &work->mask);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_t thread;
    bool has_run = pthread_attr_setstack(&attributes, stack, size) == 0 &&
                   pthread_create(&thread, &attributes, start_work, work) == 0 && pthread_join(thread, NULL) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &work->mask, NULL);
    return has_run;
}

int process_with_large_stack(int (*work)(void *), void *argument) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // a thread's own heap would grow by a system call for every few pages
#endif
    size_t size = stack_size();
    char *stack = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED) return work(argument);
    mprotect(stack, GUARD_SIZE, PROT_NONE);
    Work task = {.work = work, .argument = argument};
    bool has_run = work_in_thread(&task, stack + GUARD_SIZE, size);
    munmap(stack, GUARD_SIZE + size);
    return has_run ? task.result : work(argument);
}
