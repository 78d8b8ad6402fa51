// bundled_directory.c: the primitive that the bundled System.Directory has beyond those of the public package.
#include "runtime/io/stream.h"

#include <sys/stat.h>

static CurryValue copy_bytes(Stream *from, Stream *to) {
    FillResult result;
    while ((result = stream_fill(from)) == FILL_MORE) {
        output_write(to->output, from->buffer.bytes + from->buffer.start, stream_buffered(from));
        from->buffer.start = from->buffer.end;
        if (!stream_flush(to)) return 0;
    }
    return result == FILL_END ? curry_unit() : system_name_raise_error(from->name, "read");
}

static CurryValue copy_to(Stream *from, CurryValue name) {
    struct stat source, target;
    if (fstat(from->input, &source) != 0) return system_name_raise_error(from->name, "read");
    // Opening the target would empty the source.
    if (stat(system_name_from_string(name), &target) == 0 && target.st_dev == source.st_dev &&
        target.st_ino == source.st_ino)
        return curry_unit();
    CurryValue handle = stream_open(name, OPEN_WRITE);
    if (!handle) return 0;
    Stream *to = curry_to_pointer(handle);
    bool is_copied = copy_bytes(from, to);
    return stream_close_output(to) && is_copied ? curry_unit() : 0;
}

CurryValue System_Directory_copyContents(CurryValue source_name, CurryValue target_name) {
    CurryValue handle = stream_open(source_name, OPEN_READ);
    if (!handle) return 0;
    Stream *from = curry_to_pointer(handle);
    CurryValue result = copy_to(from, target_name);
    stream_close_input(from);
    return result;
}
