// typecheck.c: runs the passes of the checker. Each goes on after an error, so that one run reports all it can.
#include "typecheck/typecheck.h"

#include "typecheck/imports.h"
#include "typecheck/infer.h"
#include "typecheck/resolve.h"

static Checker checker_new(Arena *arena, Diagnostics *diagnostics, const ModuleFinder *finder, Interface *interface) {
    Checker checker = {.arena = arena,
                       .diagnostics = diagnostics,
                       .finder = finder,
                       .interface = interface,
                       .checked = ARENA_NEW(arena, CheckedModule),
                       .instances.arena = arena,
                       .unifier.arena = arena};
    checker.checked->interface = interface;
    return checker;
}

// Needs the imports in the interface.
static void enter_scope(Checker *checker) {
    Interface *interface = checker->interface;
    interface_set_dependencies(checker->arena, interface);
    checker->scope = scope_new(checker->arena, interface);
    imports_add_instances(checker);
}

// An extension is on if it is on in either.
static Extensions join_extensions(Extensions own, const Interface *inherited) {
    unsigned char *flags = (unsigned char *)&own;
    for (size_t i = 0; inherited && i < sizeof own; i++) flags[i] |= ((const unsigned char *)&inherited->extensions)[i];
    return own;
}

static bool check_not_own_dependency(Checker *checker, const Module *module) {
    if (!table_has(&checker->interface->dependencies_by_name, module->name.name)) return true;
    diag_error(checker->diagnostics, module->name.span, "this module depends on another module that is also named `%s`",
               name_text(module->name.name));
    return false;
}

const Interface *typecheck_module(Arena *arena, Diagnostics *diagnostics, const ModuleFinder *finder, Module *module,
                                  const Interface *inherited) {
    size_t error_count = diagnostics->error_count;
    Name prelude_name = name_intern("Prelude");
    const Interface *prelude = module->name.name == prelude_name ? NULL : finder->find(finder->context, prelude_name);
    if (!prelude && module->name.name != prelude_name) {
        diag_error(diagnostics, module->name.span, "cannot find the module `Prelude`");
        return NULL;
    }
    Checker checker =
        checker_new(arena, diagnostics, finder, interface_new(arena, module->name.name, prelude, inherited));
    checker.interface->extensions = join_extensions(module->extensions, inherited);
    if (!imports_check(&checker, module)) return NULL;
    enter_scope(&checker);

    TypeGroups types = {0};
    if (!check_not_own_dependency(&checker, module) || !declare_types(&checker, module, &types)) return NULL;
    DeclaredInstanceList instances = {0};
    declare_instances(&checker, module, &instances);
    derive_instances(&checker, types, &instances);
    declare_defaults(&checker, module);
    resolve_module(&checker, module, types, instances);
    exports_check(&checker, module);
    infer_module(&checker, instances);

    if (diagnostics->error_count > error_count) return NULL;
    module->checked = checker.checked;
    return checker.interface;
}

// A goal is resolved in an empty module that inherits the scope of `module`. No other module can have its name.
static bool start_goal(Checker *checker, Arena *arena, Diagnostics *diagnostics, const ModuleFinder *finder, Goal *goal,
                       const Interface *module) {
    *checker =
        checker_new(arena, diagnostics, finder, interface_new(arena, name_intern("#goal"), module->prelude, module));
    checker->interface->extensions = module->extensions;
    checker->interface->defaults = module->defaults;
    enter_scope(checker);
    if (!checker_find_known(checker, goal->span)) return false;
    resolve_goal(checker, goal);
    return true;
}

bool typecheck_goal(Arena *arena, Diagnostics *diagnostics, const ModuleFinder *finder, Goal *goal,
                    const Interface *module) {
    size_t error_count = diagnostics->error_count;
    Checker checker;
    if (start_goal(&checker, arena, diagnostics, finder, goal, module)) infer_goal(&checker, goal);
    return diagnostics->error_count == error_count;
}

const Scheme *typecheck_infer(Arena *arena, Diagnostics *diagnostics, const ModuleFinder *finder, Goal *goal,
                              const Interface *module) {
    size_t error_count = diagnostics->error_count;
    Checker checker;
    if (!start_goal(&checker, arena, diagnostics, finder, goal, module)) return NULL;
    Scheme scheme = infer_goal_scheme(&checker, goal);
    return diagnostics->error_count == error_count ? arena_copy(arena, &scheme, sizeof scheme) : NULL;
}
