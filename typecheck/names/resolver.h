// resolver.h: what the parts of name resolution share.
#ifndef TYPECHECK_RESOLVER_H
#define TYPECHECK_RESOLVER_H

#include "typecheck/names/bindings.h"

typedef struct VisibleLocal {
    Local *local;
    size_t position; // in Resolver.stack
    const struct VisibleLocal *hidden;
} VisibleLocal;

// A use of one of the module's functions in a functional pattern.
typedef struct PatternCall {
    const Binding *user, *called;
    Span span;
} PatternCall;

typedef struct UnknownName {
    Name name;
    Diagnostic *error;
} UnknownName;

typedef struct Resolver {
    Checker *checker;
    Arena *arena;
    VECTOR(const VisibleLocal *) stack;
    Table visible;   // by name: the innermost VisibleLocal, or NULL
    Table functions; // by Entity: the Binding of each of the module's functions
    Table function_names;
    Graph calls; // among those functions, with or without signatures
    VECTOR(PatternCall) pattern_calls;

    // These two are for one top-level binding.
    VECTOR(UnknownName) unknown_names;
    Table all_locals; // by name, visible or not
} Resolver;

// The locals that are bound after a mark go out of scope when it is left.
size_t resolver_mark(const Resolver *resolver);
void resolver_leave(Resolver *resolver, size_t mark);
// The visible local of this name, if it was bound after `mark`.
Local *resolver_local(const Resolver *resolver, Name name, size_t mark);
Local *resolver_bind(Resolver *resolver, Ident name);
void resolver_note_use(Resolver *resolver, const Entity *entity, Span span, bool is_in_pattern);

// Brings the block's bindings into scope, until the caller leaves its mark, and resolves them.
void resolve_block(Resolver *resolver, Block *block);
void resolve_right_side(Resolver *resolver, RightSide *right);
void resolve_expr(Resolver *resolver, Expr *expr);

// Binds the pattern's variables. One that was already bound after `mark` is repeated. `rule` is the rule whose left
// side this is a part of, or NULL: only there may a variable repeat, or a function be called.
void resolve_pattern(Resolver *resolver, Pattern *pattern, size_t mark, Rule *rule);

// The place of a field among the arguments of a constructor, or -1 after an error. `seen` holds the labels before it.
int resolve_field_position(Resolver *resolver, const Entity *constructor, Ident label, Table *seen);
// Turns an EXPR_RECORD, whose field values are resolved, into a construction or an update.
void resolve_record(Resolver *resolver, Expr *expr);
// The constructor of this name, or NULL after an error.
const Entity *resolve_constructor(Resolver *resolver, Ident name);

#endif
