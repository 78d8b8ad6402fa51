// arena.c: a bump allocator over blocks that grow with the arena.
#include "support/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ADDRESS_SANITIZER
#endif
#endif

// Under AddressSanitizer only the pieces given out are addressable, with a gap after each. `free` poisons the rest.
#ifdef ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
enum { GAP = 8 };
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 8, SMALLEST_BLOCK = 1 << 10, LARGEST_BLOCK = 1 << 20 };

struct ArenaBlock {
    ArenaBlock *previous;
    _Alignas(ALIGNMENT) char bytes[];
};

// In bytes, of all arenas together.
static size_t in_use, limit = SIZE_MAX;

void arena_limit_all(size_t bytes) { limit = bytes; }

_Noreturn static void out_of_memory(void) {
    fprintf(stderr,
            "ccurry: error: the compiler has run out of memory, after %zu MB\n"
            "  hint: -O0 and smaller modules need less\n",
            in_use >> 20);
    _Exit(EXIT_FAILURE);
}

static char *add_block(Arena *arena, size_t size) {
    if (in_use + size > limit) out_of_memory();
    in_use += size;
    ArenaBlock *block = calloc(1, sizeof *block + size);
    if (!block) out_of_memory();
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->total += size;
    ASAN_POISON_MEMORY_REGION(block->bytes, size);
    return block->bytes;
}

static char *take(Arena *arena, size_t size) {
    if (size > arena->left) {
        size_t block_size = arena->total < LARGEST_BLOCK ? arena->total + SMALLEST_BLOCK : LARGEST_BLOCK;
        if (size > block_size / 4) return add_block(arena, size);
        arena->next = add_block(arena, block_size);
        arena->left = block_size;
    }
    char *piece = arena->next;
    arena->next += size;
    arena->left -= size;
    return piece;
}

void *arena_alloc(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 2) out_of_memory();
    size_t units = size ? (size + ALIGNMENT - 1) / ALIGNMENT : 1;
    char *piece = take(arena, units * ALIGNMENT + GAP);
    ASAN_UNPOISON_MEMORY_REGION(piece, size);
    return piece;
}

void *arena_alloc_array(Arena *arena, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) out_of_memory();
    return arena_alloc(arena, total);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_alloc(arena, size + 1);
    if (size) memcpy(copy, bytes, size);
    return copy;
}

char *arena_string(Arena *arena, const char *string) { return arena_copy(arena, string, strlen(string)); }

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0) out_of_memory();
    char *string = arena_alloc(arena, (size_t)length + 1);
    vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return string;
}

void arena_free(Arena *arena) {
    for (ArenaBlock *block = arena->blocks, *previous; block; block = previous) {
        previous = block->previous;
        free(block);
    }
    in_use -= arena->total;
    *arena = (Arena){0};
}
