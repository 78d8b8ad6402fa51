// spaces.h: writes Curry code that enumerates the values of types, as arguments for properties.
#ifndef DRIVER_PROPERTIES_SPACES_H
#define DRIVER_PROPERTIES_SPACES_H

#include "typecheck/interfaces/interface.h"

#define RUNNER "Test.Prop.Runner."

// `Spaces spaces = {arena, module}` has none yet.
typedef struct {
    Arena *arena;
    const Interface *module; // the code is meant for its whole scope
    TypeList types;          // each has a definition, named by its position
    Table imports;           // the modules whose names the code uses
} Spaces;

// A `Space` expression for a type without variables. If there is none, it is NULL, and `obstacle` gets the reason.
const char *spaces_expression(Spaces *spaces, Type *type, const char **obstacle);
// The definitions that the expressions so far rely on. Afterwards `imports` is complete.
const char *spaces_definitions(Spaces *spaces);

// How the code refers to a value.
const char *spaces_reference(Spaces *spaces, const Entity *value);
// One of the types and classes of the Prelude.
const TypeEntity *prelude_type(const Interface *module, const char *name);

#endif
