// stack.c: a thread with a stack of our own, whatever `ulimit -s` says.
#include "driver/system/stack.h"

#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/resource.h>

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

int with_large_stack(int (*work)(void *), void *argument) {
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
