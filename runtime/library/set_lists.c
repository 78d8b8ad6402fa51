// set_lists.c: the primitives of Control.Search.Lists, which tell the values of a search apart.
#include <gmp.h>

#include "runtime/ccurry.h"
#include "runtime/graph/resolve.h"
#include "runtime/heap/work_list.h"

#include <string.h>

// A result may share a large term with others, and its hash must not take the time to walk that.
enum { MOST_HASHED_NODES = 1000 };

// Empty between calls.
static WorkList parts;

static uint64_t float_bits(Value value) {
    double number = curry_to_double(value);
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static bool are_same_integers(Value left, Value right) {
    mpz_t one, other;
    mpz_inits(one, other, NULL);
    curry_to_big_int(left, one);
    curry_to_big_int(right, other);
    bool are_same = mpz_cmp(one, other) == 0;
    mpz_clears(one, other, NULL);
    return are_same;
}

// For two nodes. Adds the pairs of their fields to `parts`.
static bool have_same_head(Value left, Value right) {
    CurryKind kind = curry_kind(left);
    if (kind != curry_kind(right)) return false;
    if (kind == CURRY_INT) return are_same_integers(left, right);
    if (kind == CURRY_FLOAT) return float_bits(left) == float_bits(right);
    if (kind == CURRY_POINTER) return curry_to_pointer(left) == curry_to_pointer(right);
    if (kind != CURRY_CONSTRUCTED || value_constructor(left) != value_constructor(right)) return false;
    for (size_t i = value_field_count(left); i-- > 0;) {
        work_list_push(&parts, RT_FIELD(left, i));
        work_list_push(&parts, RT_FIELD(right, i));
    }
    return true;
}

CurryValue Control_Search_Lists_sameNormalForms(CurryValue left, CurryValue right) {
    work_list_push(&parts, left);
    work_list_push(&parts, right);
    bool are_same = true;
    while (are_same && parts.count > 0) {
        right = resolve_value(work_list_pop(&parts));
        left = resolve_value(work_list_pop(&parts));
        are_same = left == right || (!RT_IS_IMMEDIATE(left) && !RT_IS_IMMEDIATE(right) && have_same_head(left, right));
    }
    parts.count = 0;
    return curry_bool(are_same);
}

// Adds the fields to `parts`.
static uint64_t hash_of_head(Value value) {
    if (RT_IS_IMMEDIATE(value)) return value;
    if (curry_kind(value) == CURRY_FLOAT) return float_bits(value);
    if (curry_kind(value) != CURRY_CONSTRUCTED) return 0;
    for (size_t i = value_field_count(value); i-- > 0;) work_list_push(&parts, RT_FIELD(value, i));
    return value_constructor(value)->index;
}

CurryValue Control_Search_Lists_hashOfNormalForm(CurryValue value) {
    static const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = 0;
    work_list_push(&parts, value);
    for (int count = 0; count < MOST_HASHED_NODES && parts.count > 0; count++)
        hash = (hash + 1 + hash_of_head(resolve_value(work_list_pop(&parts)))) * golden_ratio;
    parts.count = 0;
    return curry_int((long)(hash >> 33)); // the high bits depend on all others
}
