// literals.h: the values of numbers, characters and strings.
#ifndef LEXER_LITERALS_H
#define LEXER_LITERALS_H

#include "lexer/code.h"
#include "lexer/token.h"

void literal_read_integer(Token *token, Arena *arena);
void literal_read_float(Token *token);

// These two get a token that covers the opening quote, and extend it. After an error it is a TOKEN_INVALID.
// `diags` may be NULL.
void literal_read_character(Token *token, Code code, Diagnostics *diags);
void literal_read_string(Token *token, Code code, Arena *arena, Diagnostics *diags);

#endif
