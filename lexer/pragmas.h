// pragmas.h: what the LANGUAGE and OPTIONS_FRONTEND pragmas at the top of a module ask for.
#ifndef LEXER_PRAGMAS_H
#define LEXER_PRAGMAS_H

#include "support/diagnostics.h"

typedef enum {
    EXTENSION_CPP = 1 << 0,
    EXTENSION_MULTI_PARAM_TYPE_CLASSES = 1 << 1, // also set by FunctionalDependencies
    EXTENSION_FUNCTIONAL_DEPENDENCIES = 1 << 2,
    EXTENSION_FLEXIBLE_INSTANCES = 1 << 3,
    EXTENSION_FLEXIBLE_CONTEXTS = 1 << 4,
    EXTENSION_NEGATIVE_LITERALS = 1 << 5,
    EXTENSION_NO_IMPLICIT_PRELUDE = 1 << 6,
    EXTENSION_NO_DATA_DERIVING = 1 << 7,
    EXTENSION_NO_FUNCTIONAL_PATTERNS = 1 << 8,
    EXTENSION_NO_ANON_FREE_VARS = 1 << 9,
} Extension;

// The convention for the first letters of names. Breaking the default one is a warning, and any other an error.
typedef enum { CASE_MODE_CURRY, CASE_MODE_FREE, CASE_MODE_HASKELL, CASE_MODE_PROLOG, CASE_MODE_GOEDEL } CaseMode;

// `(Pragmas){0}` is a module without pragmas.
typedef struct {
    unsigned extensions; // a set of Extension
    CaseMode case_mode;
} Pragmas;

// Each takes the text between the pragma's keyword and its `#-}`. Warning flags go to `diags->warnings`.
void pragmas_read_language(Pragmas *pragmas, Span arguments, Diagnostics *diags);
void pragmas_read_options(Pragmas *pragmas, Span arguments, Diagnostics *diags);

#endif
