// print.h: types and declarations in source form, on one line unless they say otherwise.
#ifndef TYPECHECK_PRINT_H
#define TYPECHECK_PRINT_H

#include "typecheck/interfaces/interface.h"

typedef enum {
    PRINT_AS_WRITTEN, // with the program's synonyms and variable names
    // Synonyms are expanded, but `[Char]` is `String`. Variables are a, b, c in the order in which the type first has
    // them, after those of a class. A context is sorted.
    PRINT_CANONICAL,
} PrintStyle;

// Prints several types so that what differs gets different names. Each type must be announced before any is printed.
typedef struct TypePrinter {
    Arena *arena;
    PrintStyle style;
    NameList parameters; // the written names of the TYPE_PARAMETERs
    Table names;         // by variable
    Table owners;        // by name: the variable or constructor that has it
    Table clashes;       // the names that several constructors have
    size_t letters_used;
} TypePrinter;

void printer_announce(TypePrinter *printer, Type *type);
const char *printer_type(TypePrinter *printer, Type *type);
const char *printer_constraint(TypePrinter *printer, Constraint constraint);

const char *print_type_text(Arena *arena, Type *type);
const char *print_constraint_text(Arena *arena, Constraint constraint, NameList parameters);
// `infixr 5`
const char *print_fixity_text(Arena *arena, Fixity fixity);
// An operator gets parentheses.
const char *print_prefix_name_text(Arena *arena, Name name);

void print_type(Text *out, Type *type, PrintStyle style);
// `Eq a => a -> [a] -> Bool`
void print_scheme(Text *out, const Scheme *scheme, PrintStyle style);
// `(++) :: [a] -> [a] -> [a]`
void print_signature(Text *out, const Entity *entity, PrintStyle style);
// A method's signature as it stands in its class, without the class's own constraint.
void print_method_signature(Text *out, const Entity *method, PrintStyle style);
// `infixr 5 ++`
void print_fixity(Text *out, const Entity *entity);
// `data Maybe a = Nothing | Just a`, a synonym, or `class Eq a => Ord a where` with one more line for each method.
// If `exporter` is not NULL, only the constructors and methods that it exports are shown.
void print_type_entity(Text *out, const TypeEntity *entity, const Interface *exporter, PrintStyle style);
// `instance Eq a => Eq [a]`
void print_instance(Text *out, const Instance *instance, PrintStyle style);
// All that the module exports, and its instances, each ended by a newline.
void print_interface(Text *out, const Interface *interface, PrintStyle style);

#endif
