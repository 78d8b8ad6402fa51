// checking.h: checks modules that a test gives as strings, against the real Prelude.
#ifndef TESTS_UNIT_CHECKING_H
#define TESTS_UNIT_CHECKING_H

#include "tests/fuzz/targets.h"

// `Modules modules = {0}` has only the Prelude. Free its arena at the end.
typedef struct {
    Arena arena;
    Table by_name;
    const char *messages; // of the last check
} Modules;

static inline const Interface *modules_find(void *modules, Name name) {
    const Interface *module = table_get(&((Modules *)modules)->by_name, name);
    return module ? module : fuzz_find_prelude(fuzz_finder()->context, name);
}

static inline ModuleFinder modules_finder(Modules *modules) {
    return (ModuleFinder){.context = modules, .find = modules_find};
}

static inline const Source *modules_source(Modules *modules, const char *name, const char *text) {
    return source_new(&modules->arena, arena_format(&modules->arena, "%s.curry", name), text, strlen(text));
}

static inline void modules_keep_messages(Modules *modules, Diagnostics *diags) {
    Text text = text_new(&modules->arena);
    diag_render(diags, &text, false);
    modules->messages = text_string(&text);
}

// NULL after an error. Otherwise later modules can import it.
static inline const Interface *modules_add(Modules *modules, const char *name, const char *text,
                                           const Interface *inherited) {
    Diagnostics diags = {.arena = &modules->arena};
    ModuleFinder finder = modules_finder(modules);
    Module *module = parse_module(&modules->arena, modules_source(modules, name, text), &diags);
    const Interface *interface =
        diags.error_count ? NULL : typecheck_module(&modules->arena, &diags, &finder, module, inherited);
    modules_keep_messages(modules, &diags);
    if (interface) table_put(&modules->arena, &modules->by_name, interface->name, interface);
    return interface;
}

#endif
