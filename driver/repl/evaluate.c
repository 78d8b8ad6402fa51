// evaluate.c: runs a goal from the prompt. It gets a process of its own, so nothing that it does can harm the session.
#include "driver/repl/session.h"

#include "driver/launch.h"
#include "driver/output.h"
#include "driver/system/process.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

// A signal handler has no other way to reach them.
static volatile sig_atomic_t is_interrupted, running_goal;

// The terminal sends its signal to the goal as well; one from a process has to be passed on.
static void note_interrupt(int number, siginfo_t *origin, void *context) {
    (void)context;
    is_interrupted = true;
    if (running_goal > 0 && origin->si_code <= 0) kill(running_goal, number);
}

void catch_interrupts(void) {
    struct sigaction action = {.sa_sigaction = note_interrupt, .sa_flags = SA_SIGINFO};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGQUIT, &action, NULL);
}

bool take_interrupt(void) {
    bool was_interrupted = is_interrupted;
    is_interrupted = false;
    return was_interrupted;
}

typedef struct {
    long processor, elapsed; // in milliseconds
} Times;

static Times times_now(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long seconds = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec;
    return (Times){seconds * 1000 + (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1000,
                   now.tv_sec * 1000 + now.tv_nsec / 1000000};
}

// Ctrl-C waits while the process starts, so that it cannot fall between the two. Gives 0 if no goal was started.
static pid_t start_goal(const Text *executable, Words command, Words options) {
    sigset_t interrupts, before;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    pthread_sigmask(SIG_BLOCK, &interrupts, &before);
    pid_t child = is_interrupted ? -1 : process_fork_dependent();
    if (child < 0 && !is_interrupted) report_error("cannot start the goal: %s", strerror(errno));
    if (child == 0) signal(SIGINT, SIG_DFL);
    running_goal = child;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (child != 0) return child > 0 ? child : 0;
    launch_program(executable, command, options);
    _exit(STATUS_ERROR);
}

static Status run_goal(const Session *session, const Text *executable, Words command, Words options) {
    Times start = times_now();
    pid_t child = start_goal(executable, command, options);
    if (!child) return STATUS_ERROR;
    int number = 0, status = process_wait(child, &number);
    running_goal = 0;
    Times end = times_now();
    if (number && number != SIGINT) report_error("the goal was ended by a signal: %s", strsignal(number));
    if (session->settings.time)
        fprintf(stderr, "Execution time: %ld ms (elapsed: %ld ms)\n", end.processor - start.processor,
                end.elapsed - start.elapsed);
    return (Status)status;
}

static ProgramRequest request_for(const Session *session, Arena *arena, const char *expression) {
    return (ProgramRequest){
        .scope = session->loaded->scope,
        .goal = loaded_goal(session->loaded, arena, expression),
        .optimize = session->arguments.optimize,
    };
}

static Status evaluate(Session *session, Arena *arena, const char *expression, Words arguments) {
    Words options = settings_run_options(arena, &session->settings), command = {0};
    if (!launch_check_options(options)) return STATUS_USAGE;
    if (session->settings.show_type && command_type(session, arena, expression) != STATUS_SUCCESS) return STATUS_ERROR;
    ProgramRequest request = request_for(session, arena, expression);
    Text executable = text_new(arena);
    if (!program_build(&session->loaded->workspace, &request, &executable)) return STATUS_ERROR;
    VECTOR_PUSH(arena, &command, session_module_name(session));
    words_append(arena, &command, arguments);
    return run_goal(session, &executable, command, options);
}

Status command_eval(Session *session, Arena *arena, const char *expression) {
    if (!*expression) return status_of(report_error("`:eval` needs an expression"));
    return evaluate(session, arena, expression, session->arguments.program_arguments);
}

Status command_main(Session *session, Arena *arena, const char *arguments) {
    Words words = {0};
    words_split_quoted(arena, &words, arguments);
    return evaluate(session, arena, "main", words.count > 0 ? words : session->arguments.program_arguments);
}

Status command_save(Session *session, Arena *arena, const char *expression) {
    GoalSettings settings = session->settings;
    settings.interactive = false;
    ProgramRequest request = request_for(session, arena, *expression ? expression : "main");
    request.optimize = true;
    request.run_options = run_options_text(arena, settings_run_options(arena, &settings));
    const Unit *module = session->loaded->module;
    const char *path = module->is_in_file ? name_text(module->name) : "Main";
    if (!build_to_file(&session->loaded->workspace, &request, path)) return STATUS_ERROR;
    if (!session->arguments.quiet) fprintf(stderr, "Saved the executable %s.\n", path);
    return STATUS_SUCCESS;
}
