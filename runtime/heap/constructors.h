// constructors.h: the types that the runtime itself builds values of.
#ifndef CCURRY_RUNTIME_HEAP_CONSTRUCTORS_H
#define CCURRY_RUNTIME_HEAP_CONSTRUCTORS_H

#include "runtime/heap/value.h"

extern const RtConstructor rt_false, rt_true, rt_nil, rt_cons, rt_unit, rt_done, rt_tuples[RT_LARGEST_TUPLE + 1];
extern const RtType rt_bool_type, rt_list_type, rt_unit_type, rt_done_type, rt_tuple_types[RT_LARGEST_TUPLE + 1];

#define RT_FALSE ((Value)&rt_false)
#define RT_TRUE ((Value)&rt_true)
#define RT_NIL ((Value)&rt_nil)
#define RT_UNIT ((Value)&rt_unit)
#define RT_BOOL(truth) ((truth) ? RT_TRUE : RT_FALSE)

#endif
