// declarations.c: gives each C file the declarations and constants that its code mentions, and no others.
#include "backend/generator.h"

#include <ctype.h>
#include <string.h>

bool is_declared(const Generator *generator, const char *name) {
    return table_has(&generator->declarations, name_intern(name));
}

void declare(Generator *generator, const char *name, const char *declaration) {
    table_put(generator->arena, &generator->declarations, name_intern(name), declaration);
}

typedef struct {
    const Generator *generator;
    Arena arena;
    Table written;
    Text *out;
} Scan;

static bool is_in_word(char byte) { return isalnum((unsigned char)byte) || byte == '_'; }

static const char *end_of_token(const char *code) {
    if (code[0] == '/' && code[1] == '/') return code + strcspn(code, "\n");
    if (*code == '"') {
        for (code++; *code != '"'; code++) code += *code == '\\';
        return code + 1;
    }
    if (!is_in_word(*code)) return code + 1;
    while (is_in_word(*code)) code++;
    return code;
}

static void scan_code(Scan *scan, const char *code) {
    for (const char *end; *code; code = end) {
        end = end_of_token(code);
        if (!islower((unsigned char)*code)) continue;
        Name name = name_intern_bytes(code, (size_t)(end - code));
        const char *declaration = table_get(&scan->generator->declarations, name);
        if (!declaration || !table_add(&scan->arena, &scan->written, name, NULL)) continue;
        scan_code(scan, declaration);
        text_append(scan->out, declaration);
    }
}

void append_declarations(const Generator *generator, const char *code, Text *out) {
    Scan scan = {.generator = generator, .out = out};
    scan_code(&scan, code);
    arena_free(&scan.arena);
}
