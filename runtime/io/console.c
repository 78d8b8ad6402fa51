// console.c: the Prelude's primitives on standard input and output.
#include "runtime/io/stream.h"

CurryValue Prelude_getChar(void) { return stream_read_char(stream_standard_input()); }

CurryValue Prelude_getLine(void) { return stream_read_line(stream_standard_input()); }

CurryValue Prelude_putChar(CurryValue character) { return stream_write_char(stream_standard_output(), character); }

CurryValue Prelude_putStart(CurryValue first, CurryValue rest) {
    return stream_write_start(stream_standard_output(), first, rest);
}
