// generator.h: what the parts of the back end share.
//
// A function can become four pieces of C: the function itself, the code of its thunks, the code of its closures, and a
// copy that goes on at the point where one of the others froze. Each piece is written once something refers to it.
#ifndef CCURRY_BACKEND_GENERATOR_H
#define CCURRY_BACKEND_GENERATOR_H

#include "backend/backend.h"
#include "backend/symbols.h"
#include "icurry/program.h"
#include "runtime/heap/value.h"

typedef enum { PIECE_DIRECT, PIECE_THUNK, PIECE_CLOSURE, PIECE_RESUME } PieceKind;

typedef struct {
    PieceKind kind;
    const IFunction *function;
    size_t captured; // by a closure
} Piece;

// The array that holds most constants of a large program; see constants.c.
typedef struct {
    Symbol *symbol; // NULL while the pool is empty
    Text text;
    Table addresses; // C expressions, as Names
    size_t size;     // in words
} Pool;

typedef struct {
    Arena *arena;
    const IProgram *program;
    const char *local_prefix; // of the names of what each unit defines for itself, such as the shapes of its thunks
    Table symbols;            // from a C name to its Symbol
    Table references;         // from a constructor, a site or a type's patterns to its Reference
    Table constant_data;      // from the text of a definition to its Symbol, so that equal data is defined once
    Table nodes;              // from a constant, and from the text of its node, to its Word
    size_t node_count;
    Pool pool;
    Code data; // the types and the pool, which only one file defines
    VECTOR(Piece) pieces;
} Generator;

// c_text.c

// An identifier that no other name gets.
const char *c_name(Arena *arena, const char *prefix, Name name);
const char *c_variable(Arena *arena, const CoreVar *variable);
void c_append_string(Text *out, const char *bytes, size_t length);
void c_append_name(Text *out, Name name);
// Text that cannot end a `//` comment or continue it.
void c_append_comment(Text *out, const char *text);
// `Value name(Value, …)`; the parameters are named if they are given.
void c_append_signature(Text *out, const char *name, size_t arity, const CoreVars *parameters);

// references.c. Each `reference_to` sees to it that what it names is defined somewhere.

Reference reference_to_function(Generator *generator, const IFunction *function);
Reference reference_to_thunk_shape(Generator *generator, const IFunction *function);
Reference reference_to_closure_shape(Generator *generator, const IFunction *function, size_t captured);
Reference reference_to_frames(Generator *generator, const IFunction *function);
Reference reference_to_external(Generator *generator, const CoreExternal *external);
Reference reference_to_constructor(Generator *generator, const CoreConstructor *constructor);
// Remembers the reference to `key` in `generator->references`, and gives it.
Reference reference_remember(Generator *generator, const void *key, Reference reference);
void reference_define_type(Generator *generator, const CoreType *type);

// constants.c

Reference constant_site(Generator *generator, const CoreSite *site);
Reference constant_value(Generator *generator, const CoreExpr *constant);
Reference constant_literal(Generator *generator, CoreLiteral literal);
// What narrowing may bind the scrutinee of the case to.
Reference constant_patterns(Generator *generator, const CoreExpr *match);
// Once nothing more refers to constants.
void constant_define_pool(Generator *generator);

// pieces.c

// Whether the runtime enters the function's thunks, through its resuming copy.
bool piece_has_plain_thunks(const IFunction *function);
size_t piece_thunk_size(const Generator *generator, const IFunction *function);
void piece_write(Generator *generator, Piece piece, Code *out);

// body.c: the declarations and statements of a piece. A thunk's parameters are declared and loaded already.
// Gives the number of slots that each of its frames saves, or 0 if they save their live variables.
size_t body_write(Generator *generator, Piece piece, Code *out);

#endif
