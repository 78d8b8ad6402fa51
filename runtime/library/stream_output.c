// stream_output.c: writing text to a stream.
#include "runtime/library/stream.h"
#include "runtime/library/utf8.h"

enum { BATCH_SIZE = 1024 };

// The error is reported here, so it is cleared for the check when the program ends.
static CurryValue raise_write_error(const Stream *stream) {
    clearerr(stream->output);
    return raise_system_error(stream->name, "write");
}

static CurryValue write_bytes(Stream *stream, const char *bytes, size_t length, CurryValue result) {
    if (!stream->output) return stream_raise_not_open(stream, "writing");
    if (stream->output == stderr) fflush(stdout); // keeps the order where both lead to one place
    bool written = length == 1 ? putc_unlocked(bytes[0], stream->output) != EOF
                               : fwrite_unlocked(bytes, 1, length, stream->output) == length;
    return written ? result : raise_write_error(stream);
}

CurryValue stream_write_char(Stream *stream, CurryValue character) {
    char bytes[UTF8_LONGEST];
    size_t length = utf8_write(curry_to_char(character), bytes);
    return write_bytes(stream, bytes, length, curry_unit());
}

CurryValue stream_write_evaluated(Stream *stream, CurryValue first, CurryValue rest) {
    char bytes[BATCH_SIZE + UTF8_LONGEST];
    size_t length = utf8_write(curry_to_char(first), bytes);
    while (length < BATCH_SIZE && curry_kind(rest) == CURRY_CONSTRUCTED && !curry_is_nil(rest)) {
        CurryValue character = curry_field(rest, 0);
        if (curry_kind(character) != CURRY_CHAR) break;
        length += utf8_write(curry_to_char(character), bytes + length);
        rest = curry_field(rest, 1);
    }
    return write_bytes(stream, bytes, length, rest);
}

CurryValue stream_flush(Stream *stream) {
    if (!stream->output) return stream_raise_not_open(stream, "writing");
    return fflush(stream->output) == 0 ? curry_unit() : raise_write_error(stream);
}

CurryValue stream_close_output(Stream *stream) {
    FILE *output = stream->output;
    if (!output) return curry_unit();
    stream->output = NULL;
    // The runtime still needs the standard streams for results and messages.
    int status = output == stdout || output == stderr ? fflush(output) : fclose(output);
    return status == 0 ? curry_unit() : raise_system_error(stream->name, "write");
}
