// pragmas.h: what the LANGUAGE and OPTIONS_FRONTEND pragmas at the top of a module ask for.
#ifndef LEXER_PRAGMAS_H
#define LEXER_PRAGMAS_H

#include "support/diagnostics.h"

// The convention for the first letters of names. Breaking the default one is a warning, and any other an error.
typedef enum { CASE_MODE_CURRY, CASE_MODE_FREE, CASE_MODE_HASKELL, CASE_MODE_PROLOG, CASE_MODE_GOEDEL } CaseMode;

// `(Extensions){0}` is a module without pragmas.
typedef struct Extensions {
    bool cpp;
    bool flexible_contexts;
    bool flexible_instances;
    bool functional_dependencies;
    bool multi_parameter_classes; // also set by FunctionalDependencies
    bool negative_literals;       // accepted, and without effect
    bool no_anonymous_free_variables;
    bool no_data_deriving;
    bool no_functional_patterns;
    bool no_implicit_prelude;
    CaseMode case_mode;
} Extensions;

// Each takes the text between the pragma's keyword and its `#-}`. Warning flags go to `diags->warnings`.
void pragmas_read_language(Extensions *extensions, Span arguments, Diagnostics *diags);
void pragmas_read_options(Extensions *extensions, Span arguments, Diagnostics *diags);

#endif
