// files.c: paths, files and folders.
#include "driver/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_join(Arena *arena, const char *folder, const char *path) {
    if (path[0] == '/' || !*folder || strcmp(folder, ".") == 0) return arena_string(arena, path);
    if (strcmp(path, ".") == 0) return arena_string(arena, folder);
    return arena_format(arena, "%s%s%s", folder, has_suffix(folder, "/") ? "" : "/", path);
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) return ".";
    return slash == path ? "/" : arena_copy(arena, path, (size_t)(slash - path));
}

const char *path_parent(Arena *arena, const char *folder) {
    const char *last = path_file_name(folder), *above = path_join(arena, folder, "..");
    if (strcmp(last, ".") == 0 || strcmp(last, "..") == 0) return above;
    const char *shorter = path_folder(arena, folder);
    return is_same_file(shorter, above) ? shorter : above;
}

const char *path_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_resolve(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? arena_string(arena, resolved) : NULL;
}

const char *path_absolute(Arena *arena, const char *path) {
    const char *current = path[0] == '/' ? NULL : path_resolve(arena, ".");
    return path_join(arena, current ? current : ".", path);
}

const char *path_in_home(Arena *arena, const char *path) {
    const char *home = getenv("HOME");
    return home && *home ? path_join(arena, home, path) : NULL;
}

static bool is_program(const char *path) { return is_file(path) && access(path, X_OK) == 0; }

const char *path_of_program(Arena *arena, const char *name) {
    if (strchr(name, '/')) return is_program(name) ? name : NULL;
    const char *path = getenv("PATH");
    Words folders = {0};
    words_split(arena, &folders, path ? path : DEFAULT_PATH, ":");
    for (size_t i = 0; i < folders.count; i++) {
        const char *candidate = arena_format(arena, "%s/%s", folders.items[i], name);
        if (is_program(candidate)) return candidate;
    }
    return NULL;
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_same_file(const char *first, const char *second) {
    struct stat one, other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

// Returns whether both the work and the closing succeeded, with errno telling of the first that did not.
static bool close_after(int descriptor, bool succeeded) {
    int reason = errno;
    bool is_closed = close(descriptor) == 0;
    if (!succeeded) errno = reason;
    return succeeded && is_closed;
}

bool descriptor_read(int descriptor, Text *content) {
    char buffer[1 << 16];
    for (;;) {
        ssize_t count = read(descriptor, buffer, sizeof buffer);
        if (count == 0) return true;
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) text_append_bytes(content, buffer, (size_t)count);
    }
}

bool file_read(const char *path, Text *content) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return descriptor >= 0 && close_after(descriptor, descriptor_read(descriptor, content));
}

bool descriptor_write(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) return false;
        bytes += count;
        length -= (size_t)count;
    }
    return true;
}

bool file_write(const char *path, const char *bytes, size_t length) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    return descriptor >= 0 && close_after(descriptor, descriptor_write(descriptor, bytes, length));
}

static bool write_and_rename(char *temporary, const char *path, const char *bytes, size_t length, mode_t mode) {
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) return false;
    mode_t mask = umask(0);
    umask(mask);
    bool is_written = descriptor_write(descriptor, bytes, length) && fchmod(descriptor, mode & ~mask) == 0;
    if (close_after(descriptor, is_written) && rename(temporary, path) == 0) return true;
    int reason = errno;
    unlink(temporary);
    errno = reason;
    return false;
}

bool file_replace(const char *path, const char *bytes, size_t length, mode_t mode) {
    char temporary[PATH_MAX];
    int folder_length = (int)(path_file_name(path) - path);
    if (snprintf(temporary, sizeof temporary, "%.*s.ccurry-XXXXXX", folder_length, path) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    // A signal waits until the temporary file is gone.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool is_replaced = write_and_rename(temporary, path, bytes, length, mode);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return is_replaced;
}

Words folder_list(Arena *arena, const char *folder) {
    Words names = {0};
    DIR *stream = opendir(folder);
    if (!stream) return names;
    for (const struct dirent *entry; (entry = readdir(stream));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            VECTOR_PUSH(arena, &names, arena_string(arena, entry->d_name));
    closedir(stream);
    words_sort(&names);
    return names;
}

static bool make_one_folder(const char *folder) { return mkdir(folder, 0700) == 0 || errno == EEXIST; }

bool folder_make(const char *folder) {
    if (make_one_folder(folder)) return true;
    if (errno != ENOENT) return false;
    Arena arena = {0};
    const char *above = path_folder(&arena, folder);
    bool is_made = strcmp(above, folder) != 0 && folder_make(above) && make_one_folder(folder);
    arena_free(&arena);
    return is_made;
}

// Another process may be removing the same files, or adding new ones.
static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)place;
    if (remove(path) == 0 || errno == ENOENT || (errno == ENOTEMPTY && kind == FTW_DP)) return 0;
    if (kind == FTW_DNR) errno = EACCES;
    return -1;
}

bool folder_remove(const char *folder) {
    enum { MAX_OPEN_FOLDERS = 4 };
    return nftw(folder, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT ||
           errno == ENOTDIR;
}
