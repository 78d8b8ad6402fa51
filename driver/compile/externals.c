// externals.c: finds the C code of external functions, and explains what is missing.
#include "driver/compile/externals.h"

#include "driver/module_files.h"
#include "driver/system/files.h"

#include <string.h>

#define FLAGS_MARK "// ccurry-flags:"

static const char *c_file_of(Arena *arena, const char *source_path) {
    return arena_format(arena, "%s.c", without_source_suffix(arena, source_path));
}

const char *externals_file(Arena *arena, const Unit *unit) {
    if (unit->origin == ORIGIN_PRECOMPILED || !unit->is_in_file) return NULL;
    for (size_t i = 0; i < unit->interface->values.count; i++) {
        if (!unit->interface->values.items[i]->is_external) continue;
        const char *path = c_file_of(arena, unit->path);
        return is_file(path) ? path : NULL;
    }
    return NULL;
}

void externals_add_flags(Arena *arena, Words *flags, const char *file) {
    const Source *source = source_read(arena, file);
    Words lines = {0}, words = {0};
    if (source) words_split(arena, &lines, source->text, "\n");
    for (size_t i = 0; i < lines.count; i++)
        if (has_prefix(lines.items[i], FLAGS_MARK))
            words_split_quoted(arena, &words, lines.items[i] + strlen(FLAGS_MARK));
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if ((is_word(word, "-I") || is_word(word, "-L")) && i + 1 < words.count)
            word = arena_format(arena, "%s%s", word, words.items[++i]);
        if ((has_prefix(word, "-I") || has_prefix(word, "-L")) && word[2])
            word = arena_format(arena, "%.2s%s", word, path_join(arena, path_folder(arena, file), word + 2));
        VECTOR_PUSH(arena, flags, word);
    }
}

// Fills a set of names. In the portable format of `nm`, a line starts with its symbol.
static bool list_symbols(Scratch *scratch, Words files, Table *symbols) {
    Arena *arena = scratch->arena;
    Job job = {0};
    words_split(arena, &job.command, "nm -P -g --defined-only", " ");
    words_append(arena, &job.command, files);
    if (!scratch_run(scratch, &job, 1)) return false;
    Words lines = {0};
    words_split(arena, &lines, job.output, "\n");
    for (size_t i = 0; i < lines.count; i++)
        table_add(arena, symbols, name_intern_bytes(lines.items[i], strcspn(lines.items[i], " ")), NULL);
    return true;
}

CoreFunctions externals_missing(Scratch *scratch, const Installation *installation, const Translation *whole,
                                Words objects) {
    Words files = {0};
    words_append(scratch->arena, &files, objects);
    VECTOR_PUSH(scratch->arena, &files, installation->runtime);
    Table symbols = {0};
    CoreFunctions missing = {0};
    if (!list_symbols(scratch, files, &symbols)) return missing;
    for (size_t i = 0; i < whole->core->functions.count; i++) {
        CoreFunction *function = whole->core->functions.items[i];
        if (function->external && table_add(scratch->arena, &symbols, function->external->symbol, NULL))
            VECTOR_PUSH(scratch->arena, &missing, function);
    }
    return missing;
}

static const char *prototype(Arena *arena, const CoreExternal *external) {
    Text text = text_new(arena);
    text_format(&text, "CurryValue %s(", name_text(external->symbol));
    for (uint32_t i = 0; i < external->arity; i++) text_append(&text, i > 0 ? ", CurryValue" : "CurryValue");
    text_append(&text, external->arity > 0 ? ")" : "void)");
    return text_string(&text);
}

static void report_missing(const Translation *whole, const CoreFunction *function, Diagnostics *diags) {
    const char *name = name_text(function->name);
    const Entity *entity = interface_value(table_get(&whole->interfaces, function->module),
                                           name_intern(name + name_length(function->module) + 1));
    Span place = entity ? entity->span : (Span){0};
    Diagnostic *error =
        diag_error(diags, place, "the goal needs the external function `%s`, which has no implementation", name);
    if (name[0] == '<') // its module is an input at the prompt
        diag_hint(error, "declare it in a module, and put its C code beside that");
    else
        diag_hint(error, "define `%s` in %s", prototype(diags->arena, function->external),
                  c_file_of(diags->arena, place.source ? place.source->path : name_text(function->module)));
}

bool externals_are_unreachable(const Translation *whole, CoreFunctions missing) {
    Diagnostics diags = {.arena = whole->core->arena};
    CoreFunctions reachable = core_reachable_externals(whole->core, whole->options.goal);
    Table needed = {0};
    for (size_t i = 0; i < reachable.count; i++) table_add(diags.arena, &needed, reachable.items[i], NULL);
    for (size_t i = 0; i < missing.count; i++)
        if (table_has(&needed, missing.items[i])) report_missing(whole, missing.items[i], &diags);
    return report_diagnostics(&diags);
}

const char *externals_placeholders(Arena *arena, CoreFunctions missing) {
    Text text = text_new(arena);
    for (size_t i = 0; i < missing.count; i++)
        text_format(&text, "void %s(void) { __builtin_trap(); }\n", name_text(missing.items[i]->external->symbol));
    return text_string(&text);
}
