// symbols.h: C code that knows which file-scope names it mentions.
//
// A program may be split into several C files, and each is to declare only what its own code needs. So whoever writes
// a name into a Code takes it from a Reference with `symbol_mention`, which notes the symbol.
#ifndef CCURRY_BACKEND_SYMBOLS_H
#define CCURRY_BACKEND_SYMBOLS_H

#include "support/table.h"
#include "support/text.h"

typedef struct {
    Text text;
    Table mentioned; // the keys are Symbols, in the order of their first mention
} Code;

// A name at file scope.
typedef struct {
    const char *name;
    Code declaration; // what a file needs before it can mention the name; for constant data, its whole definition
} Symbol;

// A C expression, with the one symbol that occurs in it. That is NULL for a number or a name of the runtime.
typedef struct {
    const char *text;
    const Symbol *symbol;
} Reference;

Code symbol_new_code(Arena *arena);
// Its declaration is still empty.
Symbol *symbol_new(Arena *arena, const char *name);
// Gives the reference's text, which the caller is about to write into `code`.
const char *symbol_mention(Code *code, Reference reference);
void symbol_append_code(Code *code, const Code *addition);
// Writes the declaration of each symbol that `code` mentions, after those that this declaration needs itself.
void symbol_write_declarations(const Code *code, Text *out);

#endif
