#include "runtime/heap/constructors.h"

#include "runtime/ccurry.h"

#include <string.h>

#define ITEMS(...) ((const Value[]){__VA_ARGS__})
#define TYPE(...)                                                                                                      \
    { .module = "Prelude", .constructors = RT_PATTERNS(sizeof ITEMS(__VA_ARGS__) / sizeof(Value), ITEMS(__VA_ARGS__)) }

const RtConstructor rt_false = RT_CONSTRUCTOR(rt_false, "False", 0, 0, rt_bool_type);
const RtConstructor rt_true = RT_CONSTRUCTOR(rt_true, "True", 1, 0, rt_bool_type);
const RtType rt_bool_type = TYPE(RT_FALSE, RT_TRUE);
RT_REGISTER_TYPE(rt_bool_type);

const RtConstructor rt_nil = RT_CONSTRUCTOR(rt_nil, "[]", 0, 0, rt_list_type);
const RtConstructor rt_cons = RT_CONSTRUCTOR(rt_cons, ":", 1, 2, rt_list_type);
const RtType rt_list_type = TYPE(RT_NIL, (Value)&rt_cons);
RT_REGISTER_TYPE(rt_list_type);

const RtConstructor rt_unit = RT_CONSTRUCTOR(rt_unit, "()", 0, 0, rt_unit_type);
const RtType rt_unit_type = TYPE(RT_UNIT);
RT_REGISTER_TYPE(rt_unit_type);

const RtConstructor rt_done = RT_CONSTRUCTOR(rt_done, "#Done", 0, 1, rt_done_type);
const RtType rt_done_type = TYPE((Value)&rt_done);

#define TUPLE(size, commas) [size] = RT_CONSTRUCTOR(rt_tuples[size], "(" commas ")", 0, size, rt_tuple_types[size])
#define TUPLE_TYPE(size) [size] = TYPE((Value)&rt_tuples[size])

const RtConstructor rt_tuples[RT_LARGEST_TUPLE + 1] = {
    TUPLE(2, ","),
    TUPLE(3, ",,"),
    TUPLE(4, ",,,"),
    TUPLE(5, ",,,,"),
    TUPLE(6, ",,,,,"),
    TUPLE(7, ",,,,,,"),
    TUPLE(8, ",,,,,,,"),
    TUPLE(9, ",,,,,,,,"),
    TUPLE(10, ",,,,,,,,,"),
    TUPLE(11, ",,,,,,,,,,"),
    TUPLE(12, ",,,,,,,,,,,"),
    TUPLE(13, ",,,,,,,,,,,,"),
    TUPLE(14, ",,,,,,,,,,,,,"),
    TUPLE(15, ",,,,,,,,,,,,,,"),
};
const RtType rt_tuple_types[RT_LARGEST_TUPLE + 1] = {
    TUPLE_TYPE(2), TUPLE_TYPE(3),  TUPLE_TYPE(4),  TUPLE_TYPE(5),  TUPLE_TYPE(6),  TUPLE_TYPE(7),  TUPLE_TYPE(8),
    TUPLE_TYPE(9), TUPLE_TYPE(10), TUPLE_TYPE(11), TUPLE_TYPE(12), TUPLE_TYPE(13), TUPLE_TYPE(14), TUPLE_TYPE(15),
};

// The linker gathers the entries of RT_REGISTER_TYPE between these two.
extern const RtType *const first_type[] __asm__("__start_ccurry_types");
extern const RtType *const end_of_types[] __asm__("__stop_ccurry_types");

const CurryConstructor *curry_find_constructor(const char *module, const char *name) {
    for (const RtType *const *type = first_type; type != end_of_types; type++) {
        if (!*type || strcmp((*type)->module, module) != 0) continue;
        for (size_t i = 0; i < (*type)->constructors.count; i++) {
            const RtConstructor *constructor = (const RtConstructor *)(*type)->constructors.items[i];
            if (strcmp(constructor->name, name) == 0) return constructor;
        }
    }
    for (size_t size = 2; size <= RT_LARGEST_TUPLE && strcmp(module, "Prelude") == 0; size++)
        if (strcmp(rt_tuples[size].name, name) == 0) return &rt_tuples[size];
    return NULL;
}
