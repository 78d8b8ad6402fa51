// write_interface.c: writes the interface of a module that needs only the Prelude, as a seed for fuzz_interface.
#include "tests/fuzz/targets.h"

#include <stdlib.h>

int main(int count, char **arguments) {
    Arena arena = {0};
    const Source *source = count == 2 ? source_read(&arena, arguments[1]) : NULL;
    const Interface *interface = source ? fuzz_check(source, fuzz_finder(), &(Diagnostics){.arena = &arena}) : NULL;
    Text bytes = text_new(&arena);
    if (interface) interface_write(&bytes, interface);
    fwrite(text_string(&bytes), 1, bytes.length, stdout);
    arena_free(&arena);
    return interface ? EXIT_SUCCESS : EXIT_FAILURE;
}
