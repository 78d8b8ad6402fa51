// dictionary.h: classes, instances and evidence.
//
// A class is a type of one constructor, with a field for each superclass and then one for each method. An instance is a
// function from the dictionaries of its context to such a value, and each of its methods is a function of its own.
#ifndef CCURRY_ICURRY_LOWER_DICTIONARY_H
#define CCURRY_ICURRY_LOWER_DICTIONARY_H

#include "icurry/lower/lowering.h"

// Defines the functions that take a method or a superclass from a dictionary.
void dictionary_define_class(Lowering *lowering, const TypeEntity *type_class);
void dictionary_define_default(Lowering *lowering, const Binding *method);
void dictionary_define_instance(Lowering *lowering, const CheckedInstance *instance);

// The function `Class#Type#name`, of the instance's dictionaries and `arity` more arguments.
CoreFunction *dictionary_member(Lowering *lowering, const Instance *instance, Name name, size_t arity);

CoreExpr *dictionary_value(Lowering *lowering, const Evidence *evidence, const CoreSite *site);
// The values of the evidence from the place `first` on.
CoreExprs dictionary_values(Lowering *lowering, EvidenceList evidence, size_t first, const CoreSite *site);
// A method at the instance that `evidence` stands for. It still takes the dictionaries of its own context.
CoreExpr *dictionary_method(Lowering *lowering, const Entity *method, const Evidence *evidence, const CoreSite *site);
// A method of the Prelude, applied.
CoreExpr *dictionary_call(Lowering *lowering, const char *method, const Evidence *evidence, CoreExprs arguments,
                          const CoreSite *site);
// Whether the evidence is the Prelude's instance for its type of this name.
bool dictionary_is_for(const Lowering *lowering, const Evidence *evidence, const char *type);

#endif
