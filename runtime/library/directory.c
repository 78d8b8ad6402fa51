// directory.c: the primitives of System.Directory, of the package `directory`.
#include "runtime/library/clock_time.h"
#include "runtime/library/stream.h"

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
    return curry_bool(stat(name_for_system(name), &status) == 0 && !S_ISDIR(status.st_mode));
}

CurryValue System_Directory_prim_doesDirectoryExist(CurryValue name) {
    struct stat status;
    return curry_bool(stat(name_for_system(name), &status) == 0 && S_ISDIR(status.st_mode));
}

CurryValue System_Directory_prim_fileSize(CurryValue name) {
    const char *path = name_for_system(name);
    struct stat status;
    return stat(path, &status) == 0 ? curry_int(status.st_size) : raise_system_error(path, "get the size");
}

CurryValue System_Directory_prim_getModificationTime(CurryValue name) {
    const char *path = name_for_system(name);
    struct stat status;
    if (stat(path, &status) != 0) return raise_system_error(path, "get the modification time");
    return clock_time_from_seconds(status.st_mtime);
}

CurryValue System_Directory_prim_getDirectoryContents(CurryValue name) {
    const char *path = name_for_system(name);
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0 && lazy_text_yield_descriptors()) count = scandir(path, &entries, NULL, alphasort);
    if (count < 0) return raise_system_error(path, "list the directory");
    CurryValue list = curry_nil();
    while (count-- > 0) {
        list = curry_cons(string_from_system(entries[count]->d_name), list);
        free(entries[count]);
    }
    free(entries);
    return list;
}

CurryValue System_Directory_getCurrentDirectory(void) {
    char path[PATH_MAX];
    return getcwd(path, sizeof path) ? string_from_system(path) : raise_system_error(".", "get the directory's name");
}

static CurryValue call_on_path(int call(const char *), CurryValue name, const char *verb) {
    const char *path = name_for_system(name);
    return call(path) == 0 ? curry_unit() : raise_system_error(path, verb);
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
    const char *from = name_for_system(old_name), *to = name_for_system(new_name);
    if (rename(from, to) == 0) return curry_unit();
    return curry_raise(CURRY_IO_ERROR, "%s: cannot rename to %s: %s", from, to, strerror(errno));
}

CurryValue System_Directory_prim_renameDirectory(CurryValue old_name, CurryValue new_name) {
    return System_Directory_prim_renameFile(old_name, new_name);
}
