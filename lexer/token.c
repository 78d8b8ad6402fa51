// token.c: what messages call each kind of token.
#include "lexer/token.h"

const char *token_description(TokenKind kind) {
    static const char *const descriptions[] = {
        [TOKEN_END] = "the end of the text",
#define TOKEN_KIND(kind, description) [TOKEN_##kind] = (description),
#include "lexer/tokens.def"
#undef TOKEN_KIND
    };
    return descriptions[kind];
}
