// text.c: growing strings, UTF-8 and the quoting of Curry literals.
#include "support/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 48 };

Text text_new(Arena *arena) { return (Text){.arena = arena}; }

const char *text_string(const Text *text) { return text->bytes ? text->bytes : ""; }

// Makes the text longer by `length` bytes, and returns where they go.
static char *extend(Text *text, size_t length) {
    if (!text->bytes || text->length + length >= text->capacity) {
        text->capacity = 2 * text->capacity + length + FIRST_CAPACITY;
        char *grown = arena_alloc(text->arena, text->capacity);
        if (text->bytes) memcpy(grown, text->bytes, text->length);
        text->bytes = grown;
    }
    char *room = text->bytes + text->length;
    text->length += length;
    room[length] = '\0';
    return room;
}

void text_append_bytes(Text *text, const void *bytes, size_t length) {
    if (length) memcpy(extend(text, length), bytes, length);
}

void text_append(Text *text, const char *string) { text_append_bytes(text, string, strlen(string)); }

void text_append_char(Text *text, char byte) { *extend(text, 1) = byte; }

void text_repeat(Text *text, char byte, size_t count) { memset(extend(text, count), byte, count); }

// By the number of continuation bytes in UTF-8: the marks of the first byte, and the least such code point.
static const unsigned char utf8_leads[] = {0x00, 0xC0, 0xE0, 0xF0};
static const uint32_t utf8_smallest[] = {0, 0x80, 0x800, 0x10000};
enum { MOST_CONTINUATIONS = 3 };

void text_append_code_point(Text *text, uint32_t code_point) {
    size_t continuations = 0;
    while (continuations < MOST_CONTINUATIONS && code_point >= utf8_smallest[continuations + 1]) continuations++;
    char *bytes = extend(text, continuations + 1);
    for (size_t i = continuations; i > 0; i--, code_point >>= 6) bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(utf8_leads[continuations] | code_point);
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    char small[256];
    va_list first;
    va_copy(first, arguments);
    int length = vsnprintf(small, sizeof small, format, first);
    va_end(first);
    if (length < 0) return;
    if ((size_t)length < sizeof small)
        text_append_bytes(text, small, (size_t)length);
    else
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
    if (length >= text->length) return;
    text->length = length;
    text->bytes[length] = '\0';
}

static bool is_escaped_by_number(uint32_t code_point) {
    return code_point > '~' || (code_point < ' ' && code_point != '\n' && code_point != '\t');
}

void text_append_escaped(Text *text, uint32_t code_point, char quote) {
    if (is_escaped_by_number(code_point))
        text_format(text, "\\%u", (unsigned)code_point);
    else if (code_point == '\n' || code_point == '\t')
        text_append(text, code_point == '\n' ? "\\n" : "\\t");
    else if (code_point == '\\' || code_point == (uint32_t)quote)
        text_format(text, "\\%c", (char)code_point);
    else
        text_append_char(text, (char)code_point);
}

void text_append_quoted(Text *text, const char *bytes, size_t length) {
    text_append_char(text, '"');
    bool after_number = false;
    for (const char *cursor = bytes; (size_t)(cursor - bytes) < length;) {
        uint32_t code_point = utf8_decode(&cursor, bytes + length);
        if (after_number && code_point >= '0' && code_point <= '9') text_append(text, "\\&");
        text_append_escaped(text, code_point, '"');
        after_number = is_escaped_by_number(code_point);
    }
    text_append_char(text, '"');
}

uint32_t utf8_decode(const char **cursor, const char *end) {
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80) return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) return UTF8_INVALID;
    size_t continuations = 1;
    while (continuations < MOST_CONTINUATIONS && bytes[0] >= utf8_leads[continuations + 1]) continuations++;
    if ((size_t)(end - *cursor) < continuations) return UTF8_INVALID;
    uint32_t code_point = bytes[0] & (0x3FU >> continuations);
    for (size_t i = 1; i <= continuations; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return UTF8_INVALID;
        code_point = code_point << 6 | (bytes[i] & 0x3F);
    }
    if (code_point < utf8_smallest[continuations] || code_point > UTF8_LAST_CODE_POINT) return UTF8_INVALID;
    *cursor += continuations;
    return code_point;
}
