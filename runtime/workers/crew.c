#include "runtime/workers/crew.h"

#include "runtime/capsules/patience.h"
#include "runtime/ccurry.h"
#include "runtime/heap/format.h"
#include "runtime/machine/limits.h"
#include "runtime/machine/outcome.h"
#include "runtime/observing/interrupt.h"
#include "runtime/system/output.h"
#include "runtime/system/program.h"
#include "runtime/system/resources.h"
#include "runtime/workers/bytes.h"
#include "runtime/workers/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    READ_SIZE = 64 * 1024,
    // A death shows in no pipe, since all workers have all of them open. So the leader looks this often.
    MILLISECONDS_BETWEEN_LOOKS = 20,
};

typedef struct Inbox {
    Bytes bytes;
    size_t start; // of the first message that has not been handled
} Inbox;

static Crew *running_crews;

// Stopping

static void vacate(Seat *seat, int *status) {
    struct rusage usage = {0};
    while (wait4(seat->process, status, 0, &usage) < 0 && errno == EINTR) continue;
    stats_add_worker(&seat->figures, &usage);
    seat->process = 0;
    seat->heap_size = 0;
    seat->is_taken = false;
}

// Gives whether there was any. One that is being killed may still make a copy of itself.
static bool kill_workers(Board *board) {
    bool has_killed = false;
    for (Seat *seat = board->seats; seat < board->seats + board->seat_count; seat++) {
        pid_t process = seat->process;
        if (process > 0) kill(process, SIGKILL);
    }
    for (Seat *seat = board->seats; seat < board->seats + board->seat_count; seat++) {
        if (seat->process <= 0) continue;
        kill(seat->process, SIGKILL);
        vacate(seat, NULL);
        has_killed = true;
    }
    return has_killed;
}

static size_t board_size(size_t seat_count) { return sizeof(Board) + seat_count * sizeof(Seat); }

void crew_stop(Crew *crew) {
    Board *board = crew->board;
    if (!board) return;
    while (kill_workers(board)) continue;
    for (size_t i = 0; i < board->seat_count; i++) {
        if (board->seats[i].reading > 0) close(board->seats[i].reading);
        if (board->seats[i].writing > 0) close(board->seats[i].writing);
        free(crew->inboxes[i].bytes.items);
    }
    munmap(board, board_size(board->seat_count));
    crew->board = NULL;
    if (crew->has_grace) limits_end_grace();
    Crew **link = &running_crews;
    while (*link != crew) link = &(*link)->next;
    *link = crew->next;
}

static void stop_all(void) {
    while (running_crews) crew_stop(running_crews);
}

static void stop_all_at_exit(int status) {
    (void)status;
    stop_all();
}

// Starting

static size_t wanted_seats(void) {
    if (rt_options.jobs != RUN_OPTIONS_AUTOMATIC) return rt_options.jobs > 0 ? rt_options.jobs : 1;
    cpu_set_t cores;
    long count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : sysconf(_SC_NPROCESSORS_ONLN);
    if (count < 1) return 1;
    return count < RUN_OPTIONS_MOST_JOBS ? (size_t)count : RUN_OPTIONS_MOST_JOBS;
}

static bool open_pipes(Board *board) {
    for (Seat *seat = board->seats; seat < board->seats + board->seat_count; seat++) {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) != 0) return false;
        seat->reading = ends[0];
        seat->writing = ends[1];
        fcntl(seat->reading, F_SETFL, O_NONBLOCK);
    }
    return true;
}

