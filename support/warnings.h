// warnings.h: the categories of warnings, and the -W flags that switch them.
#ifndef SUPPORT_WARNINGS_H
#define SUPPORT_WARNINGS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    WARNING_INCOMPLETE_PATTERNS,
    WARNING_OVERLAPPING,
    WARNING_UNREACHABLE_PATTERNS,
    WARNING_UNUSED_BINDINGS,
    WARNING_UNUSED_GLOBAL_BINDINGS,
    WARNING_NAME_SHADOWING,
    WARNING_IMPORT_NAME_SHADOWING,
    WARNING_DISJOINED_RULES,
    WARNING_MISSING_SIGNATURES,
    WARNING_MISSING_METHODS,
    WARNING_MISSING_FIELDS,
    WARNING_IRREGULAR_CASE_MODE,
    WARNING_STRICTNESS_MARKS,
    WARNING_UNKNOWN_OPTIONS,
    WARNING_COUNT,
} Warning;

// `(WarningOptions){0}` are the defaults.
typedef struct {
    uint32_t flipped; // a bit for each category that differs from its default
    bool as_errors;   // -Werror
    bool silent;      // -w, which no later flag or pragma undoes
} WarningOptions;

// Applies -w, -Wall, -Wnone, -Werror, -Wno-error, -WCATEGORY or -Wno-CATEGORY. Returns false for any other flag.
bool warning_options_apply(WarningOptions *options, const char *flag);
bool warning_enabled(const WarningOptions *options, Warning warning);
// The category as flags spell it, such as "overlapping".
const char *warning_name(Warning warning);

#endif
