#include "runtime/library/system_names.h"

#include "runtime/library/value_stack.h"
#include "runtime/utf8.h"

#include <errno.h>
#include <string.h>

CurryValue string_from_system(const char *bytes) {
    ValueStack characters = {0};
    for (size_t offset = 0, length = strlen(bytes); offset < length;)
        value_stack_push(&characters, curry_char(utf8_read_reversibly(bytes, length, &offset)));
    return value_stack_pop_list(&characters, characters.count);
}

char *string_for_system(CurryValue string) {
    size_t length;
    char *bytes = curry_to_string(string, &length);
    return strlen(bytes) == length ? bytes : NULL;
}

const char *name_for_system(CurryValue string) {
    const char *name = string_for_system(string);
    return name ? name : "";
}

CurryValue raise_system_error(const char *name, const char *verb) {
    return curry_raise(CURRY_IO_ERROR, "%s: cannot %s: %s", *name ? name : "\"\"", verb, strerror(errno));
}
