// stream_input.c: reading characters and lines from a stream.
#include "runtime/heap/heap.h"
#include "runtime/io/stream.h"
#include "runtime/system/utf8.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 32 * 1024 };

bool stream_is_readable(const Stream *stream) { return stream->input != NO_DESCRIPTOR && !stream->last_chunk; }

size_t stream_buffered(const Stream *stream) { return stream->buffer.end - stream->buffer.start; }

static const char *unread(const Stream *stream) { return stream->buffer.bytes + stream->buffer.start; }

static void make_room(Stream *stream) {
    size_t kept = stream_buffered(stream);
    char *bytes = stream->buffer.bytes;
    if (kept == stream->buffer.capacity) {
        stream->buffer.capacity = kept == 0 ? READ_SIZE : 2 * kept;
        bytes = heap_allocate_bytes(stream->buffer.capacity);
    }
    if (kept > 0 && bytes != unread(stream)) memmove(bytes, unread(stream), kept);
    stream->buffer.bytes = bytes;
    stream->buffer.start = 0;
    stream->buffer.end = kept;
}

FillResult stream_fill(Stream *stream) {
    make_room(stream);
    // The other side may be waiting for a prompt.
    if (stream == stream_standard_input()) output_flush(&output_standard);
    if (stream->output) output_flush(stream->output);
    // The prompt sets this variable if its own commands follow in the same pipe, so nothing may be read ahead.
    bool is_shared = stream->input == STDIN_FILENO && getenv("CCURRY_SHARED_INPUT");
    size_t end = stream->buffer.end;
    ssize_t count;
    do count = read(stream->input, stream->buffer.bytes + end, is_shared ? 1 : stream->buffer.capacity - end);
    while (count < 0 && errno == EINTR);
    if (count <= 0) return count == 0 ? FILL_END : FILL_ERROR;
    stream->buffer.end += (size_t)count;
    return FILL_MORE;
}

size_t stream_whole_characters(const Stream *stream, size_t limit) {
    size_t length = stream_buffered(stream) < limit ? stream_buffered(stream) : limit;
    for (size_t back = 1; back < UTF8_LONGEST && back <= length; back++) {
        char byte = unread(stream)[length - back];
        if (!utf8_is_continuation(byte)) return utf8_announced_length(byte) > back ? length - back : length;
    }
    return length;
}

static CurryValue raise_no_input(const Stream *stream, FillResult result) {
    if (result == FILL_ERROR) return system_name_raise_error(stream->name, "read");
    return curry_raise(CURRY_IO_ERROR, "%s: cannot read: end of file", stream->name);
}

CurryValue stream_read_char(Stream *stream) {
    if (!stream_is_readable(stream)) return stream_raise_not_open(stream, "reading");
    FillResult result = FILL_MORE;
    while (result == FILL_MORE && stream_whole_characters(stream, SIZE_MAX) == 0) result = stream_fill(stream);
    if (result == FILL_ERROR || stream_buffered(stream) == 0) return raise_no_input(stream, result);
    return curry_char(utf8_read(stream->buffer.bytes, stream->buffer.end, &stream->buffer.start));
}

static CurryValue consume_line(Stream *stream, size_t length, size_t terminator_length) {
    const char *line = unread(stream);
    stream->buffer.start += length + terminator_length;
    return curry_prepend_text(line, length, curry_nil());
}

CurryValue stream_read_line(Stream *stream) {
    if (!stream_is_readable(stream)) return stream_raise_not_open(stream, "reading");
    for (size_t searched = 0;;) {
        size_t buffered = stream_buffered(stream);
        const char *end = buffered > searched ? memchr(unread(stream) + searched, '\n', buffered - searched) : NULL;
        if (end) return consume_line(stream, (size_t)(end - unread(stream)), 1);
        searched = buffered;
        FillResult result = stream_fill(stream);
        if (result == FILL_END && buffered > 0) return consume_line(stream, buffered, 0);
        if (result != FILL_MORE) return raise_no_input(stream, result);
    }
}

CurryValue stream_is_at_end(Stream *stream) {
    if (!stream_is_readable(stream)) return stream_raise_not_open(stream, "reading");
    FillResult result = stream_buffered(stream) > 0 ? FILL_MORE : stream_fill(stream);
    return result == FILL_ERROR ? raise_no_input(stream, result) : curry_bool(result == FILL_END);
}

void stream_close_input(Stream *stream) {
    // Standard input keeps its descriptor, or the next file to be opened would take its place.
    if (stream->input != NO_DESCRIPTOR && stream != stream_standard_input()) close(stream->input);
    stream->input = NO_DESCRIPTOR;
    memset(&stream->buffer, 0, sizeof stream->buffer);
}
