// files.c: opening files, and the primitives of the Prelude's `readFile`, `writeFile` and `appendFile`.
#include "runtime/data/values.h"
#include "runtime/io/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static int open_descriptor(const char *path, OpenMode mode) {
    static const int flags[] = {
        [OPEN_READ] = O_RDONLY,
        [OPEN_WRITE] = O_WRONLY | O_CREAT | O_TRUNC,
        [OPEN_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
    };
    int descriptor = open(path, flags[mode] | O_CLOEXEC, 0666);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0 || !S_ISDIR(status.st_mode)) return descriptor;
    close(descriptor);
    errno = EISDIR;
    return NO_DESCRIPTOR;
}

CurryValue stream_open(CurryValue name, OpenMode mode) {
    const char *path = system_name_from_string(name);
    if (mode != OPEN_READ) lazy_text_finish_file(path);
    int descriptor = open_descriptor(path, mode);
    if (descriptor < 0 && lazy_text_yield_descriptors()) descriptor = open_descriptor(path, mode);
    if (descriptor < 0) return system_name_raise_error(path, mode == OPEN_READ ? "read" : "write");
    return curry_pointer(mode == OPEN_READ ? stream_new(path, descriptor, NO_DESCRIPTOR)
                                           : stream_new(path, NO_DESCRIPTOR, descriptor));
}

static CurryValue open_in_mode(CurryValue name, CurryValue mode) {
    return stream_open(name, (OpenMode)constructor_index(mode));
}

CurryValue stream_open_with_room(CurryValue name, CurryValue mode) {
    return open_streams_with_room(open_in_mode, name, mode);
}

static CurryValue open_output(CurryValue path, CurryValue append) {
    return stream_open(path, curry_to_bool(append) ? OPEN_APPEND : OPEN_WRITE);
}

CurryValue Prelude_openOutput(CurryValue path, CurryValue append) {
    return open_streams_with_room(open_output, path, append);
}

CurryValue Prelude_writeStart(CurryValue output, CurryValue first, CurryValue rest) {
    return stream_write_start(curry_to_pointer(output), first, rest);
}

CurryValue Prelude_closeOutput(CurryValue output) { return stream_close_output(curry_to_pointer(output)); }

static CurryValue open_text(CurryValue path, CurryValue unused) {
    (void)unused;
    CurryValue handle = stream_open(path, OPEN_READ);
    return handle ? lazy_text_start(curry_to_pointer(handle)) : 0;
}

CurryValue Prelude_firstChunk(CurryValue path) { return open_streams_with_room(open_text, path, curry_unit()); }

CurryValue Prelude_nextChunk(CurryValue chunk) { return lazy_text_next(chunk); }

CurryValue Prelude_prependChunk(CurryValue chunk, CurryValue rest) { return lazy_text_prepend(chunk, rest); }
