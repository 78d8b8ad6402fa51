// repl.c: takes inputs from the command line and then from standard input, until `:quit` or the end.
#include "driver/repl/repl.h"

#include "config.h"
#include "driver/repl/terminal.h"

#include <stdlib.h>
#include <string.h>

#define CONTINUATION_PROMPT "| "

static bool is_alone(const Text *line, const char *mark) {
    return strcmp(trimmed(line->arena, text_string(line)), mark) == 0;
}

static ReadResult read_block(Terminal *terminal, Text *input) {
    text_truncate(input, 0);
    for (;;) {
        Text line = text_new(input->arena);
        ReadResult result = terminal_read(terminal, CONTINUATION_PROMPT, &line);
        if (result == READ_END) report_error("the input ends before the `:}` that closes `:{`");
        if (result != READ_LINE || is_alone(&line, ":}")) return result;
        if (input->length > 0) text_append_char(input, '\n');
        text_append_bytes(input, text_string(&line), line.length);
    }
}

// `\\` is an operator.
static bool is_continued(const Text *input) {
    const char *text = text_string(input);
    size_t length = input->length;
    return length > 0 && text[length - 1] == '\\' && (length == 1 || text[length - 2] != '\\');
}

static ReadResult read_input(Terminal *terminal, const char *prompt, Text *input) {
    ReadResult result = terminal_read(terminal, prompt, input);
    if (result == READ_LINE && is_alone(input, ":{")) return read_block(terminal, input);
    while (result == READ_LINE && is_continued(input)) {
        input->bytes[input->length - 1] = '\n';
        result = terminal_read(terminal, CONTINUATION_PROMPT, input);
        if (result == READ_END) report_error("the input ends after a `\\` that continues its line");
    }
    return result;
}

static Status perform(Session *session, const char *input) {
    take_interrupt();
    Status status = session_perform(session, input);
    if (take_interrupt()) fputs("\nInterrupted.\n", stderr);
    return status;
}

// Says whether there was any input.
static bool converse(Session *session, Terminal *terminal) {
    // A goal that reads a line must leave the commands after it.
    if (!terminal_is_interactive(terminal)) setenv("CCURRY_SHARED_INPUT", "1", 1);
    bool has_input = false;
    for (ReadResult result = READ_LINE; result != READ_END && !session->has_quit;) {
        Arena arena = {0};
        Text input = text_new(&arena);
        const char *prompt = arena_format(&arena, "%s> ", session_module_name(session));
        result = read_input(terminal, prompt, &input);
        if (result == READ_LINE && session->settings.echo && !terminal_is_interactive(terminal)) {
            printf("%s%s\n", prompt, text_string(&input));
            fflush(stdout);
        }
        if (result == READ_LINE && strlen(text_string(&input)) < input.length)
            report_error("this input has a NUL byte; if it is a file in UTF-16, save it as UTF-8");
        else if (result == READ_LINE)
            perform(session, text_string(&input));
        has_input |= result == READ_LINE;
        arena_free(&arena);
    }
    return has_input;
}

static bool is_quit(const char *command) { return has_prefix(command, ":q"); }

// Gives the status of the first that fails. The commands after a failed `:load` would only add noise.
static Status perform_arguments(Session *session, Words commands) {
    Status first_failure = STATUS_SUCCESS;
    for (size_t i = 0; i < commands.count && !session->has_quit; i++) {
        if (session->load_has_failed && !is_quit(commands.items[i])) continue;
        Status status = perform(session, commands.items[i]);
        if (first_failure == STATUS_SUCCESS) first_failure = status;
    }
    return first_failure;
}

static void greet(const Session *session) {
    if (!session->arguments.quiet) puts("ccurry " CCURRY_VERSION ". Type :help for the commands, and :quit to leave.");
    fflush(stdout);
}

// The Prelude's scope comes first, so that there is something to stay in if the file has errors.
static bool start(Session *session) {
    settings_start(session);
    if (session_load(session, false) != STATUS_SUCCESS) return false;
    Project *project = session->loaded->workspace.project;
    Words files = session->arguments.files;
    if (files.count == 0 && project->package) report_diagnostics(&project->package_faults);
    if (files.count == 0) return true;
    session->requested = files.items[0];
    session_load(session, false);
    return true;
}

static Status run(Session *session, Terminal *terminal) {
    const Arguments *arguments = &session->arguments;
    bool is_interactive = terminal_is_interactive(terminal);
    if (is_interactive && arguments->repl_commands.count == 0) greet(session);
    catch_interrupts();
    if (!start(session)) return STATUS_ERROR;
    Status status = perform_arguments(session, arguments->repl_commands);
    if (!session->has_quit) {
        bool has_input = converse(session, terminal);
        if (is_interactive) return STATUS_SUCCESS;
        if (!has_input && arguments->is_bare) {
            report_error("no command is given; `ccurry --help` shows the usage");
            return STATUS_USAGE;
        }
    }
    return session->load_has_failed ? STATUS_ERROR : status;
}

Status repl_command(Arena *arena, Installation *installation, const Arguments *arguments) {
    Session session = {.arena = arena, .installation = installation, .arguments = *arguments};
    Terminal *terminal = terminal_open(&session);
    Status status = run(&session, terminal);
    terminal_close(terminal);
    session_free(&session);
    return status;
}
