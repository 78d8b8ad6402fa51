// stream_output.c: writing text to a stream.
#include "runtime/library/stream.h"
#include "runtime/library/values.h"
#include "runtime/system/utf8.h"

enum { BATCH_SIZE = 1024 };

// The failure may be that of a flush before reading or before a command.
static CurryValue check(Output *output) {
    return output_take_error(output) ? system_name_raise_error(output->name, "write") : curry_unit();
}

static CurryValue write_bytes(Stream *stream, const char *bytes, size_t length) {
    if (!stream->output) return stream_raise_not_open(stream, "writing");
    output_write(stream->output, bytes, length);
    return check(stream->output);
}

CurryValue stream_write_char(Stream *stream, CurryValue character) {
    char bytes[UTF8_LONGEST];
    return write_bytes(stream, bytes, utf8_write(curry_to_char(character), bytes));
}

CurryValue stream_write_evaluated(Stream *stream, CurryValue first, CurryValue rest) {
    char bytes[BATCH_SIZE + UTF8_LONGEST];
    size_t length = utf8_write(curry_to_char(first), bytes);
    while (length < BATCH_SIZE && is_cons(rest)) {
        CurryValue character = curry_field(rest, 0);
        if (curry_kind(character) != CURRY_CHAR) break;
        length += utf8_write(curry_to_char(character), bytes + length);
        rest = curry_field(rest, 1);
    }
    return write_bytes(stream, bytes, length) ? rest : 0;
}

CurryValue stream_flush(Stream *stream) {
    if (!stream->output) return stream_raise_not_open(stream, "writing");
    output_flush(stream->output);
    return check(stream->output);
}

CurryValue stream_close_output(Stream *stream) {
    Output *output = stream->output;
    if (!output) return curry_unit();
    stream->output = NULL;
    output_close(output);
    return check(output);
}
