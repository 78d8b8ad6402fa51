// launch.c: starts a compiled program with its run-time options.
#include "driver/launch.h"

#include "driver/system/files.h"
#include "driver/system/process.h"
#include "driver/system/report.h"
#include "runtime/system/options.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

const char *run_options_text(Arena *arena, Words options) {
    Text text = text_new(arena);
    for (size_t i = 0; i < options.count; i++) {
        if (i > 0) text_append_char(&text, ' ');
        for (const char *byte = options.items[i]; *byte; byte++) {
            if (*byte == '\\' || isspace((unsigned char)*byte)) text_append_char(&text, '\\');
            text_append_char(&text, *byte);
        }
    }
    return text_string(&text);
}

bool launch_check_options(Words run_options) {
    Arena arena = {0};
    RunOptions options = {0};
    bool is_valid = run_options_read(&options, NULL, run_options_text(&arena, run_options));
    arena_free(&arena);
    return is_valid ||
           report_error("%s%s", getenv(USER_OPTIONS_VARIABLE) ? "with " USER_OPTIONS_VARIABLE ": " : "", options.error);
}

// The program runs from memory, so it needs no writable folder, and no other build can take it away.
void launch_program(const Text *executable, Words command, Words run_options) {
    Arena *arena = executable->arena;
    setenv(LAUNCH_OPTIONS_VARIABLE, run_options_text(arena, run_options), 1);
    fflush(NULL);
    int descriptor = memfd_create(arena_format(arena, "%.100s", command.items[0]), MFD_CLOEXEC);
    if (descriptor >= 0 && descriptor_write(descriptor, executable->bytes, executable->length))
        fexecve(descriptor, process_vector(arena, command), environ);
    report_error("cannot start the program: %s", strerror(errno));
    if (descriptor >= 0) close(descriptor);
}
