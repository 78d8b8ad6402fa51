// code.h: the copy of a source that the scanner reads.
//
// It has the length and the lines of the source, so an offset means the same in both. What is not program text is
// blank, and each byte of a character outside ASCII is replaced by the character's class. The only NUL is at the end.
#ifndef LEXER_CODE_H
#define LEXER_CODE_H

#include "support/diagnostics.h"

typedef enum {
    CODE_BLANK = ' ',
    CODE_LETTER = 0x80,
    CODE_NAME_PART = 0x81, // a digit or an accent: it continues a name but starts none
    CODE_OTHER = 0x82,
} CodeClass;

typedef struct {
    const Source *source;
    char *bytes;
} Code;

// Leaves out a first line that starts with `#!`, and the prose of a literate file.
Code code_new(Arena *arena, const Source *source, Diagnostics *diags);

// Leaves out the `#if` lines of the CPP extension, and the branches that they do not choose.
void code_apply_conditionals(Code code, Diagnostics *diags);

CodeClass code_class(uint32_t code_point);
// The line with this index, from 0.
Span code_line(Code code, size_t index);
void code_blank(Code code, Span span);
// The span without its leading blanks.
Span code_skip_blanks(Code code, Span span);
// If the span starts with `prefix`, moves its start past it.
bool code_take(Code code, Span *span, const char *prefix);

static inline bool code_is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

#endif
