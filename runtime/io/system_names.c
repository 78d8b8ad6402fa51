#include "runtime/io/system_names.h"

#include <errno.h>
#include <string.h>

CurryValue system_name_to_string(const char *bytes) { return curry_string(bytes); }

char *system_name_bytes(CurryValue string) {
    size_t length;
    char *bytes = curry_to_string(string, &length);
    return strlen(bytes) == length ? bytes : NULL;
}

const char *system_name_from_string(CurryValue string) {
    const char *name = system_name_bytes(string);
    return name ? name : "";
}

CurryValue system_name_raise_error(const char *name, const char *verb) {
    int error = errno;
    CurryValue raised = curry_raise(CURRY_IO_ERROR, "%s: cannot %s: %s", *name ? name : "\"\"", verb, strerror(error));
    errno = error;
    return raised;
}
