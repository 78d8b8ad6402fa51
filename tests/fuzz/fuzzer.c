// fuzzer.c: libFuzzer's entry point for one of targets.h. tests/fuzz/run builds and runs it.
#include "tests/fuzz/targets.h"

#include <stdlib.h>

#ifndef FUZZ_TARGET
#define FUZZ_TARGET fuzz_parser
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    if (!FUZZ_TARGET(&arena, (const char *)data, size)) abort();
    arena_free(&arena);
    return 0;
}
