// words.c: lists of strings.
#include "driver/system/words.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>

void words_split(Arena *arena, Words *words, const char *text, const char *separators) {
    while (text && *(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        VECTOR_PUSH(arena, words, arena_copy(arena, text, length));
        text += length;
    }
}

void words_split_quoted(Arena *arena, Words *words, const char *text) {
    while (*(text += strspn(text, WHITE_SPACE))) {
        Text word = text_new(arena);
        for (; *text && !strchr(WHITE_SPACE, *text); text++) {
            const char *closing = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
            if (closing) {
                text_append_bytes(&word, text + 1, (size_t)(closing - text - 1));
                text = closing;
            } else {
                text_append_char(&word, *text);
            }
        }
        VECTOR_PUSH(arena, words, text_string(&word));
    }
}

void words_append(Arena *arena, Words *words, Words more) {
    for (size_t i = 0; i < more.count; i++) VECTOR_PUSH(arena, words, more.items[i]);
}

bool words_contain(Words words, const char *word) {
    for (size_t i = 0; i < words.count; i++)
        if (strcmp(words.items[i], word) == 0) return true;
    return false;
}

static int compare_words(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void words_sort(Words *words) {
    if (words->count > 1) qsort(words->items, words->count, sizeof *words->items, compare_words);
}

const char *words_join(Arena *arena, Words words, const char *separator) {
    Text text = text_new(arena);
    for (size_t i = 0; i < words.count; i++) text_format(&text, "%s%s", i > 0 ? separator : "", words.items[i]);
    return text_string(&text);
}

bool is_word(const char *text, const char *word) { return strcmp(text, word) == 0; }

bool has_prefix(const char *text, const char *prefix) { return strncmp(text, prefix, strlen(prefix)) == 0; }

bool has_suffix(const char *text, const char *suffix) {
    size_t length = strlen(text), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

char *with_replaced(Arena *arena, const char *text, char old, char new) {
    char *copy = arena_string(arena, text);
    for (char *place = copy; *place; place++)
        if (*place == old) *place = new;
    return copy;
}

char *trimmed(Arena *arena, const char *text) {
    text += strspn(text, WHITE_SPACE);
    size_t length = strlen(text);
    while (length > 0 && strchr(WHITE_SPACE, text[length - 1])) length--;
    return arena_copy(arena, text, length);
}
