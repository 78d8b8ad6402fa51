// system_names.h: file names, arguments, variables and commands, and the errors of calls on them.
//
// To the system they are bytes. A byte that is not UTF-8 becomes a character that stands for it (see utf8.h), so a
// name that came from the system names the same thing when it goes back.
#ifndef CCURRY_RUNTIME_IO_SYSTEM_NAMES_H
#define CCURRY_RUNTIME_IO_SYSTEM_NAMES_H

#include "runtime/ccurry.h"

CurryValue system_name_to_string(const char *bytes);
// NULL if it holds a NUL, which the system would take for its end.
char *system_name_bytes(CurryValue string);
// One that holds a NUL gives "", which names nothing.
const char *system_name_from_string(CurryValue string);
// Raises "NAME: cannot VERB: " and the text for `errno`, which it leaves as it is.
CurryValue system_name_raise_error(const char *name, const char *verb);

#endif
