// warnings.c: the names and defaults of the warnings.
#include "support/warnings.h"

#include <string.h>

static const struct {
    const char *name;
    bool by_default;
} categories[WARNING_COUNT] = {
    [WARNING_INCOMPLETE_PATTERNS] = {"incomplete-patterns", true},
    [WARNING_OVERLAPPING] = {"overlapping", true},
    [WARNING_UNREACHABLE_PATTERNS] = {"unreachable-patterns", true},
    [WARNING_UNUSED_BINDINGS] = {"unused-bindings", true},
    [WARNING_UNUSED_GLOBAL_BINDINGS] = {"unused-global-bindings", false},
    [WARNING_NAME_SHADOWING] = {"name-shadowing", true},
    [WARNING_IMPORT_NAME_SHADOWING] = {"import-name-shadowing", false},
    [WARNING_DISJOINED_RULES] = {"disjoined-rules", true},
    [WARNING_MISSING_SIGNATURES] = {"missing-signatures", false},
    [WARNING_MISSING_METHODS] = {"missing-methods", true},
    [WARNING_MISSING_FIELDS] = {"missing-fields", true},
    [WARNING_IRREGULAR_CASE_MODE] = {"irregular-case-mode", true},
    [WARNING_STRICTNESS_MARKS] = {"strictness-marks", true},
    [WARNING_UNKNOWN_OPTIONS] = {"unknown-options", true},
};

// Flags of other Curry systems for warnings that ccurry does not have. Programs written for them carry these.
static const char *const foreign_categories[] = {"multiple-imports", "orphan-instances", "redundant-context"};

const char *warning_name(Warning warning) { return categories[warning].name; }

bool warning_enabled(const WarningOptions *options, Warning warning) {
    return !options->silent && categories[warning].by_default != (bool)(options->flipped >> warning & 1);
}

static void set_enabled(WarningOptions *options, Warning warning, bool enabled) {
    options->flipped &= ~(1U << warning);
    if (enabled != categories[warning].by_default) options->flipped |= 1U << warning;
}

static bool apply_category(WarningOptions *options, const char *name, bool enabled) {
    bool all = strcmp(name, "all") == 0, known = false;
    for (Warning warning = 0; warning < WARNING_COUNT; warning++) {
        if (!all && strcmp(name, categories[warning].name) != 0) continue;
        set_enabled(options, warning, enabled);
        known = true;
    }
    for (size_t i = 0; i < sizeof foreign_categories / sizeof *foreign_categories; i++)
        known |= strcmp(name, foreign_categories[i]) == 0;
    return known;
}

bool warning_options_apply(WarningOptions *options, const char *flag) {
    if (strcmp(flag, "-w") == 0) {
        options->silent = true;
        return true;
    }
    if (strcmp(flag, "-Wnone") == 0) return apply_category(options, "all", false);
    if (strncmp(flag, "-W", 2) != 0) return false;
    bool enabled = strncmp(flag, "-Wno-", 5) != 0;
    const char *name = flag + (enabled ? 2 : 5);
    if (strcmp(name, "error") != 0) return apply_category(options, name, enabled);
    options->as_errors = enabled;
    return true;
}
