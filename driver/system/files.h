// files.h: paths, files and folders. A function that fails leaves the reason in errno.
#ifndef DRIVER_SYSTEM_FILES_H
#define DRIVER_SYSTEM_FILES_H

#include "driver/system/words.h"
#include "support/text.h"

#include <sys/types.h>

// `path` as seen from `folder`. The folder "." leaves no trace, so that messages show short paths.
const char *path_join(Arena *arena, const char *folder, const char *path);
const char *path_folder(Arena *arena, const char *path);
// The folder above `folder`, which may be relative and may end in "..".
const char *path_parent(Arena *arena, const char *folder);
const char *path_file_name(const char *path);
// The absolute path without links; NULL if there is no such file.
const char *path_resolve(Arena *arena, const char *path);
// A path that means the same after the current folder has changed. The file need not exist.
const char *path_absolute(Arena *arena, const char *path);
// `path` below the user's home folder; NULL if there is none.
const char *path_in_home(Arena *arena, const char *path);
// Where programs are looked for if PATH is not set.
#define DEFAULT_PATH "/usr/bin:/bin"
// Looks a program up in PATH, unless its name has a slash; NULL if it is not there.
const char *path_of_program(Arena *arena, const char *name);

bool is_file(const char *path); // anything but a folder
bool is_folder(const char *path);
bool is_same_file(const char *first, const char *second);

bool descriptor_write(int descriptor, const char *bytes, size_t length);
// These two append to `content`.
bool descriptor_read(int descriptor, Text *content);
bool file_read(const char *path, Text *content);
bool file_write(const char *path, const char *bytes, size_t length);
// Other processes see the old file or the complete new one, even if this one is killed. The umask applies to `mode`.
bool file_replace(const char *path, const char *bytes, size_t length, mode_t mode);

// The names in a folder, sorted; none if it cannot be read.
Words folder_list(Arena *arena, const char *folder);
// Makes a folder, and those above it, for this user alone.
bool folder_make(const char *folder);
// Removes a folder with all that is in it, and follows no link. It is not an error if it does not exist.
bool folder_remove(const char *folder);

#endif
