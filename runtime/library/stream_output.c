// stream_output.c: writing text to a stream.
#include "runtime/library/stream.h"

enum { LONGEST_CHARACTER = 4, BATCH_SIZE = 1024 };

static size_t encode(uint32_t character, char *out) {
    static const unsigned char lead_marks[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (character >= 0xD800 && character <= 0xDFFF) character = 0xFFFD; // UTF-8 has no surrogates
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6) out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead_marks[length] | character);
    return length;
}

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
    char bytes[LONGEST_CHARACTER];
    size_t length = encode(curry_to_char(character), bytes);
    return write_bytes(stream, bytes, length, curry_unit());
}

CurryValue stream_write_evaluated(Stream *stream, CurryValue first, CurryValue rest) {
    char bytes[BATCH_SIZE + LONGEST_CHARACTER];
    size_t length = encode(curry_to_char(first), bytes);
    while (length < BATCH_SIZE && curry_kind(rest) == CURRY_CONSTRUCTED && !curry_is_nil(rest)) {
        CurryValue character = curry_field(rest, 0);
        if (curry_kind(character) != CURRY_CHAR) break;
        length += encode(curry_to_char(character), bytes + length);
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
