// derive.h: the methods of derived instances, those of Data included. Each has a size linear in the type's declaration.
#ifndef CCURRY_ICURRY_LOWER_DERIVE_H
#define CCURRY_ICURRY_LOWER_DERIVE_H

#include "icurry/lower/lowering.h"

typedef struct DerivedMethod DerivedMethod;

// NULL if a derived instance takes the class's default for this method.
const DerivedMethod *derive_find(const Entity *method);
// Without dictionaries.
uint32_t derive_arity(const DerivedMethod *method);
void derive_define(Lowering *lowering, CoreFunction *function, const CheckedInstance *instance,
                   const DerivedMethod *method);

#endif
