// pragmas.h: what the LANGUAGE and OPTIONS_FRONTEND pragmas at the top of a module ask for.
#ifndef LEXER_PRAGMAS_H
#define LEXER_PRAGMAS_H

#include "support/diagnostics.h"

// The convention for the first letters of names. Breaking the default one is a warning, and any other an error.
typedef enum { CASE_MODE_CURRY, CASE_MODE_FREE, CASE_MODE_HASKELL, CASE_MODE_PROLOG, CASE_MODE_GOEDEL } CaseMode;

typedef enum {
    EXTENSION_CPP,
    EXTENSION_CURRYPP_DEFAULT_RULES, // currypp is asked for default rules, and so also for what `DET` marks
    EXTENSION_CURRYPP_CONTRACTS,     // currypp is given no task, so it would also check contracts
    EXTENSION_FLEXIBLE_CONTEXTS,
    EXTENSION_FLEXIBLE_INSTANCES,
    EXTENSION_FUNCTIONAL_DEPENDENCIES,
    EXTENSION_MULTI_PARAMETER_CLASSES, // also set by FunctionalDependencies
    EXTENSION_NEGATIVE_LITERALS,       // accepted, and without effect
    EXTENSION_NO_ANONYMOUS_FREE_VARIABLES,
    EXTENSION_NO_DATA_DERIVING,
    EXTENSION_NO_FUNCTIONAL_PATTERNS,
    EXTENSION_NO_IMPLICIT_PRELUDE,
    EXTENSION_COUNT,
} Extension;

// `(Extensions){0}` is a module without pragmas.
typedef struct Extensions {
    bool has[EXTENSION_COUNT];
    CaseMode case_mode;
} Extensions;

// Each takes the text between the pragma's keyword and its `#-}`. Warning flags go to `diags->warnings`.
void pragmas_read_language(Extensions *extensions, Span arguments, Diagnostics *diags);
void pragmas_read_options(Extensions *extensions, Span arguments, Diagnostics *diags);

#endif
