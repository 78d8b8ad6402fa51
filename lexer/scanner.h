// scanner.h: finds the kind and the extent of the next piece of Code (code.h). It knows no values and reports nothing.
#ifndef LEXER_SCANNER_H
#define LEXER_SCANNER_H

#include "lexer/token.h"

typedef enum {
    LEXEME_TOKEN, // of a character or a string, only the opening quote
    LEXEME_BLANK, // also a comment
    LEXEME_NEWLINE,
    LEXEME_LANGUAGE, // a pragma; `inner` is where its arguments start
    LEXEME_OPTIONS,
    LEXEME_OPEN_COMMENT, // one that reaches the end of the text
} LexemeKind;

typedef struct {
    LexemeKind kind;
    TokenKind token;
    const char *inner; // of a name or an operator: where it starts after its qualifier
    const char *end;
} Lexeme;

Lexeme scan_lexeme(const char *start);

typedef enum {
    ESCAPE_INVALID,
    ESCAPE_LETTER,  // \n
    ESCAPE_CONTROL, // \^A
    ESCAPE_NUMBER,  // \65, \x41, \o101
    ESCAPE_WORD,    // \DEL
    ESCAPE_NOTHING, // \& or a gap
} EscapeKind;

// Moves `*position` from the backslash in a literal to the end of the escape.
EscapeKind scan_escape(const char **position);

#endif
