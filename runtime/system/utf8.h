// utf8.h: between code points and UTF-8.
//
// Surrogates pass in both directions, since a Char can be one. But U+DC80 to U+DCFF are written as the bytes 0x80 to
// 0xFF, which they stand for in a name or a text from outside.
#ifndef CCURRY_RUNTIME_SYSTEM_UTF8_H
#define CCURRY_RUNTIME_SYSTEM_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xFFFD, LAST_CODE_POINT = 0x10FFFF, BYTE_ESCAPES = 0xDC00 };

static inline bool utf8_stands_for_byte(uint32_t code_point) {
    return code_point >= BYTE_ESCAPES + 0x80 && code_point <= BYTE_ESCAPES + 0xFF;
}

static inline bool utf8_is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// The length of the sequence that a byte starts; 1 if it starts none.
static inline size_t utf8_announced_length(char lead) {
    unsigned char byte = (unsigned char)lead;
    return byte < 0xC0 || byte > 0xF4 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

// Reads the character at `*offset`, which is below `length`, and moves past it. A malformed byte gives U+FFFD.
static inline uint32_t utf8_read(const char *bytes, size_t length, size_t *offset) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    uint32_t code_point = (unsigned char)bytes[(*offset)++];
    if (code_point < 0x80) return code_point;
    size_t following = utf8_announced_length((char)code_point) - 1;
    if (following == 0 || following > length - *offset) return REPLACEMENT_CHARACTER;
    code_point &= 0x3FU >> following;
    for (size_t i = 0; i < following; i++) {
        if (!utf8_is_continuation(bytes[*offset + i])) return REPLACEMENT_CHARACTER;
        code_point = code_point << 6 | (bytes[*offset + i] & 0x3F);
    }
    if (code_point < least[following] || code_point > LAST_CODE_POINT) return REPLACEMENT_CHARACTER;
    *offset += following;
    return code_point;
}

// As utf8_read, but so that utf8_write gives the same bytes again.
static inline uint32_t utf8_read_reversibly(const char *bytes, size_t length, size_t *offset) {
    size_t start = *offset;
    if ((unsigned char)bytes[start] < 0x80) return (unsigned char)bytes[(*offset)++];
    uint32_t code_point = utf8_read(bytes, length, offset);
    bool is_malformed = code_point == REPLACEMENT_CHARACTER && *offset == start + 1;
    if (!is_malformed && !utf8_stands_for_byte(code_point)) return code_point;
    *offset = start + 1;
    return BYTE_ESCAPES + (unsigned char)bytes[start];
}

// Returns the number of bytes, which is at most UTF8_LONGEST.
static inline size_t utf8_write(uint32_t code_point, char *bytes) {
    static const unsigned char lead_marks[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (code_point < 0x80) {
        bytes[0] = (char)code_point;
        return 1;
    }
    size_t length = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    if (length == 3 && utf8_stands_for_byte(code_point)) length = 1;
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6) bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(lead_marks[length] | code_point);
    return length;
}

#endif
