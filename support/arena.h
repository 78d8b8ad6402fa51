// arena.h: memory that is given out piece by piece and taken back all at once.
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

// `Arena arena = {0}` is an empty arena.
typedef struct Arena {
    ArenaBlock *blocks;
    char *next;
    size_t left;  // bytes from `next` to the end of its block
    size_t total; // bytes in all blocks
} Arena;

// Bounds the sum of all arenas, since the system would rather swap or kill a process than refuse it memory.
void arena_limit_all(size_t bytes);

// Zeroed memory, aligned for pointers, 64-bit integers and doubles. Never NULL: past the limit, or if the machine has
// no memory left, the process ends with a message.
void *arena_alloc(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_alloc_array(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
#define ARENA_NEW(arena, Type) ((Type *)arena_alloc((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc_array((arena), (count), sizeof(Type)))

// A copy of `size` bytes, followed by a NUL.
void *arena_copy(Arena *arena, const void *bytes, size_t size);
char *arena_string(Arena *arena, const char *string);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments) __attribute__((format(printf, 2, 0)));

// Takes everything back. The arena is empty afterwards and can be used again.
void arena_free(Arena *arena);

#endif
