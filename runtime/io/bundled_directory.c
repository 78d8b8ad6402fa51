// bundled_directory.c: the primitives that the bundled System.Directory has beyond those of the public package.
#include "runtime/io/stream.h"

#include <errno.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

CurryValue System_Directory_listedHome(void) {
    const struct passwd *user = getpwuid(getuid());
    if (user) return system_name_to_string(user->pw_dir);
    return curry_raise(CURRY_IO_ERROR, "cannot find the home directory: HOME is not set, and the user is not listed");
}

// A device keeps its own. Only its owner may change those of a file, and the bytes are copied all the same.
static CurryValue copy_permissions(const struct stat *source, const Stream *to) {
    int descriptor = fileno(to->output->file);
    struct stat target;
    if (!S_ISREG(source->st_mode) || fstat(descriptor, &target) != 0 || !S_ISREG(target.st_mode)) return curry_unit();
    if (fchmod(descriptor, source->st_mode & ACCESSPERMS) == 0 || errno == EPERM) return curry_unit();
    return system_name_raise_error(to->name, "set the permissions");
}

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
    bool is_copied = copy_permissions(&source, to) && copy_bytes(from, to);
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
