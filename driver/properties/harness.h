// harness.h: finds the properties of a module, and writes the module that runs them.
#ifndef DRIVER_PROPERTIES_HARNESS_H
#define DRIVER_PROPERTIES_HARNESS_H

#include "typecheck/interfaces/interface.h"

#define HARNESS_GOAL "ccurry'main"

typedef struct {
    Name name;
    Span span;
    const char *obstacle; // why it cannot be run, or NULL
    size_t index;         // among those that can: see `runChosen` in lib/Test/Prop/Runner.curry
} Property;

typedef struct {
    VECTOR(Property) properties;
    size_t runnable_count;
    const char *source; // a module without a header, to be checked in the whole scope of the tested one
} Harness;

// The entities of `module` have their places.
Harness harness_write(Arena *arena, const Interface *module);

#endif
