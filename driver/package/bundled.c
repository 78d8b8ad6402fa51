// bundled.c: the table of the bundled packages.
#include "driver/package/bundled.h"

#include "driver/system/words.h"

#define MODULES(...) ((const char *const[]){__VA_ARGS__, NULL})

const BundledPackage bundled_packages[] = {
    {"array", "3.0.0", MODULES("Data.Array")},
    {"clp-pakcs", "3.2.0", MODULES("CLP.FD", "CLP.R", "CLPFD", "CLPR")},
    {"containers", "3.0.0", MODULES("Data.Map", "Data.Set")},
    {"directory", "3.0.0", MODULES("System.Directory")},
    {"filepath", "3.0.0", MODULES("System.FilePath")},
    {"process", "3.0.0", MODULES("System.Process")},
    {"random", "3.0.0", MODULES("System.Random")},
    {"time", "3.0.0", MODULES("Data.Time")},
    {"transformers", "3.0.0",
     MODULES("Control.Monad.IO.Class", "Control.Monad.Trans.Class", "Control.Monad.Trans.Cont",
             "Control.Monad.Trans.Except", "Control.Monad.Trans.Maybe", "Control.Monad.Trans.Reader",
             "Control.Monad.Trans.State", "Control.Monad.Trans.Writer")},
};

const size_t bundled_package_count = sizeof bundled_packages / sizeof *bundled_packages;

static const char *const additions[] = {"CLP.FD.Best",
                                        "CLP.FD.Extra",
                                        "Control.Monad.Trans.State.Strict",
                                        "Control.Search.Parallel",
                                        "Data.Array.IO",
                                        "Data.Bits",
                                        "Data.IORef.Strict",
                                        "Data.List.Strict",
                                        "Data.Map.Extra",
                                        "Data.Set.Extra",
                                        "Numeric.Format",
                                        "System.IO.Bytes",
                                        NULL};

static bool is_among(const char *const *modules, const char *module) {
    while (*modules && !is_word(*modules, module)) modules++;
    return *modules;
}

const BundledPackage *bundled_package_named(const char *name) {
    for (size_t i = 0; i < bundled_package_count; i++)
        if (is_word(bundled_packages[i].name, name)) return &bundled_packages[i];
    return NULL;
}

const BundledPackage *bundled_package_with_module(const char *module) {
    for (size_t i = 0; i < bundled_package_count; i++)
        if (is_among(bundled_packages[i].modules, module)) return &bundled_packages[i];
    return NULL;
}

Shelf bundled_shelf_of(const char *module) {
    if (bundled_package_with_module(module)) return SHELF_PACKAGE;
    if (has_prefix(module, "Test.Prop.Runner") || is_word(module, "Curry.Compiler.Prompt")) return SHELF_INTERNAL;
    if (has_prefix(module, "CLP.Internal.")) return SHELF_INTERNAL;
    return is_among(additions, module) ? SHELF_ADDITION : SHELF_BASE;
}
