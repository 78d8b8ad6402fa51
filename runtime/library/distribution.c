// distribution.c: the primitives of Curry.Compiler.Distribution.
#include "config.h"
#include "runtime/heap/format.h"
#include "runtime/io/system_names.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

CurryValue Curry_Compiler_Distribution_versionPart(CurryValue index) {
    const char *part = CCURRY_VERSION;
    for (long skipped = 0; skipped < curry_to_long(index); skipped++) {
        part = strchr(part, '.');
        if (!part) return curry_int(0);
        part++;
    }
    return curry_int(strtol(part, NULL, 10));
}

// An installation may be moved, so its place is not compiled into a program.
CurryValue Curry_Compiler_Distribution_installDir(void) {
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":");
        char candidate[PATH_MAX], compiler[PATH_MAX];
        snprintf(candidate, sizeof candidate, "%.*s/ccurry", (int)length, folders);
        if (access(candidate, X_OK) == 0 && realpath(candidate, compiler)) {
            const char *prefix = dirname(dirname(compiler));
            return system_name_to_string(format_text("%s/lib/ccurry", prefix[1] ? prefix : ""));
        }
        folders += length + (folders[length] == ':');
    }
    return curry_nil();
}
