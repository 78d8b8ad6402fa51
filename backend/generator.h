// generator.h: what the parts of the back end share.
//
// A function can become four pieces of C: the function itself, the code of its thunks, the code of its closures, and a
// copy that goes on at the point where one of the others froze. Each piece is written once something refers to it.
#ifndef CCURRY_BACKEND_GENERATOR_H
#define CCURRY_BACKEND_GENERATOR_H

#include "backend/backend.h"
#include "icurry/program.h"
#include "runtime/value.h"

typedef enum { PIECE_DIRECT, PIECE_THUNK, PIECE_CLOSURE, PIECE_RESUME } PieceKind;

typedef struct {
    PieceKind kind;
    const IFunction *function;
    size_t captured; // by a closure
} Piece;

// See constants.c.
typedef struct {
    Text text;
    Table addresses; // C expressions, as Names
    size_t size;     // in words
} Pool;

typedef struct {
    Arena *arena;
    const IProgram *program;
    const char *local_prefix; // of the names of what each unit defines for itself, such as the shapes of its thunks
    Table declarations;       // from a C name to what a file needs in order to mention it
    Table names;              // of constructors, sites and patterns, by their address and by their text
    Table nodes;              // of constants, likewise
    size_t node_count;
    Pool pool;
    Text data; // the types and the pool, which only one file defines
    VECTOR(Piece) pieces;
} Generator;

// names.c

// An identifier that no other name gets.
const char *c_name(Arena *arena, const char *prefix, Name name);
const char *c_variable(Arena *arena, const CoreVar *variable);
void c_append_string(Text *out, const char *bytes, size_t length);
void c_append_name(Text *out, Name name);
// Text that cannot end a `//` comment or continue it.
void c_append_comment(Text *out, const char *text);
// `Value name(Value, …)`; the parameters are named if they are given.
void c_append_signature(Text *out, const char *name, size_t arity, const CoreVars *parameters);

// declarations.c

bool is_declared(const Generator *generator, const char *name);
void declare(Generator *generator, const char *name, const char *declaration);
// Writes each declaration that `code` needs, after those that the declaration itself needs.
void append_declarations(const Generator *generator, const char *code, Text *out);

// references.c. Each `refer_to` gives a C expression, and sees to it that what it names is declared and defined.

const char *refer_to_function(Generator *generator, const IFunction *function);
const char *refer_to_thunk_shape(Generator *generator, const IFunction *function);
const char *refer_to_closure_shape(Generator *generator, const IFunction *function, size_t captured);
const char *refer_to_frames(Generator *generator, const IFunction *function);
const char *refer_to_external(Generator *generator, const CoreExternal *external);
const char *refer_to_constructor(Generator *generator, const CoreConstructor *constructor);
// For something of the function's that other units may define for themselves too.
const char *local_name(const Generator *generator, const char *kind, const IFunction *function);
void define_type(Generator *generator, const CoreType *type);

// constants.c

const char *refer_to_site(Generator *generator, const CoreSite *site);
const char *refer_to_constant(Generator *generator, const CoreExpr *constant);
const char *refer_to_literal(Generator *generator, CoreLiteral literal);
// What narrowing may bind the scrutinee of the case to.
const char *refer_to_patterns(Generator *generator, const CoreExpr *match);
// Once nothing more refers to constants.
void define_pool(Generator *generator);

// pieces.c

// Whether the runtime enters the function's thunks, through its resuming copy.
bool has_plain_thunks(const IFunction *function);
size_t thunk_size(const Generator *generator, const IFunction *function);
bool pauses_on_entry(const Generator *generator, const IFunction *function);
void write_piece(Generator *generator, Piece piece, Text *out);

// body.c: the declarations and statements of a piece. A thunk's parameters are declared and loaded already.
void write_body(Generator *generator, Piece piece, Text *out);

#endif
