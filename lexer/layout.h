// layout.h: inserts the tokens that indentation stands for.
//
// After `let`, `where`, `do` and `of` a block opens at the column of the next token, unless that is a `{`. A line in
// this column starts the block's next item, and a line to its left closes it. So does a token that the grammar takes
// only after the block, as in `(do a)`; for this, layout asks the parser.
#ifndef LEXER_LAYOUT_H
#define LEXER_LAYOUT_H

#include "lexer/lexer.h"

typedef struct {
    TokenKind keyword; // the one before the block; TOKEN_MODULE at the top level; TOKEN_END for "no block"
    uint32_t column;   // 0 inside braces
    Span item;         // the first token of its latest item
} LayoutBlock;

// How the current line relates to the blocks, for messages.
typedef struct {
    Span first;         // its first token
    LayoutBlock closed; // the last block that it has closed by standing to its left
    LayoutBlock inside; // the block whose item it continues, if it starts none
} LayoutLine;

typedef struct {
    Lexer lexer;
    Arena *arena;
    bool (*accepts)(const void *parser, TokenKind kind);
    const void *parser;

    VECTOR(LayoutBlock) blocks;
    Token previous, next; // of the source; `next` counts only if `has_next`
    bool has_next;
    bool is_aligned;   // the column of `next` has had its effect
    TokenKind opening; // the keyword whose block opens at `next`, or TOKEN_END
    bool in_header;    // between `module` and its `where`
    LayoutLine line;
    LayoutBlock cut_short; // the innermost block that was closed because the grammar did not take `next`
} Layout;

// The next token of the source, which stays to be read.
const Token *layout_peek(Layout *layout);
// The next token for the parser, which must be given it before the next call.
Token layout_next(Layout *layout);
// Forgets all blocks, and opens that of the top level at the next token.
void layout_open_top_level(Layout *layout);
// Drops the token that layout_peek shows.
void layout_skip(Layout *layout);

#endif
