// type.h: types, kinds, class constraints and type schemes.
#ifndef TYPECHECK_TYPE_H
#define TYPECHECK_TYPE_H

#include "parser/ast.h"
#include "support/table.h"
#include "typecheck/types/budget.h"

typedef VECTOR(Type *) TypeList;
typedef VECTOR(Name) NameList;

typedef enum {
    TYPE_CONSTRUCTOR,
    TYPE_APPLY,     // `a -> b` is `(->) a b`, and `[a]` is `[] a`
    TYPE_PARAMETER, // a variable of the scheme, type, class or instance that this type is a part of
    TYPE_SYNONYM,   // kept so that messages use the program's names
    TYPE_UNKNOWN,   // what inference has yet to find; in a checked tree, a type that nothing depends on
    TYPE_RIGID,     // a variable of a signature, while the rules are checked against it
    TYPE_INVALID,   // stands for whatever had an error, and fits every type
} TypeKind;

// A few lines can describe a type of astronomical size. No walk visits more nodes than this, and the checker refuses
// a larger type.
enum { TYPE_SIZE_LIMIT = 200000 };

struct Type {
    TypeKind kind;
    bool is_closed; // it is made of constructors alone, so that walks can skip it
    uint32_t size;  // its nodes, a variable counting as one, or the work to copy it; at most TYPE_SIZE_LIMIT + 1
    union {
        const TypeEntity *constructor;
        struct {
            Type *function, *argument;
        } apply;
        uint32_t parameter;
        struct {
            Type *written;   // the synonym's constructor, applied to its arguments
            Type *expansion; // never a TYPE_SYNONYM itself
        } synonym;
        // TYPE_UNKNOWN and TYPE_RIGID. Invariant: no variable reachable from `solution` has a level above `level`, so
        // generalisation compares levels and never scans the environment.
        struct {
            Type *solution;
            uint32_t level;
            uint32_t rank;  // of an unknown: no chain of unknowns that leads to it is longer
            bool is_number; // an unknown that is the type of an integer pattern: Int or Float
            union {
                Span solved_at; // of an unknown; may be no place
                struct {
                    Name name;
                    const struct Signature *signature;
                    uint32_t index; // among its parameters
                };                  // of a rigid variable
            };
        } variable;
    };
};

// `*` has no parts. Only while kinds are inferred can one be unknown.
typedef struct Kind {
    struct Kind *from, *to;
    struct Kind *solution;
    bool is_unknown;
} Kind;

typedef struct Constraint {
    const TypeEntity *type_class;
    TypeList arguments;
} Constraint;

typedef VECTOR(Constraint) Context;

// `context => type`, for all types in the place of its parameters.
typedef struct Scheme {
    NameList parameters; // as they were written; NULL for one that was inferred or written `_`
    Context context;
    Type *type;
} Scheme;

Type *type_constructor(Arena *arena, const TypeEntity *constructor);
Type *type_apply(Arena *arena, Type *function, Type *argument);
Type *type_apply_all(Arena *arena, Type *function, TypeList arguments);
Type *type_parameter(Arena *arena, uint32_t index);
// A list of one type.
TypeList type_list_of(Arena *arena, Type *type);
// The first `count` parameters.
TypeList type_parameters(Arena *arena, size_t count);
// `arguments` has one type for each parameter of `synonym`. The result is the bare expansion if that might lack one of
// their variables, so that both sides of a TYPE_SYNONYM have the same.
Type *type_synonym(Arena *arena, const TypeEntity *synonym, TypeList arguments);
void type_set_expansion(Arena *arena, TypeEntity *synonym, Type *expansion);
Type *type_invalid(Arena *arena);
// `kind` is TYPE_UNKNOWN or TYPE_RIGID.
Type *type_variable(Arena *arena, TypeKind kind, uint32_t level);
TypeList type_variables_new(Arena *arena, TypeKind kind, size_t count, uint32_t level);
// The synonym of a TYPE_SYNONYM, and its arguments.
const TypeEntity *type_synonym_parts(Arena *arena, Type *synonym, TypeList *arguments);

// Puts `arguments` in the place of the parameters.
Type *type_substitute(Arena *arena, Type *type, TypeList arguments);
Constraint constraint_substitute(Arena *arena, Constraint constraint, TypeList arguments);
// Copies a type without its solved unknowns. `replacements` maps unknowns and rigid variables to types. The type must
// be within TYPE_SIZE_LIMIT.
Type *type_replace(Arena *arena, Type *type, const Table *replacements);
Constraint constraint_replace(Arena *arena, Constraint constraint, const Table *replacements);

// Looks through solved unknowns.
Type *type_follow(Type *type);
// Looks through solved unknowns and synonyms. The functions below do so themselves.
Type *type_resolve(Type *type);
// What is applied: the `Either` of `Either a b`, or the `m` of `m a`.
Type *type_head(Type *type);
// NULL if the head is a variable.
const TypeEntity *type_head_constructor(Type *type);
TypeList type_arguments(Arena *arena, Type *type);
bool type_as_function(Type *type, Type **from, Type **to);
// The number of arrows outside all parentheses.
uint32_t type_arity(Type *type);
// Whether the head is the Prelude's type of this name, such as "IO".
bool type_is_prelude(Type *type, const char *name);
bool type_is_string(Type *type);
bool type_equal(Type *left, Type *right);
// Takes one from `*fuel` for each node that it visits, and says no if that runs out.
bool type_equal_within(Type *left, Type *right, size_t *fuel);

// Appends each occurrence of a parameter, an unsolved unknown, a rigid variable or an invalid type, from left to right.
// Returns false if it gave up at TYPE_SIZE_LIMIT.
bool type_variables(Budget *budget, Type *type, TypeList *variables);

#endif
