#include "runtime/library/text_buffer.h"

#include "runtime/data/literal_text.h"
#include "runtime/heap/heap.h"

#include <string.h>

enum { FIRST_CAPACITY = 64 };

static void add_bytes(TextBuffer *text, const char *bytes, size_t length) {
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * text->capacity + length + FIRST_CAPACITY;
        char *larger = heap_allocate_bytes(text->capacity);
        if (text->bytes) memcpy(larger, text->bytes, text->length);
        text->bytes = larger;
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

void text_buffer_add(TextBuffer *text, const char *piece) { add_bytes(text, piece, strlen(piece)); }
void text_buffer_add_char(TextBuffer *text, char byte) { add_bytes(text, &byte, 1); }

void text_buffer_add_literal(TextBuffer *text, CurryValue value, bool encloses_negative) {
    char room[LITERAL_TEXT_SIZE];
    const char *literal = literal_text(value, room);
    bool is_enclosed = encloses_negative && literal[0] == '-';
    if (is_enclosed) text_buffer_add_char(text, '(');
    text_buffer_add(text, literal);
    if (is_enclosed) text_buffer_add_char(text, ')');
}

void text_buffer_add_string(TextBuffer *text, CurryValue list) {
    text_buffer_add_char(text, '"');
    for (uint32_t previous = 0; !curry_is_nil(list); list = curry_field(list, 1)) {
        uint32_t character = curry_to_char(curry_field(list, 0));
        if (literal_escape_needs_separator(previous, character)) text_buffer_add(text, "\\&");
        char escaped[LITERAL_TEXT_SIZE];
        add_bytes(text, escaped, literal_escaped(character, '"', escaped));
        previous = character;
    }
    text_buffer_add_char(text, '"');
}
