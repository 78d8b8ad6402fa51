// scope_build.h: how the checker fills a module's scope, and what the lists of its imports select.
#ifndef TYPECHECK_SCOPE_BUILD_H
#define TYPECHECK_SCOPE_BUILD_H

#include "typecheck/names/scope.h"

// Values, and types or classes: both map a name to its Meaning.
typedef struct Namespace {
    Table values, types;
} Namespace;

// A name is looked for among the module's own declarations, then among its imports, and then in `inherited`.
struct Scope {
    const Interface *interface;
    const Scope *inherited;
    Namespace own;
    Namespace bare;  // imported without `qualified`
    Table qualified; // a Namespace for each qualifier
    Table imported;  // every Entity that is imported in some way
};

// A scope with the imports of `interface`, but not yet its declarations.
Scope *scope_new(Arena *arena, const Interface *interface);
void scope_declare_value(Arena *arena, Scope *scope, const Entity *value);
void scope_declare_type(Arena *arena, Scope *scope, const TypeEntity *type);

// Whether there is a way to name the value.
bool scope_has_value(const Scope *scope, const Entity *value);
// Whether `entity`, an Entity or a TypeEntity, is one of the meanings.
bool scope_meaning_includes(const Meaning *meaning, const void *entity);

// The constructors and fields of a type, or the methods of a class.
ConstEntityList scope_type_members(Arena *arena, const TypeEntity *type);

#endif
