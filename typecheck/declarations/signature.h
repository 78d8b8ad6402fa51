// signature.h: turns written types into types, and checks their names and kinds on the way.
// What has an error becomes TYPE_INVALID.
#ifndef TYPECHECK_SIGNATURE_H
#define TYPECHECK_SIGNATURE_H

#include "typecheck/checker.h"

typedef struct TypeVariable {
    Ident name; // its name is NULL for `_`
    Kind *kind;
    Type *type; // the one TYPE_PARAMETER that stands for it
} TypeVariable;

// The variables of one declaration or signature.
typedef struct TypeScope {
    Checker *checker;
    const TypeEntity *owner; // the type being declared; if NULL, a name that is no type is a new variable
    VECTOR(TypeVariable *) variables;
    Table by_name;
} TypeScope;

typedef enum { SIGNATURE_BINDING, SIGNATURE_ANNOTATION, SIGNATURE_METHOD, SIGNATURE_INSTANCE } SignatureKind;

// A promise that code is checked against, with what messages need to point at it.
typedef struct Signature {
    SignatureKind kind;
    Name name; // of the function, variable or method
    Span span; // of the type; no place if that is in another module
    Scheme scheme;
    TypeVariable *const *variables; // one for each parameter of the scheme; NULL if it is not from this module
} Signature;

// Binds the parameters of a declaration, at the kinds that `entity` takes.
void type_scope_bind(TypeScope *scope, IdentList parameters, const TypeEntity *entity);
NameList type_scope_names(const TypeScope *scope);

Type *signature_convert_type(TypeScope *scope, const TypeExpr *expr, Kind *kind);
// Returns false if there was an error.
bool signature_convert_constraint(TypeScope *scope, const ConstraintExpr *expr, Constraint *constraint);
bool signature_convert_context(TypeScope *scope, ContextExpr exprs, Context *context);

// `context` comes before the written one. If anything is wrong, the scheme's type is invalid.
Signature *signature_convert(TypeScope *scope, SignatureKind kind, Name name, const QualifiedTypeExpr *expr,
                             Context context);

// In Curry a name that is no type is a type variable, whatever its case. If `variable` is capitalised, and so probably
// a mistake, this reports it as an unknown type and returns true.
bool signature_report_mistaken_variable(Checker *checker, const TypeVariable *variable);
// Whether it has such a variable.
bool signature_is_suspect(const Signature *signature);

#endif
