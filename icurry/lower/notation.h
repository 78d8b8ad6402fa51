// notation.h: how a constructor and its arguments are written, by derived Show and Read and in the results of goals.
#ifndef CCURRY_ICURRY_LOWER_NOTATION_H
#define CCURRY_ICURRY_LOWER_NOTATION_H

#include "typecheck/types/entity.h"

enum { PRECEDENCE_APPLICATION = 10, PRECEDENCE_ATOM = 11 };

typedef struct {
    uint32_t precedence;          // it needs parentheses in a context above this
    uint32_t argument_precedence; // the context of its arguments
    const char **texts;           // before each argument, and after the last
} Notation;

// Not for the constructors of lists.
Notation notation_of(Arena *arena, const Entity *constructor);

#endif
