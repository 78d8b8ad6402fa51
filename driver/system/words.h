// words.h: lists of strings, such as command lines and search paths.
#ifndef DRIVER_SYSTEM_WORDS_H
#define DRIVER_SYSTEM_WORDS_H

#include "support/vector.h"

#include <stdbool.h>

typedef VECTOR(const char *) Words;

#define WHITE_SPACE " \t\r\n"

// Appends the pieces of `text` that lie between any of the `separators`, leaving out empty ones. `text` may be NULL.
void words_split(Arena *arena, Words *words, const char *text, const char *separators);
// Splits at white space, but not between single or double quotes, which are dropped.
void words_split_quoted(Arena *arena, Words *words, const char *text);
void words_append(Arena *arena, Words *words, Words more);
bool words_contain(Words words, const char *word);
void words_sort(Words *words);
const char *words_join(Arena *arena, Words words, const char *separator);

bool is_word(const char *text, const char *word);
bool has_prefix(const char *text, const char *prefix);
bool has_suffix(const char *text, const char *suffix);
// A copy in which each `old` is a `new`.
char *with_replaced(Arena *arena, const char *text, char old, char new);
// A copy without white space at either end.
char *trimmed(Arena *arena, const char *text);

#endif
