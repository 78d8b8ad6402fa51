// text.h: a growing string in an arena, and UTF-8.
//     Text text = text_new(arena);
//     text_format(&text, "%d apples", 3);
//     puts(text_string(&text));
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include "support/arena.h"

#include <stdint.h>

typedef struct {
    Arena *arena;
    char *bytes; // NULL while nothing was appended, else followed by a NUL; may hold NULs itself
    size_t length, capacity;
} Text;

Text text_new(Arena *arena);
// Never NULL. Valid until the next change of the text, or else as long as the arena.
const char *text_string(const Text *text);

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const void *bytes, size_t length);
void text_append_char(Text *text, char byte);
void text_append_code_point(Text *text, uint32_t code_point);
void text_repeat(Text *text, char byte, size_t count);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vformat(Text *text, const char *format, va_list arguments) __attribute__((format(printf, 2, 0)));
// Keeps the first `length` bytes.
void text_truncate(Text *text, size_t length);

// Appends a character as it is written between the quotes `quote` (' or ") of a Curry literal.
void text_append_escaped(Text *text, uint32_t code_point, char quote);
// Appends a Curry string literal, quotes included, for `length` bytes of UTF-8.
void text_append_quoted(Text *text, const char *bytes, size_t length);

enum { UTF8_LAST_CODE_POINT = 0x10FFFF, UTF8_INVALID = 0x110000 };

// Decodes the character at `*cursor`, which is before `end`, and moves past it. For a malformed sequence the result is
// UTF8_INVALID and the cursor moves one byte. Surrogates are decoded, since a Curry string can hold them.
uint32_t utf8_decode(const char **cursor, const char *end);

#endif
