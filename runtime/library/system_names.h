// system_names.h: file names, arguments, variables and commands, and the errors of calls on them.
//
// To the system they are bytes. A byte that is not UTF-8 becomes a character that stands for it (see utf8.h), so a
// name that came from the system names the same thing when it goes back.
#ifndef CCURRY_RUNTIME_LIBRARY_SYSTEM_NAMES_H
#define CCURRY_RUNTIME_LIBRARY_SYSTEM_NAMES_H

#include "runtime/ccurry.h"

CurryValue string_from_system(const char *bytes);
// NULL if it holds a NUL, which the system would take for its end.
char *string_for_system(CurryValue string);
// One that holds a NUL gives "", which names nothing.
const char *name_for_system(CurryValue string);
// Raises "NAME: cannot VERB: " and the text for `errno`.
CurryValue raise_system_error(const char *name, const char *verb);

#endif
