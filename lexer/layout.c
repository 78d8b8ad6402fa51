// layout.c: the offside rule.
#include "lexer/layout.h"

// The column of a block whose first token is not indented enough to be in it.
#define EMPTY_BLOCK UINT32_MAX

const Token *layout_peek(Layout *layout) {
    if (layout->has_next) return &layout->next;
    layout->next = lexer_next(&layout->lexer);
    layout->has_next = true;
    layout->is_aligned = !layout->next.starts_line && layout->next.kind != TOKEN_END;
    layout->cut_short = (LayoutBlock){0};
    if (!layout->is_aligned) layout->line = (LayoutLine){.first = layout->next.span};
    return &layout->next;
}

void layout_skip(Layout *layout) {
    layout->previous = *layout_peek(layout);
    layout->has_next = false;
}

void layout_open_top_level(Layout *layout) {
    layout->blocks.count = 0;
    layout->opening = TOKEN_MODULE;
    layout->in_header = false;
}

static LayoutBlock innermost(const Layout *layout) {
    return layout->blocks.count ? VECTOR_LAST(&layout->blocks) : (LayoutBlock){0};
}

static uint32_t next_column(const Layout *layout) { return layout->next.kind == TOKEN_END ? 0 : layout->next.column; }

static Token inserted(const Layout *layout, TokenKind kind) {
    uint32_t offset = layout->previous.span.end;
    return (Token){.kind = kind, .span = {layout->next.span.source, offset, offset}};
}

static Token open_block(Layout *layout) {
    bool is_empty = next_column(layout) <= innermost(layout).column;
    LayoutBlock block = {layout->opening, is_empty ? EMPTY_BLOCK : next_column(layout), layout->next.span};
    VECTOR_PUSH(layout->arena, &layout->blocks, block);
    layout->opening = TOKEN_END;
    layout->is_aligned = !is_empty;
    return inserted(layout, TOKEN_BLOCK_OPEN);
}

static Token close_block(Layout *layout, LayoutBlock *record) {
    LayoutBlock block = VECTOR_POP(&layout->blocks);
    if (record && block.column != EMPTY_BLOCK) *record = block;
    return inserted(layout, TOKEN_BLOCK_CLOSE);
}

// A keyword that can only continue an item does so even in the block's column. So a `where` in the column of the
// alternatives of a `case` belongs to the last of them, as in PAKCS.
static bool continues_item(TokenKind kind, LayoutBlock block) {
    if (kind == TOKEN_WHERE) return true;
    return block.keyword != TOKEN_MODULE &&
           (kind == TOKEN_THEN || kind == TOKEN_ELSE || kind == TOKEN_OF || kind == TOKEN_IN);
}

static bool must_cut_short(const Layout *layout, LayoutBlock block) {
    return block.column > 0 && block.keyword != TOKEN_MODULE && !layout->accepts(layout->parser, layout->next.kind) &&
           layout->accepts(layout->parser, TOKEN_BLOCK_CLOSE);
}

static TokenKind block_after(const Layout *layout, TokenKind kind) {
    if (kind == TOKEN_WHERE && layout->in_header) return TOKEN_MODULE;
    return kind == TOKEN_WHERE || kind == TOKEN_LET || kind == TOKEN_DO || kind == TOKEN_OF ? kind : TOKEN_END;
}

static Token take_next(Layout *layout) {
    Token token = layout->next;
    if (token.kind == TOKEN_LEFT_BRACE)
        VECTOR_PUSH(layout->arena, &layout->blocks, (LayoutBlock){layout->opening, 0, token.span});
    if (token.kind == TOKEN_RIGHT_BRACE && layout->blocks.count && innermost(layout).column == 0)
        layout->blocks.count--;
    layout->opening = block_after(layout, token.kind);
    layout->in_header = (layout->in_header && token.kind != TOKEN_WHERE) || token.kind == TOKEN_MODULE;
    layout_skip(layout);
    return token;
}

Token layout_next(Layout *layout) {
    TokenKind kind = layout_peek(layout)->kind;
    if (layout->opening != TOKEN_END) return kind == TOKEN_LEFT_BRACE ? take_next(layout) : open_block(layout);
    LayoutBlock block = innermost(layout);
    if (!layout->is_aligned) {
        if (next_column(layout) < block.column) return close_block(layout, &layout->line.closed);
        layout->is_aligned = true;
        if (block.column > 0 && next_column(layout) == block.column && !continues_item(kind, block)) {
            VECTOR_LAST(&layout->blocks).item = layout->next.span;
            return inserted(layout, TOKEN_BLOCK_NEXT);
        }
        if (block.column > 0 && next_column(layout) > block.column) layout->line.inside = block;
    }
    if (!must_cut_short(layout, block)) return take_next(layout);
    return close_block(layout, layout->cut_short.keyword == TOKEN_END ? &layout->cut_short : NULL);
}
