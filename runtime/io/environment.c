// environment.c: the primitives of System.Environment and System.CPUTime.
#include "runtime/io/clock_time.h"
#include "runtime/io/system_names.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

CurryValue System_Environment_getArgs(void) {
    CurryValue list = curry_nil();
    for (int i = curry_argument_count() - 1; i > 0; i--)
        list = curry_cons(system_name_to_string(curry_arguments()[i]), list);
    return list;
}

CurryValue System_Environment_getProgName(void) {
    const char *path = curry_argument_count() > 0 ? curry_arguments()[0] : "";
    const char *slash = strrchr(path, '/');
    return system_name_to_string(slash ? slash + 1 : path);
}

CurryValue System_Environment_getEnv(CurryValue name) {
    const char *value = getenv(system_name_from_string(name));
    return system_name_to_string(value ? value : "");
}

CurryValue System_Environment_setEnv(CurryValue name, CurryValue value) {
    const char *text = system_name_from_string(name);
    const char *contents = system_name_bytes(value);
    if (!contents) return curry_raise(CURRY_IO_ERROR, "%s: cannot set the variable: the value holds a NUL", text);
    return setenv(text, contents, 1) == 0 ? curry_unit() : system_name_raise_error(text, "set the variable");
}

CurryValue System_Environment_unsetEnv(CurryValue name) {
    const char *text = system_name_from_string(name);
    return unsetenv(text) == 0 ? curry_unit() : system_name_raise_error(text, "remove the variable");
}

CurryValue System_Environment_getHostname(void) {
    char name[_POSIX_HOST_NAME_MAX + 1] = {0};
    if (gethostname(name, sizeof name - 1) != 0) return system_name_raise_error("getHostname", "get the name");
    return system_name_to_string(name);
}

CurryValue System_CPUTime_getCPUTime(void) { return curry_int(clock_time_milliseconds(CLOCK_PROCESS_CPUTIME_ID)); }

CurryValue System_CPUTime_getElapsedTime(void) { return curry_int(clock_time_milliseconds(CLOCK_MONOTONIC)); }
