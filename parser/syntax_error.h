// syntax_error.h: explains why the grammar cannot go on with a token.
#ifndef PARSER_SYNTAX_ERROR_H
#define PARSER_SYNTAX_ERROR_H

#include "lexer/layout.h"
#include "parser/automaton.h"

// `token` is the last result of layout_next, which the automaton does not accept, and `previous` the token of the
// source before it.
void syntax_error_report(const Automaton *automaton, const Layout *layout, Token token, Token previous,
                         Diagnostics *diags);

#endif
