// directory.c: the primitives of System.Directory, of the package `directory`.
#include "runtime/io/clock_time.h"
#include "runtime/io/stream.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

CurryValue System_Directory_prim_doesFileExist(CurryValue name) {
    struct stat status;
    return curry_bool(stat(system_name_from_string(name), &status) == 0 && !S_ISDIR(status.st_mode));
}

CurryValue System_Directory_prim_doesDirectoryExist(CurryValue name) {
    struct stat status;
    return curry_bool(stat(system_name_from_string(name), &status) == 0 && S_ISDIR(status.st_mode));
}

CurryValue System_Directory_prim_fileSize(CurryValue name) {
    const char *path = system_name_from_string(name);
    struct stat status;
    return stat(path, &status) == 0 ? curry_int(status.st_size) : system_name_raise_error(path, "get the size");
}

CurryValue System_Directory_prim_getModificationTime(CurryValue name) {
    const char *path = system_name_from_string(name);
    struct stat status;
    if (stat(path, &status) != 0) return system_name_raise_error(path, "get the modification time");
    return clock_time_from_seconds(status.st_mtime);
}

static CurryValue list_directory(CurryValue name, CurryValue unused) {
    (void)unused;
    const char *path = system_name_from_string(name);
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0 && lazy_text_yield_descriptors()) count = scandir(path, &entries, NULL, alphasort);
    if (count < 0) return system_name_raise_error(path, "list the directory");
    CurryValue list = curry_nil();
    while (count-- > 0) {
        list = curry_cons(system_name_to_string(entries[count]->d_name), list);
        free(entries[count]);
    }
    free(entries);
    return list;
}

CurryValue System_Directory_prim_getDirectoryContents(CurryValue name) {
    return open_streams_with_room(list_directory, name, curry_unit());
}

CurryValue System_Directory_getCurrentDirectory(void) {
    char path[PATH_MAX];
    return getcwd(path, sizeof path) ? system_name_to_string(path)
                                     : system_name_raise_error(".", "get the directory's name");
}

static CurryValue call_on_path(int call(const char *), CurryValue name, const char *verb) {
    const char *path = system_name_from_string(name);
    return call(path) == 0 ? curry_unit() : system_name_raise_error(path, verb);
}

static int make_directory(const char *path) { return mkdir(path, 0777); }

CurryValue System_Directory_prim_setCurrentDirectory(CurryValue name) {
    return call_on_path(chdir, name, "enter the directory");
}

CurryValue System_Directory_prim_createDirectory(CurryValue name) {
    return call_on_path(make_directory, name, "create the directory");
}

CurryValue System_Directory_prim_removeDirectory(CurryValue name) {
    return call_on_path(rmdir, name, "remove the directory");
}

CurryValue System_Directory_prim_removeFile(CurryValue name) { return call_on_path(unlink, name, "remove the file"); }

CurryValue System_Directory_prim_renameFile(CurryValue old_name, CurryValue new_name) {
    const char *from = system_name_from_string(old_name), *to = system_name_from_string(new_name);
    if (rename(from, to) == 0) return curry_unit();
    return curry_raise(CURRY_IO_ERROR, "%s: cannot rename to %s: %s", from, to, strerror(errno));
}

CurryValue System_Directory_prim_renameDirectory(CurryValue old_name, CurryValue new_name) {
    return System_Directory_prim_renameFile(old_name, new_name);
}
