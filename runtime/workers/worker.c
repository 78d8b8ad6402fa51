#include "runtime/workers/worker.h"

#include "runtime/capsules/patience.h"
#include "runtime/io/stream.h"
#include "runtime/machine/limits.h"
#include "runtime/machine/outcome.h"
#include "runtime/machine/slices.h"
#include "runtime/observing/observers.h"
#include "runtime/search/search.h"
#include "runtime/search/tree_trace.h"
#include "runtime/system/program.h"
#include "runtime/workers/bytes.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

enum {
    VALUES_SENT_AT_ONCE = 64, // later ones wait for the next report
    MICROSECONDS_PER_TICK = 10000,
    LARGEST_BATCH = 32 * 1024,
    // The workers split only while they leave this much of the limit on memory to grow into.
    LIMIT_PER_USED = 2,
};

Board *worker_board;

static Seat *own_seat;
static Bytes outbox, printed, remarks;
static Figures figures_at_birth;

static void add_message(MessageKind kind, const void *bytes, size_t length) {
    static const uint64_t padding;
    bytes_add(&outbox, &(MessageHeader){kind, length}, sizeof(MessageHeader));
    bytes_add(&outbox, bytes, length);
    bytes_add(&outbox, &padding, board_message_size(length) - sizeof(MessageHeader) - length);
}

static void add_text(MessageKind kind, Bytes *text) {
    if (text->length > 0) add_message(kind, text->items, text->length);
    text->length = 0;
}

static void add_texts(void) {
    add_text(MESSAGE_OUTPUT, &printed);
    add_text(MESSAGE_REMARK, &remarks);
}

// The leader takes an exit without a last message for a death.
static void send_outbox(void) {
    for (size_t sent = 0; sent < outbox.length;) {
        ssize_t count = write(own_seat->writing, outbox.items + sent, outbox.length - sent);
        if (count < 0 && errno != EINTR) _exit(PROGRAM_STATUS_ERROR);
        if (count > 0) sent += (size_t)count;
    }
    outbox.length = 0;
}

static void post_figures(void) {
    Figures figures = stats_own_figures();
    for (size_t i = 0; i < FIGURE_COUNT; i++) own_seat->figures.of[i] = figures.of[i] - figures_at_birth.of[i];
}

static void send_value(const void *bytes, size_t length) {
    add_text(MESSAGE_REMARK, &remarks);
    add_message(MESSAGE_VALUE, bytes, length);
    if (++rt_outcome.values > VALUES_SENT_AT_ONCE && outbox.length < LARGEST_BATCH) return;
    post_figures();
    send_outbox();
}

void worker_send_value(const void *bytes, size_t length) {
    add_text(MESSAGE_OUTPUT, &printed);
    send_value(bytes, length);
}

void worker_send_printed_value(void) {
    send_value(printed.items, printed.length);
    printed.length = 0;
}

static size_t size_of_others(void) {
    size_t size = worker_board->leaders_growth;
    for (const Seat *seat = worker_board->seats; seat < worker_board->seats + worker_board->seat_count; seat++)
        if (seat != own_seat) size += seat->heap_size;
    return size;
}

void worker_report(void) {
    post_figures();
    add_texts();
    send_outbox();
    own_seat->heap_size = old_heap_own_size();
    old_heap_share_limit(size_of_others());
}

_Noreturn void worker_end_with(MessageKind kind, const void *bytes, size_t length) {
    output_flush_all();
    post_figures();
    add_texts();
    add_message(kind, bytes, length);
    send_outbox();
    _exit(0);
}

_Noreturn void worker_finish(void) {
    add_texts();
    if (rt_outcome.suspension) add_message(MESSAGE_SUSPENDED, rt_outcome.suspension, strlen(rt_outcome.suspension));
    if (rt_outcome.suspension || (rt_outcome.values == 0 && rt_outcome.last_failure)) outcome_explain();
    add_text(MESSAGE_EXPLAINED, &remarks);
    worker_end_with(MESSAGE_END, &(Ending){rt_outcome.is_circular, rt_outcome.is_cut_at_depth}, sizeof(Ending));
}

