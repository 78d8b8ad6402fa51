// automaton.h: the parser that lemon makes from grammar.y, and the questions that can be put to it.
#ifndef PARSER_AUTOMATON_H
#define PARSER_AUTOMATON_H

#include "parser/build.h"

typedef struct Automaton Automaton;

Automaton *automaton_new(Builder *builder);
void automaton_free(Automaton *automaton);

// Whether the grammar can go on with this kind of token. Asking runs no action and changes nothing.
bool automaton_accepts(const Automaton *automaton, TokenKind kind);
// The token must be one that is accepted.
void automaton_push(Automaton *automaton, Token token);

// The number of symbols that belong to unfinished rules.
size_t automaton_depth(const Automaton *automaton);
// One of those symbols, counted from the latest, if it is a token; else NULL.
const Token *automaton_pending(const Automaton *automaton, size_t index);

#endif
