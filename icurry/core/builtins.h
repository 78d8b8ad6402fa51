// builtins.h: what the passes may ask about the operations of builtins.def.
#ifndef CCURRY_ICURRY_CORE_BUILTINS_H
#define CCURRY_ICURRY_CORE_BUILTINS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
#define BUILTIN(id, name, arity, properties) BUILTIN_##id,
#include "icurry/core/builtins.def"
#undef BUILTIN
    BUILTIN_COUNT
} CoreBuiltin;

typedef enum {
    IS_ARITHMETIC = 1 << 0,    // works on evaluated operands, takes little time, has no effect and never freezes
    TAKES_INTEGERS = 1 << 1,   // all its operands are of type Int
    TAKES_CHARACTERS = 1 << 2, // all its operands are of type Char
    TAKES_FLOATS = 1 << 3,     // all its operands are of type Float
    DIVIDES = 1 << 4,          // raises an error if its second operand is 0
    RAISES = 1 << 5,           // always raises an error
    IS_ACTION = 1 << 6,        // its result is an IO action
    APPLIES = 1 << 7,          // calls a function that it is given, on the C stack
    SEARCHES = 1 << 8,         // starts an encapsulated search
    IS_ERROR_KIND = 1 << 9,    // stands for a constant of the runtime
    TAKES_VARIABLES = 1 << 10, // arithmetic for which an unbound variable counts as evaluated
    USES_REFERENCE = 1 << 11,  // makes, reads or writes an IORef, and never freezes
    LOOKS_AHEAD = 1 << 12,     // may run thunks, but never freezes or fails
} BuiltinProperty;

const char *builtin_name(CoreBuiltin builtin);
uint32_t builtin_arity(CoreBuiltin builtin);
bool builtin_has(CoreBuiltin builtin, BuiltinProperty property);

#endif