Birth crew_start(Crew *crew) {
    size_t seat_count = wanted_seats();
    crew->inboxes = curry_allocate(seat_count * sizeof(Inbox));
    Board *board = mmap(NULL, board_size(seat_count), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (board == MAP_FAILED) return BIRTH_FAILED;
    board->leader = getpid();
    board->seat_count = seat_count;
    board->seats[0].is_taken = true;
    crew->board = board;
    crew->next = running_crews;
    running_crews = crew;
    if (crew->has_grace) limits_begin_grace();
    patience_expect_copies();
    program_before_reports = stop_all_at_exit;
    signal(SIGCHLD, SIG_DFL); // if it is inherited as ignored, no child's status can be had
    Birth birth = open_pipes(board) ? worker_start(board, &board->seats[0]) : BIRTH_FAILED;
    crew->heap_size_at_start = old_heap_own_size();
    if (birth == BIRTH_FAILED) {
        int error = errno;
        crew_stop(crew);
        errno = error;
    }
    return birth;
}

// Receiving

// Gives whether there was anything to read.
static bool fill(Inbox *inbox, int descriptor) {
    Bytes *bytes = &inbox->bytes;
    if (inbox->start > 0) {
        bytes->length -= inbox->start;
        memmove(bytes->items, bytes->items + inbox->start, bytes->length);
        inbox->start = 0;
    }
    ssize_t count = read(descriptor, bytes_reserve(bytes, READ_SIZE), READ_SIZE);
    if (count > 0) bytes->length += (size_t)count;
    return count > 0;
}

static bool has_exited(pid_t process) {
    siginfo_t details = {0};
    return process > 0 &&
           (waitid(P_PID, (id_t)process, &details, WEXITED | WNOHANG | WNOWAIT) != 0 || details.si_pid != 0);
}

static _Noreturn void report_death(Seat *seat) {
    int status = 0;
    vacate(seat, &status);
    const char *cause = WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                            : format_text("it exited with the status %d", WEXITSTATUS(status));
    program_fatal("a worker of the search has died (%s), so values would be missing", cause);
}

static bool is_past_deadline(Crew *crew) {
    if (crew->has_grace && limits_time_is_up()) return rt_outcome.is_cut_at_time = true;
    return crew->deadline > 0 && resources_clock_seconds() >= crew->deadline;
}

// No inbox has a whole message. After the deadline, this takes a last look at what has arrived.
static void await_bytes(Crew *crew) {
    Board *board = crew->board;
    outcome_flush_values();
    size_t heap_size = old_heap_own_size();
    board->leaders_growth = heap_size > crew->heap_size_at_start ? heap_size - crew->heap_size_at_start : 0;
    crew->is_late = is_past_deadline(crew);
    struct pollfd polled[board->seat_count];
    for (size_t i = 0; i < board->seat_count; i++)
        polled[i] = (struct pollfd){.fd = board->seats[i].reading, .events = POLLIN};
    poll(polled, board->seat_count, crew->is_late ? 0 : MILLISECONDS_BETWEEN_LOOKS);
    interrupt_check_while_waiting(stop_all);
    limits_check_time();
    for (size_t i = 0; i < board->seat_count; i++) {
        Seat *seat = &board->seats[i];
        if (polled[i].revents != 0)
            fill(&crew->inboxes[i], seat->reading);
        else if (has_exited(seat->process) && !fill(&crew->inboxes[i], seat->reading))
            report_death(seat);
    }
}

// NULL if it has no whole one.
static const MessageHeader *take_message(Inbox *inbox) {
    size_t available = inbox->bytes.length - inbox->start;
    if (available < sizeof(MessageHeader)) return NULL;
    const MessageHeader *header = (const MessageHeader *)(inbox->bytes.items + inbox->start);
    if (available < board_message_size(header->length)) return NULL;
    inbox->start += board_message_size(header->length);
    return header;
}

// The run says at its end that it was cut, even if the action handles that.
static void note_ending(Crew *crew, const Ending *ending) {
    crew->ending.is_circular |= ending->is_circular;
    crew->ending.is_cut_at_depth |= ending->is_cut_at_depth;
    rt_outcome.is_cut_at_depth |= ending->is_cut_at_depth;
}

// For one that is no report. A suspension is followed by its explanation, which no later one replaces.
static void handle_message(Crew *crew, Seat *seat, const MessageHeader *header) {
    const char *bytes = (const char *)(header + 1);
    int length = (int)header->length;
    switch ((MessageKind)header->kind) {
    case MESSAGE_VALUE:
    case MESSAGE_ERROR: break;
    case MESSAGE_OUTPUT: output_write(&output_standard, bytes, header->length); break;
    case MESSAGE_REMARK: output_write(&output_messages, bytes, header->length); break;
    case MESSAGE_EXIT: curry_exit(*(const int *)bytes);
    case MESSAGE_SUSPENDED:
        if (crew->suspension) break;
        crew->suspension = format_text("%.*s", length, bytes);
        crew->explanation = NULL;
        break;
    case MESSAGE_EXPLAINED:
        if (!crew->suspension || !crew->explanation) crew->explanation = format_text("%.*s", length, bytes);
        break;
    case MESSAGE_END:
        note_ending(crew, (const Ending *)bytes);
        vacate(seat, NULL);
        break;
    }
}

static bool has_workers(const Board *board) {
    for (size_t i = 0; i < board->seat_count; i++)
        if (board->seats[i].is_taken) return true;
    return false;
}

// Each inbox is emptied before any is filled again, so no worker's values hold up those of another.
Report crew_receive(Crew *crew) {
    for (;; await_bytes(crew)) {
        for (size_t i = 0; i < crew->board->seat_count; i++) {
            for (const MessageHeader *header; (header = take_message(&crew->inboxes[i]));) {
                if (header->kind == MESSAGE_VALUE || header->kind == MESSAGE_ERROR)
                    return (Report){header->kind == MESSAGE_VALUE ? REPORT_VALUE : REPORT_ERROR,
                                    (const char *)(header + 1), header->length};
                handle_message(crew, &crew->board->seats[i], header);
            }
        }
        if (!has_workers(crew->board)) return (Report){.kind = REPORT_DONE};
        if (crew->is_late) return (Report){.kind = REPORT_LATE};
    }
}
