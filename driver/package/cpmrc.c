// cpmrc.c: reads ~/.cpmrc. Its lines are KEY=VALUE, where case and `_` in a key do not matter.
#include "driver/package/cpmrc.h"

#include "driver/system/files.h"
#include "support/spelling.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#define PUBLIC_PACKAGES "https://cpm.curry-lang.org/PACKAGES"

typedef enum { KEY_INDEX_URL, KEY_TARBALL_URL, KEY_INDEX_PATH, KEY_PACKAGE_PATH, KEY_BIN_PATH, KEY_COUNT } Key;

static const struct {
    const char *name, *usual;
} keys[] = {
    [KEY_INDEX_URL] = {"PACKAGE_INDEX_URL", PUBLIC_PACKAGES "/INDEX.tar.gz"},
    [KEY_TARBALL_URL] = {"PACKAGE_TARFILES_URL", PUBLIC_PACKAGES},
    [KEY_INDEX_PATH] = {"REPOSITORY_PATH", ".cpm/index"},
    [KEY_PACKAGE_PATH] = {"PACKAGE_INSTALL_PATH", ".cpm/packages"},
    [KEY_BIN_PATH] = {"BIN_INSTALL_PATH", ".cpm/bin"},
};

// Only letters count, so blanks and invisible characters around a key do no harm.
static const char *letters_of(Arena *arena, const char *key) {
    Text letters = text_new(arena);
    for (; *key; key++)
        if (isalpha((unsigned char)*key)) text_append_char(&letters, (char)toupper((unsigned char)*key));
    return text_string(&letters);
}

static const char *plain_value(Arena *arena, const char *text) {
    char *value = arena_string(arena, text);
    for (char *sign = value; (sign = strchr(sign, '#')); sign++)
        if (sign > value && isspace((unsigned char)sign[-1])) *sign = '\0';
    value = trimmed(arena, value);
    size_t length = strlen(value);
    bool is_quoted = length >= 2 && (value[0] == '"' || value[0] == '\'') && value[length - 1] == value[0];
    return is_quoted ? arena_copy(arena, value + 1, length - 2) : value;
}

// CPM has more keys, so an unknown one is no error. A misspelt one is, as it would silently mean the public address.
static void read_line(Span span, const char **values, Diagnostics *diags) {
    Arena *arena = diags->arena;
    const char *line = trimmed(arena, span_text(arena, span)), *sign = strchr(line, '=');
    if (!*line || strchr("#;", *line) || has_prefix(line, "--")) return;
    if (!sign) {
        diag_error(diags, span, "this line must have the form KEY=VALUE, or start with `#`");
        return;
    }
    const char *key = letters_of(arena, arena_copy(arena, line, (size_t)(sign - line))), *meant = NULL;
    Spelling spelling = spelling_start(key);
    for (Key i = 0; i < KEY_COUNT; i++) {
        const char *known = letters_of(arena, keys[i].name);
        if (is_word(key, known)) {
            const char *value = plain_value(arena, sign + 1);
            values[i] = *value ? value : keys[i].usual;
            return;
        }
        if (spelling_consider(&spelling, known) || has_suffix(key, known)) meant = keys[i].name;
    }
    if (meant) diag_error(diags, span, "there is no such setting; did you mean `%s`?", meant);
}

// NULL unless the text starts with a word for the home folder.
static const char *below_home(Arena *arena, const char *text) {
    static const char *const homes[] = {"~/", "$HOME/", "${HOME}/"};
    for (size_t i = 0; i < sizeof homes / sizeof *homes; i++)
        if (has_prefix(text, homes[i])) return path_in_home(arena, text + strlen(homes[i]));
    return NULL;
}

static const char *folder_setting(Arena *arena, const char *value) {
    const char *expanded = below_home(arena, value), *folder = expanded ? expanded : path_in_home(arena, value);
    while (folder && strlen(folder) > 1 && has_suffix(folder, "/")) folder = path_folder(arena, folder);
    return folder;
}

static Words address_setting(Arena *arena, const char *value) {
    Words parts = {0}, addresses = {0};
    words_split(arena, &parts, value, "|");
    for (size_t i = 0; i < parts.count; i++) {
        const char *address = trimmed(arena, parts.items[i]), *expanded = below_home(arena, address);
        if (*address) VECTOR_PUSH(arena, &addresses, expanded ? expanded : address);
    }
    return addresses;
}

Cpmrc cpmrc_read(Diagnostics *diags) {
    Arena *arena = diags->arena;
    const char *values[KEY_COUNT], *path = path_in_home(arena, ".cpmrc");
    for (Key i = 0; i < KEY_COUNT; i++) values[i] = keys[i].usual;
    const Source *source = path ? source_read(arena, path) : NULL;
    if (path && !source && errno != ENOENT) diag_error(diags, (Span){0}, "cannot read `%s`: %s", path, strerror(errno));
    for (size_t i = 0; source && i < source->line_count; i++)
        read_line(span_line((Span){source, source->line_starts[i], source->line_starts[i]}), values, diags);
    return (Cpmrc){
        .index_addresses = address_setting(arena, values[KEY_INDEX_URL]),
        .tarball_addresses = address_setting(arena, values[KEY_TARBALL_URL]),
        .index_folder = folder_setting(arena, values[KEY_INDEX_PATH]),
        .package_folder = folder_setting(arena, values[KEY_PACKAGE_PATH]),
        .git_folder = path_in_home(arena, ".cpm/git"),
        .bin_folder = folder_setting(arena, values[KEY_BIN_PATH]),
    };
}

Cpmrc cpmrc_read_quietly(Arena *arena) { return cpmrc_read(&(Diagnostics){.arena = arena}); }
