// term_inspection.c: the primitives of System.IO.Unsafe that look into evaluated terms of any type.
#include "runtime/library/term_inspection.h"

#include "runtime/data/numbers.h"
#include "runtime/data/value_stack.h"
#include "runtime/data/values.h"
#include "runtime/graph/nodes.h"
#include "runtime/graph/resolve.h"

#define COMPARE(left, right) ((left) < (right) ? -1 : (left) > (right))

enum { INSPECTOR, FIRST_TERM, SECOND_TERM, SAVED };

static Value resume_inspector(RtFrame *frame, Value ignored) {
    (void)ignored;
    return rt_force(((TermInspector *)frame->saved[INSPECTOR])(&frame->saved[FIRST_TERM]));
}

CurryValue term_inspection_run(TermInspector *inspector, CurryValue first, CurryValue second) {
    static const RtFrameShape shape = {.resume = resume_inspector, .size = SAVED, .raw_words = 1, .flags = RT_AT_DEPTH};
    if (state_level() == rt.depth) return inspector((const CurryValue[]){first, second});
    rt_freeze3(&shape, (Value)inspector, first, second);
    return node_new_paused();
}

static size_t field_count(CurryValue value) {
    return curry_kind(value) == CURRY_CONSTRUCTED ? curry_constructor_arity(curry_constructor_of(value)) : 0;
}

static CurryValue has_no_variable(const CurryValue *terms) {
    ValueStack pending = {0};
    for (value_stack_push(&pending, terms[0]); pending.count > 0;) {
        CurryValue value = value_stack_pop(&pending);
        if (curry_kind(value) == CURRY_VARIABLE) return curry_bool(false);
        for (size_t i = field_count(value); i > 0; i--) value_stack_push(&pending, curry_field(value, i - 1));
    }
    return curry_bool(true);
}

CurryValue System_IO_Unsafe_hasNoVariable(CurryValue term) { return term_inspection_run(has_no_variable, term, 0); }

// Both have one type, so their kinds differ only if one is a variable.
static int compare_heads(CurryValue left, CurryValue right) {
    if (curry_kind(left) != curry_kind(right)) return curry_kind(left) == CURRY_VARIABLE ? -1 : 1;
    switch (curry_kind(left)) {
    case CURRY_INT: return rt_big_compare(resolve_value(left), resolve_value(right));
    case CURRY_FLOAT: return COMPARE(curry_to_double(left), curry_to_double(right));
    case CURRY_CHAR: return COMPARE(curry_to_char(left), curry_to_char(right));
    case CURRY_CONSTRUCTED: return COMPARE(constructor_index(left), constructor_index(right));
    case CURRY_VARIABLE: return COMPARE(curry_variable_identity(left), curry_variable_identity(right));
    case CURRY_POINTER: return COMPARE((uintptr_t)curry_to_pointer(left), (uintptr_t)curry_to_pointer(right));
    case CURRY_FUNCTION:
    case CURRY_UNEVALUATED: break;
    }
    return COMPARE(left, right);
}

static CurryValue compare_terms(const CurryValue *terms) {
    CurryValue left = terms[0];
    CurryValue right = terms[1];
    ValueStack pending = {0};
    for (;;) {
        int order = compare_heads(left, right);
        if (order != 0) return curry_int(order);
        for (size_t i = field_count(left); i > 0; i--) {
            value_stack_push(&pending, curry_field(right, i - 1));
            value_stack_push(&pending, curry_field(left, i - 1));
        }
        if (pending.count == 0) return curry_int(0);
        left = value_stack_pop(&pending);
        right = value_stack_pop(&pending);
    }
}

CurryValue System_IO_Unsafe_compareTerms(CurryValue left, CurryValue right) {
    return term_inspection_run(compare_terms, left, right);
}
