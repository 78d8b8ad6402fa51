// text_buffer.h: a growing text in the collected heap, for writing terms.
#ifndef CCURRY_RUNTIME_LIBRARY_TEXT_BUFFER_H
#define CCURRY_RUNTIME_LIBRARY_TEXT_BUFFER_H

#include "runtime/ccurry.h"

// `TextBuffer text = {0}` is empty. The bytes do not end in a NUL.
typedef struct {
    char *bytes;
    size_t length, capacity;
} TextBuffer;

void text_buffer_add(TextBuffer *text, const char *piece);
void text_buffer_add_char(TextBuffer *text, char byte);
// An Int, a Float or a Char as `show` writes it.
void text_buffer_add_literal(TextBuffer *text, CurryValue value, bool encloses_negative);
// An evaluated list of characters as `show` writes it.
void text_buffer_add_string(TextBuffer *text, CurryValue list);

#endif
