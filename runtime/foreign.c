// foreign.c: the view of values that ccurry.h gives to C code.
#include "runtime/internal.h"

const RtShape rt_pointer_shape = {{RT_EVALUATED(rt_pointer_shape)}, RT_POINTER, 0};

Value rt_resolve_links(Value value) {
    while (!RT_IS_EVALUATED(value)) {
        Value target = rt_follow(value);
        if (target == value && rt_kind(value) == RT_PULLED) target = rt_pulled_side(value);
        if (target == value || !target) break;
        value = target;
    }
    return value;
}

CurryValue curry_unit(void) { return RT_UNIT; }
CurryValue curry_bool(bool truth) { return RT_BOOL(truth); }
bool curry_to_bool(CurryValue value) { return RT_IS(rt_resolve(value), rt_true); }
CurryValue curry_float(double number) { return rt_float(number); }
double curry_to_double(CurryValue value) { return rt_to_double(rt_resolve(value)); }
CurryValue curry_char(uint32_t code_point) { return RT_CHAR(code_point); }
uint32_t curry_to_char(CurryValue value) { return RT_TO_CHAR(rt_resolve(value)); }
CurryValue curry_nil(void) { return RT_NIL; }
CurryValue curry_cons(CurryValue head, CurryValue tail) { return rt_new_cons(head, tail); }
bool curry_is_nil(CurryValue list) { return RT_IS(rt_resolve(list), rt_nil); }

CurryValue curry_construct(const CurryConstructor *constructor, const CurryValue *fields) {
    size_t size = constructor->shape.size;
    if (size == 0) return (Value)constructor;
    Value node = rt_new(constructor->shape.header, size);
    for (size_t i = 0; i < size; i++) RT_FIELD(node, i) = fields[i];
    return node;
}

CurryValue curry_tuple(size_t size, const CurryValue *fields) {
    if (size < 2 || size > RT_LARGEST_TUPLE) rt_fatal("curry_tuple cannot make a tuple of %zu fields", size);
    return curry_construct(&rt_tuples[size], fields);
}

const CurryConstructor *curry_constructor_of(CurryValue value) { return rt_constructor(rt_resolve(value)); }
const char *curry_constructor_name(const CurryConstructor *constructor) { return constructor->name; }
const char *curry_constructor_module(const CurryConstructor *constructor) { return constructor->type->module; }
size_t curry_constructor_index(const CurryConstructor *constructor) { return constructor->index; }
size_t curry_constructor_arity(const CurryConstructor *constructor) { return constructor->shape.size; }
CurryValue curry_field(CurryValue value, size_t index) { return RT_FIELD(rt_resolve(value), index); }

CurryValue curry_pointer(void *pointer) {
    Value node = rt_new(RT_EVALUATED(rt_pointer_shape), 1);
    RT_FIELD(node, 0) = (Value)pointer;
    return node;
}

void *curry_to_pointer(CurryValue value) { return (void *)RT_FIELD(rt_resolve(value), 0); }

CurryKind curry_kind(CurryValue value) {
    static const CurryKind evaluated_kinds[] = {
        [RT_CONSTRUCTED] = CURRY_CONSTRUCTED, [RT_CLOSURE] = CURRY_FUNCTION,
        [RT_PARTIAL] = CURRY_FUNCTION,        [RT_BIG_INT] = CURRY_INT,
        [RT_BOXED_FLOAT] = CURRY_FLOAT,       [RT_POINTER] = CURRY_POINTER,
    };
    value = rt_resolve(value);
    if (RT_IS_SMALL_INT(value)) return CURRY_INT;
    if (RT_IS_IMMEDIATE(value)) return RT_IS_SMALL_FLOAT(value) ? CURRY_FLOAT : CURRY_CHAR;
    if (RT_NODE_IS_EVALUATED(value)) return evaluated_kinds[rt_kind(value)];
    return rt_is_unbound(value) ? CURRY_VARIABLE : CURRY_UNEVALUATED;
}

uintptr_t curry_variable_identity(CurryValue variable) { return rt_resolve(variable); }

Value rt_foreign_result(Value result, const RtSite *site) {
    if (result) return rt_force(result);
    if (!rt.failure) rt_fatal("the C code of `%s` returned no value", site->function);
    if (!rt_is_error(rt.failure)) return rt_fail(site);
    if (!site->in_library) ((RtError *)rt.failure)->site = site;
    return 0;
}

Value rt_foreign_action_result(Value result, const RtSite *site) {
    static const Value done_with_unit[] = {RT_EVALUATED(rt_done), RT_UNIT};
    if (!result) return rt_foreign_result(0, site);
    return result == RT_UNIT ? (Value)done_with_unit : curry_construct(&rt_done, &result);
}
