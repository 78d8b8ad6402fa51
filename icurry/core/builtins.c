// builtins.c: the columns of builtins.def as a table.
#include "icurry/core/builtins.h"

static const struct {
    const char *name;
    uint32_t arity;
    unsigned properties;
} builtins[] = {
#define BUILTIN(id, name, arity, properties) [BUILTIN_##id] = {name, arity, properties},
#include "icurry/core/builtins.def"
#undef BUILTIN
};

const char *builtin_name(CoreBuiltin builtin) { return builtins[builtin].name; }
uint32_t builtin_arity(CoreBuiltin builtin) { return builtins[builtin].arity; }
bool builtin_has(CoreBuiltin builtin, BuiltinProperty property) { return builtins[builtin].properties & property; }
