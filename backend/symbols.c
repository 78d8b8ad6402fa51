// symbols.c: see symbols.h.
#include "backend/symbols.h"

#include <assert.h>

Code symbol_new_code(Arena *arena) { return (Code){.text = text_new(arena)}; }

Symbol *symbol_new(Arena *arena, const char *name) {
    Symbol *symbol = ARENA_NEW(arena, Symbol);
    *symbol = (Symbol){name, symbol_new_code(arena)};
    return symbol;
}

const char *symbol_mention(Code *code, Reference reference) {
    if (reference.symbol) table_add(code->text.arena, &code->mentioned, reference.symbol, NULL);
    return reference.text;
}

void symbol_append_code(Code *code, const Code *addition) {
    text_append(&code->text, text_string(&addition->text));
    for (size_t i = 0; i < addition->mentioned.count; i++)
        table_add(code->text.arena, &code->mentioned, addition->mentioned.entries[i].key, NULL);
}

static void write_missing_declarations(const Code *code, Table *written, Text *out) {
    for (size_t i = 0; i < code->mentioned.count; i++) {
        const Symbol *symbol = code->mentioned.entries[i].key;
        if (!table_add(out->arena, written, symbol, NULL)) continue;
        assert(symbol->declaration.text.length > 0);
        write_missing_declarations(&symbol->declaration, written, out);
        text_append(out, text_string(&symbol->declaration.text));
    }
}

void symbol_write_declarations(const Code *code, Text *out) { write_missing_declarations(code, &(Table){0}, out); }
