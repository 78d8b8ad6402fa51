// declare.h: turns a module's declarations of types, classes and instances into entities.
#ifndef TYPECHECK_DECLARE_H
#define TYPECHECK_DECLARE_H

#include "typecheck/declarations/signature.h"

typedef struct DeclaredType {
    const Decl *decl;
    TypeEntity *entity;
    bool is_cyclic;   // in a way that is an error
    Table parameters; // their Idents, by name
    Table signatures; // of a class's methods, by name
} DeclaredType;

typedef VECTOR(DeclaredType *) DeclaredTypeList;
// Each group is mutually recursive, and comes after those that it mentions.
typedef VECTOR(DeclaredTypeList) TypeGroups;

typedef struct DeclaredInstance {
    const Decl *decl; // NULL if it is derived
    Instance *instance;
    CheckedInstance *checked;
    Signature *signature; // its context and head
} DeclaredInstance;

typedef VECTOR(DeclaredInstance) DeclaredInstanceList;

// Declares the types and classes, with their constructors, fields and methods. Returns false if the Prelude is unfit.
bool declare_types(Checker *checker, const Module *module, TypeGroups *groups);
// Needs their names in scope. Within a group, a synonym comes after those that it expands to.
TypeGroups declare_order_types(Checker *checker, DeclaredTypeList types);
// Makes a top-level value and puts it in scope, or reports that its name is taken.
Entity *declare_value(Checker *checker, EntityKind kind, Ident name, TypeEntity *owner);
// Takes the types for ambiguous numbers from a `default` declaration, if there is one.
void declare_defaults(Checker *checker, const Module *module);

// The written instances. One that has an error in its head or context is left out.
void declare_instances(Checker *checker, const Module *module, DeclaredInstanceList *instances);
// The instances of `deriving` clauses and of Data, with the smallest contexts that suffice.
void derive_instances(Checker *checker, TypeGroups groups, DeclaredInstanceList *instances);
// Sets `is_structural`. Needs the evidence for the fields of derived instances, which inference fills in.
void structural_mark_instances(const Checker *checker, DeclaredInstanceList instances);

// Makes an instance known to the solver, or reports that there is one already.
bool declare_register_instance(Checker *checker, Instance *instance);
// Makes a registered instance a part of the module.
DeclaredInstance declare_publish_instance(Checker *checker, Instance *instance, const Decl *decl);

#endif
