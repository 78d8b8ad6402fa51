// handles.c: the primitives of System.IO.
#include "runtime/data/values.h"
#include "runtime/io/stream.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <unistd.h>

CurryValue System_IO_stdin(void) { return curry_pointer(stream_standard_input()); }
CurryValue System_IO_stdout(void) { return curry_pointer(stream_standard_output()); }
CurryValue System_IO_stderr(void) { return curry_pointer(stream_standard_error()); }

CurryValue System_IO_sameHandle(CurryValue left, CurryValue right) {
    return curry_bool(curry_to_pointer(left) == curry_to_pointer(right));
}

CurryValue System_IO_openFile(CurryValue path, CurryValue mode) { return stream_open_with_room(path, mode); }

CurryValue System_IO_hClose(CurryValue handle) {
    Stream *stream = curry_to_pointer(handle);
    lazy_text_finish(stream);
    stream_close_input(stream);
    return stream_close_output(stream);
}

CurryValue System_IO_hFlush(CurryValue handle) { return stream_flush(curry_to_pointer(handle)); }
CurryValue System_IO_hIsEOF(CurryValue handle) { return stream_is_at_end(curry_to_pointer(handle)); }
CurryValue System_IO_hGetChar(CurryValue handle) { return stream_read_char(curry_to_pointer(handle)); }
CurryValue System_IO_hGetLine(CurryValue handle) { return stream_read_line(curry_to_pointer(handle)); }
CurryValue System_IO_firstChunk(CurryValue handle) { return lazy_text_start(curry_to_pointer(handle)); }
CurryValue System_IO_nextChunk(CurryValue chunk) { return lazy_text_next(chunk); }
CurryValue System_IO_prependChunk(CurryValue chunk, CurryValue rest) { return lazy_text_prepend(chunk, rest); }

CurryValue System_IO_hPutChar(CurryValue handle, CurryValue character) {
    return stream_write_char(curry_to_pointer(handle), character);
}

CurryValue System_IO_hPutStart(CurryValue handle, CurryValue first, CurryValue rest) {
    return stream_write_start(curry_to_pointer(handle), first, rest);
}

CurryValue System_IO_hIsReadable(CurryValue handle) { return curry_bool(stream_is_readable(curry_to_pointer(handle))); }

CurryValue System_IO_hIsWritable(CurryValue handle) {
    const Stream *stream = curry_to_pointer(handle);
    return curry_bool(stream->output != NULL);
}

CurryValue System_IO_hIsTerminalDevice(CurryValue handle) {
    const Stream *stream = curry_to_pointer(handle);
    return curry_bool(isatty(stream->output ? stream->output->descriptor : stream->input));
}

static bool seek_input(Stream *stream, off_t offset, int origin) {
    off_t read_ahead = origin == SEEK_CUR ? (off_t)stream_buffered(stream) : 0;
    if (offset < LONG_MIN + read_ahead) read_ahead = 0; // it is refused either way, but must not overflow
    if (lseek(stream->input, offset - read_ahead, origin) < 0) return false;
    stream->buffer.start = stream->buffer.end;
    return true;
}

CurryValue System_IO_hSeek(CurryValue handle, CurryValue mode, CurryValue position) {
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END}; // in the order of SeekMode
    Stream *stream = curry_to_pointer(handle);
    if (!stream->output && !stream_is_readable(stream)) return stream_raise_not_open(stream, "reading or writing");
    int origin = origins[constructor_index(mode)];
    off_t offset = curry_to_long(position);
    if (stream->output && !stream_flush(stream)) return 0;
    if (stream->output) output_seek(stream->output, offset, origin);
    bool moved = stream->output ? !output_take_error(stream->output) : seek_input(stream, offset, origin);
    return moved ? curry_unit() : system_name_raise_error(stream->name, "seek");
}

static CurryValue first_ready(struct pollfd *inputs, size_t count, long milliseconds) {
    int timeout = milliseconds < 0 ? -1 : milliseconds > INT_MAX ? INT_MAX : (int)milliseconds;
    if (timeout != 0) output_flush(&output_standard);
    while (poll(inputs, count, timeout) < 0)
        if (errno != EINTR) return system_name_raise_error("hWaitForInputs", "wait");
    for (size_t i = 0; i < count; i++)
        if (inputs[i].revents != 0) return curry_int((long)i);
    return curry_int(-1);
}

CurryValue System_IO_hWaitForInputs(CurryValue handles, CurryValue milliseconds) {
    size_t count = 0;
    for (CurryValue list = handles; !curry_is_nil(list); list = curry_field(list, 1)) count++;
    struct pollfd *inputs = curry_allocate(count * sizeof *inputs);
    for (size_t i = 0; i < count; i++, handles = curry_field(handles, 1)) {
        const Stream *stream = curry_to_pointer(curry_field(handles, 0));
        if (!stream_is_readable(stream)) return stream_raise_not_open(stream, "reading");
        if (stream_buffered(stream) > 0) return curry_int((long)i);
        inputs[i] = (struct pollfd){.fd = stream->input, .events = POLLIN};
    }
    return first_ready(inputs, count, curry_to_long(milliseconds));
}
