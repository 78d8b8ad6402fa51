#include "runtime/io/system_names.h"

#include "runtime/data/value_stack.h"
#include "runtime/system/utf8.h"

#include <errno.h>
#include <string.h>

CurryValue system_name_to_string(const char *bytes) {
    ValueStack characters = {0};
    for (size_t offset = 0, length = strlen(bytes); offset < length;)
        value_stack_push(&characters, curry_char(utf8_read_reversibly(bytes, length, &offset)));
    return value_stack_pop_list(&characters, characters.count);
}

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
    return curry_raise(CURRY_IO_ERROR, "%s: cannot %s: %s", *name ? name : "\"\"", verb, strerror(errno));
}
