// module_files.c: how module names and file names correspond.
#include "driver/module_files.h"

#include "driver/system/files.h"
#include "support/name.h"
#include "support/table.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// Links can make a tree of folders endless.
enum { MAX_FOLDER_DEPTH = 8 };
// Linux reads no more of a `#!` line.
enum { MAX_SCRIPT_LINE = 256 };

static bool is_letter(char byte) { return isalpha((unsigned char)byte) || (unsigned char)byte >= 0x80; }

bool is_module_name(const char *text) {
    do {
        if (!is_letter(*text)) return false;
        while (is_letter(*text) || isdigit((unsigned char)*text) || *text == '_' || *text == '\'') text++;
    } while (*text++ == '.');
    return text[-1] == '\0';
}

bool has_source_suffix(const char *path) { return has_suffix(path, ".curry") || has_suffix(path, ".lcurry"); }

bool is_curry_script(const char *path) {
    char line[MAX_SCRIPT_LINE];
    FILE *file = fopen(path, "re");
    bool is_script = file && fgets(line, sizeof line, file) && has_prefix(line, "#!") && strstr(line, "ccurry");
    if (file) fclose(file);
    return is_script;
}

const char *without_source_suffix(Arena *arena, const char *path) {
    return has_source_suffix(path) ? arena_copy(arena, path, (size_t)(strrchr(path, '.') - path)) : path;
}

const char *with_source_suffix(Arena *arena, const char *stem) {
    const char *plain = arena_format(arena, "%s.curry", stem), *literate = arena_format(arena, "%s.lcurry", stem);
    if (is_file(plain)) return plain;
    return is_file(literate) ? literate : NULL;
}

const char *module_stem(Arena *arena, const char *folder, const char *module) {
    return path_join(arena, folder, with_replaced(arena, module, '.', '/'));
}

const char *module_find(Arena *arena, Words folders, const char *module) {
    const char *path = NULL;
    for (size_t i = 0; !path && i < folders.count; i++)
        path = with_source_suffix(arena, module_stem(arena, folders.items[i], module));
    return path;
}

const char *module_root(Arena *arena, const char *path, const char *module) {
    const char *folder = path_folder(arena, path), *root = folder;
    for (const char *dot = module; (dot = strchr(dot, '.')); dot++) root = path_parent(arena, root);
    const char *expected = with_source_suffix(arena, module_stem(arena, root, module));
    return expected && is_same_file(expected, path) ? root : folder;
}

static void add_modules(Arena *arena, Table *modules, const char *folder, const char *prefix, int depth) {
    Words entries = folder_list(arena, folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *entry = entries.items[i], *stem = without_source_suffix(arena, entry);
        if (!is_module_name(stem) || strchr(stem, '.')) continue;
        if (has_source_suffix(entry))
            table_add(arena, modules, name_format("%s%s", prefix, stem), NULL);
        else if (depth < MAX_FOLDER_DEPTH && isupper((unsigned char)entry[0]))
            add_modules(arena, modules, path_join(arena, folder, entry), arena_format(arena, "%s%s.", prefix, entry),
                        depth + 1);
    }
}

Words modules_in_folders(Arena *arena, Words folders) {
    Table modules = {0};
    for (size_t i = 0; i < folders.count; i++) add_modules(arena, &modules, folders.items[i], "", 0);
    Words names = {0};
    for (size_t i = 0; i < modules.count; i++) VECTOR_PUSH(arena, &names, name_text(modules.entries[i].key));
    return names;
}
