// module_files.h: how module names and file names correspond: `A.B` is A/B.curry or A/B.lcurry.
#ifndef DRIVER_MODULE_FILES_H
#define DRIVER_MODULE_FILES_H

#include "driver/system/words.h"

bool is_module_name(const char *text);
bool has_source_suffix(const char *path);
// Whether the file starts with a `#!` line that names ccurry.
bool is_curry_script(const char *path);
// The path without `.curry` or `.lcurry`.
const char *without_source_suffix(Arena *arena, const char *path);
// `stem` with whichever of the two suffixes makes it a file; NULL if neither does.
const char *with_source_suffix(Arena *arena, const char *stem);

// Where the module would be in the folder, without a suffix.
const char *module_stem(Arena *arena, const char *folder, const char *module);
// The module's file in the first folder that has it, or NULL.
const char *module_find(Arena *arena, Words folders, const char *module);
// The folder in which `path` is the file of `module`, or else the folder that it lies in.
const char *module_root(Arena *arena, const char *path, const char *module);
// The names of all modules in these folders and below, each once.
Words modules_in_folders(Arena *arena, Words folders);

#endif
