// stream.c: making streams, and their errors.
#include "runtime/library/stream.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

Stream *stream_standard_input(void) {
    static Stream stream = {.name = "standard input", .input = STDIN_FILENO};
    return &stream;
}

// `stdout` and `stderr` are no constants, so their streams are set up at the first use.
static Stream *standard_stream(Stream *stream, const char *name, FILE *output) {
    if (!stream->name) *stream = (Stream){.name = name, .output = output, .input = NO_DESCRIPTOR};
    return stream;
}

Stream *stream_standard_output(void) {
    static Stream stream;
    return standard_stream(&stream, "standard output", stdout);
}

Stream *stream_standard_error(void) {
    static Stream stream;
    return standard_stream(&stream, "standard error", stderr);
}

Stream *stream_new(const char *name, int input, int output) {
    Stream *stream = curry_allocate(sizeof *stream);
    stream->name = name;
    stream->input = input;
    stream->output = output == NO_DESCRIPTOR ? NULL : fdopen(output, "w");
    return stream;
}

CurryValue raise_system_error(const char *name, const char *verb) {
    return curry_raise(CURRY_IO_ERROR, "%s: cannot %s: %s", name, verb, strerror(errno));
}

CurryValue stream_raise_not_open(const Stream *stream, const char *direction) {
    return curry_raise(CURRY_IO_ERROR, "%s: the handle is not open for %s", stream->name, direction);
}
