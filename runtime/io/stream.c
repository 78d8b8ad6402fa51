// stream.c: making streams, and their errors.
#include "runtime/io/stream.h"

#include "runtime/system/program.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

Stream *stream_standard_input(void) {
    static Stream stream = {.name = "standard input", .input = STDIN_FILENO};
    return &stream;
}

Stream *stream_standard_output(void) {
    static Stream stream = {.name = "standard output", .output = &output_standard, .input = NO_DESCRIPTOR};
    return &stream;
}

Stream *stream_standard_error(void) {
    static Stream stream = {.name = "standard error", .output = &output_messages, .input = NO_DESCRIPTOR};
    return &stream;
}

Stream *stream_new(const char *name, int input, int output) {
    Stream *stream = curry_allocate(sizeof *stream);
    stream->name = name;
    stream->input = input;
    stream->output = output == NO_DESCRIPTOR ? NULL : curry_allocate(sizeof(Output));
    if (stream->output && !output_open(stream->output, name, output))
        program_fatal("%s: cannot write: %s", name, strerror(errno));
    open_streams_add(stream);
    return stream;
}

CurryValue stream_raise_not_open(const Stream *stream, const char *direction) {
    return curry_raise(CURRY_IO_ERROR, "%s: the handle is not open for %s", stream->name, direction);
}