static void end_program(int status) { worker_end_with(MESSAGE_EXIT, &status, sizeof status); }

static Seat *free_seat(void) {
    for (Seat *seat = worker_board->seats; seat < worker_board->seats + worker_board->seat_count; seat++)
        if (!seat->is_taken) return seat;
    return NULL;
}

bool worker_may_split(void) {
    return free_seat() && size_of_others() + 2 * old_heap_own_size() <= old_heap_limit() / LIMIT_PER_USED;
}

Seat *worker_take_seat(void) {
    Seat *seat = free_seat();
    return seat && !atomic_exchange(&seat->is_taken, true) ? seat : NULL;
}

// The start

static void ask_for_collection(int ignored) {
    (void)ignored;
    rt.stack_limit = HEAP_COLLECTION_IS_DUE;
}

void worker_start_ticking(void) {
    struct timeval interval = {.tv_usec = MICROSECONDS_PER_TICK};
    output_handle_signal(SIGVTALRM, ask_for_collection);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){interval, interval}, NULL);
}

static ssize_t capture_bytes(void *text, const char *bytes, size_t length) {
    bytes_add(text, bytes, length);
    return (ssize_t)length;
}

// `standard` is glibc's variable, through which the runtime's messages and external functions print.
static void capture(Output *output, FILE **standard, Bytes *text) {
    FILE *file = fopencookie(text, "w", (cookie_io_functions_t){.write = capture_bytes});
    if (!file) _exit(PROGRAM_STATUS_ERROR);
    setvbuf(file, NULL, _IONBF, 0);
    output->file = *standard = file;
}

// Whatever draws, counts or prints on the side is the leader's business, and so is Ctrl-C.
static void leave_leaders_role(void) {
    signal(SIGINT, SIG_IGN);
    program_before_reports = end_program;
    output_standard.error = 0;
    output_standard.ending = NULL;
    capture(&output_standard, &stdout, &printed);
    capture(&output_messages, &stderr, &remarks);
    search_is_divided = true;
    slice_observer = NULL;
    tree_is_traced = false;
    observers = NULL;
    limits_watch_depth();
}

static void become_worker(Board *board, Seat *seat) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != board->leader) _exit(PROGRAM_STATUS_ERROR); // it has died before that call
    if (!worker_board) leave_leaders_role();
    worker_board = board;
    own_seat = seat;
    patience_share_warning(&board->has_warned_of_order);
    worker_start_ticking();
    figures_at_birth = stats_own_figures();
    for (Stream *stream = stream_standard_input(); stream; stream = open_streams_next(stream))
        stream->is_inherited = true;
}

// This is `fork` with two differences. A worker's copy becomes a child of the leader, which can thus wait for all
// workers, and whose death kills them all. And the kernel writes its number into the seat, so that the leader finds it
// even if both are killed at that moment. The first three arguments have this order on x86-64 and on AArch64.
static long copy_process(Seat *seat) {
    unsigned long flags = SIGCHLD | CLONE_PARENT_SETTID | (worker_board ? CLONE_PARENT : 0);
    return syscall(SYS_clone, flags, NULL, &seat->process, NULL, NULL);
}

// Nothing that is buffered may be written twice, and both processes need all of a text that is read lazily.
Birth worker_start(Board *board, Seat *seat) {
    lazy_text_finish_all();
    output_flush_all();
    if (worker_board) worker_report();
    seat->figures = (Figures){0};
    seat->heap_size = old_heap_own_size();
    long process = copy_process(seat);
    if (process < 0) {
        seat->heap_size = 0;
        return BIRTH_FAILED;
    }
    if (process > 0) return BIRTH_IN_OLD_PROCESS;
    become_worker(board, seat);
    return BIRTH_IN_NEW_WORKER;
}
