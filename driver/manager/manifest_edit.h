// manifest_edit.h: changes the dependencies in the text of a package.json, and leaves every other byte as it is.
// The text must be one that package_parse accepts, in UTF-8.
#ifndef DRIVER_MANAGER_MANIFEST_EDIT_H
#define DRIVER_MANAGER_MANIFEST_EDIT_H

#include "support/arena.h"

// `value` is JSON. A new entry comes last, and is laid out like the one before it.
const char *manifest_with_dependency(Arena *arena, const char *text, const char *name, const char *value);
// NULL if there is no such dependency.
const char *manifest_without_dependency(Arena *arena, const char *text, const char *name);

#endif
