// interface.h: what other modules, and goals, know about a checked module.
//
// An interface points into the interfaces of the modules that it imports, directly or not. They must outlive it.
#ifndef TYPECHECK_INTERFACE_H
#define TYPECHECK_INTERFACE_H

#include "support/table.h"
#include "support/text.h"
#include "typecheck/types/entity.h"

typedef struct Interface Interface;
typedef VECTOR(const Interface *) InterfaceList;
typedef VECTOR(const Entity *) ConstEntityList;
typedef VECTOR(const TypeEntity *) ConstTypeEntityList;

struct Interface {
    Name name;
    const Interface *prelude;   // itself, in the Prelude
    const Interface *inherited; // the module whose whole scope it starts from, or NULL
    ImportList imports;         // the implicit Prelude included; without spans if it was read from a file
    InterfaceList dependencies; // all that it imports or inherits from, directly or not; each after its own
    Table dependencies_by_name;
    InterfaceList imported; // one for each of `imports`
    Extensions extensions;
    TypeList defaults; // the types that an ambiguous number may get

    // Its own declarations, exported or not, in the order of the source.
    TypeEntityList types;
    EntityList values;
    InstanceList instances;
    Table types_by_name, values_by_name;

    // Its own and those that it passes on.
    ConstTypeEntityList exported_types;
    ConstEntityList exported_values;
    Table exported_types_by_name, exported_values_by_name;

    struct SpecialTypes *special_types; // shared with the Prelude
};

// How the checker and the reader reach other modules.
typedef struct ModuleFinder {
    void *context;
    // The interface of a module that is loaded already, or NULL. It is asked for the direct imports, for the Prelude,
    // which every other module needs, and for an inherited module.
    const Interface *(*find)(void *context, Name module);
    // For hints: a library module that exports this value, or this type or class, or NULL. May be NULL itself.
    Name (*find_exporter)(void *context, Name name, bool is_type);
} ModuleFinder;

// One of the module's own declarations, or NULL.
const Entity *interface_value(const Interface *interface, Name name);
const TypeEntity *interface_type(const Interface *interface, Name name);
// What the module exports under this name, or NULL.
const Entity *interface_exported_value(const Interface *interface, Name name);
const TypeEntity *interface_exported_type(const Interface *interface, Name name);

// The constructor that is named `:`, `[]`, `()`, `(,)` and so on, or the type named `->`, `[]`, `()`, `(,)`; else NULL.
const Entity *interface_special_value(const Interface *interface, Name name);
const TypeEntity *interface_special_type(const Interface *interface, Name name);

const TypeEntity *interface_arrow(const Interface *interface);
const TypeEntity *interface_list(const Interface *interface);
const TypeEntity *interface_tuple(const Interface *interface, size_t size);

// Appends bytes that hold no source position, and so change only if the interface does. They refer to other modules'
// entities by name: a cache key must cover the bytes of all of `dependencies`, not only of the direct imports.
void interface_write(Text *out, const Interface *interface);
// NULL if the bytes are damaged, or do not fit the interfaces that `finder` gives. Keeps no pointer into `bytes`.
const Interface *interface_read(Arena *arena, const char *bytes, size_t length, const ModuleFinder *finder);

#endif
