// bytes.c: the primitives of System.IO.Bytes.
#include "runtime/data/numbers.h"
#include "runtime/graph/resolve.h"
#include "runtime/io/stream.h"

#include <limits.h>

enum { END_OF_INPUT = -1 };

CurryValue System_IO_Bytes_nextByte(CurryValue handle) {
    Stream *stream = curry_to_pointer(handle);
    CurryValue is_at_end = stream_is_at_end(stream);
    if (!is_at_end) return 0;
    if (curry_to_bool(is_at_end)) return curry_int(END_OF_INPUT);
    return curry_int((unsigned char)stream->buffer.bytes[stream->buffer.start++]);
}

CurryValue System_IO_Bytes_putByte(CurryValue handle, CurryValue number) {
    Stream *stream = curry_to_pointer(handle);
    if (!stream->output) return stream_raise_not_open(stream, "writing");
    long value = curry_to_long(number);
    if (value < 0 || value > UCHAR_MAX)
        return curry_raise(CURRY_IO_ERROR, "%s: cannot write %s, as a byte is from 0 to 255", stream->name,
                           number_to_decimal(resolve_value(number)));
    unsigned char byte = (unsigned char)value;
    output_write(stream->output, (const char *)&byte, 1);
    return output_take_error(stream->output) ? system_name_raise_error(stream->name, "write") : curry_unit();
}
