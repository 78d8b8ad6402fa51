// generator.h: what the parts of the back end share.
//
// A function can become four pieces of C: the function itself, the code of its thunks, the code of its closures, and a
// copy that goes on at the point where one of the others froze. Each piece is written once something refers to it.
#ifndef CCURRY_BACKEND_GENERATOR_H
#define CCURRY_BACKEND_GENERATOR_H

#include "backend/backend.h"
#include "icurry/program.h"
#include "runtime/abi.h"

typedef enum { PIECE_DIRECT, PIECE_THUNK, PIECE_CLOSURE, PIECE_RESUME } PieceKind;

typedef struct {
    PieceKind kind;
    const IFunction *function;
    size_t captured; // by a closure
} Piece;

typedef struct {
    Arena *arena;
    const IProgram *program;
    // A large unoptimised module has only the resuming copy of each body, which can also start at the beginning.
    bool is_compact;
    Text declarations; // that every file needs
    Text constants;    // of which every file has its own copy
    Text types;        // defined once
    Table declared;    // C names
    Table names;       // of constants and sites, by their text and by their address
    VECTOR(Piece) pieces;
} Generator;

// names.c

// An identifier that no other name gets.
const char *c_name(Arena *arena, const char *prefix, Name name);
const char *c_variable(Arena *arena, const CoreVar *variable);
void c_append_string(Text *out, const char *bytes, size_t length);
// Text that cannot end a `//` comment or continue it.
void c_append_comment(Text *out, const char *text);
// `Value name(Value, …)`; the parameters are named if they are given.
void c_append_signature(Text *out, const char *name, size_t arity, const CoreVars *parameters);

// references.c. Each gives a C expression, and sees to it that what it names is declared and defined.

const char *refer_to_function(Generator *generator, const IFunction *function);
const char *refer_to_thunk_shape(Generator *generator, const IFunction *function);
const char *refer_to_closure_shape(Generator *generator, const IFunction *function, size_t captured);
const char *refer_to_frames(Generator *generator, const IFunction *function);
const char *refer_to_external(Generator *generator, const CoreExternal *external);
const char *refer_to_constructor(Generator *generator, const CoreConstructor *constructor);
const char *refer_to_site(Generator *generator, const CoreSite *site);
const char *refer_to_constant(Generator *generator, const CoreExpr *constant);
const char *refer_to_literal(Generator *generator, CoreLiteral literal);
// What narrowing may bind the scrutinee of the case to.
const char *refer_to_patterns(Generator *generator, const CoreExpr *match);
void define_type(Generator *generator, const CoreType *type);

// pieces.c

// Whether the function's thunks run a copy of its body, which can write a constructor over the thunk.
bool has_thunk_body(const Generator *generator, const IFunction *function);
// Whether the runtime enters the function's thunks, through its resuming copy.
bool has_plain_thunks(const Generator *generator, const IFunction *function);
size_t thunk_size(const Generator *generator, const IFunction *function);
bool pauses_on_entry(const Generator *generator, const IFunction *function);
void write_piece(Generator *generator, Piece piece, Text *out);

// body.c: the declarations and statements of a piece. A thunk's parameters are declared and loaded already.
void write_body(Generator *generator, Piece piece, Text *out);

#endif
