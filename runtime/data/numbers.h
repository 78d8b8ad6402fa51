// numbers.h: arithmetic on evaluated values. An integer is a node only if it does not fit a word.
#ifndef CCURRY_RUNTIME_DATA_NUMBERS_H
#define CCURRY_RUNTIME_DATA_NUMBERS_H

#include "runtime/heap/value.h"

extern const RtShape rt_big_int_shape, rt_boxed_float_shape;

typedef enum { RT_DIV, RT_MOD, RT_QUOT, RT_REM } RtDivision;

Value rt_big_add(Value left, Value right) __attribute__((cold));
Value rt_big_subtract(Value left, Value right) __attribute__((cold));
Value rt_big_multiply(Value left, Value right) __attribute__((cold));
// Returns 0, with an error, if the divisor is zero.
Value rt_big_divide(RtDivision division, Value left, Value right, const RtSite *site) __attribute__((cold));
int rt_big_compare(Value left, Value right) __attribute__((cold, pure));
double rt_big_to_double(Value value) __attribute__((cold, pure));
Value rt_box_float(double number) __attribute__((cold));

// `text` is one or more decimal digits, perhaps after a minus.
Value number_from_decimal(const char *text);
// `whole` is finite, and has no fraction.
Value number_from_whole(double whole);
char *number_to_decimal(Value integer);

#define RT_BOTH_SMALL(left, right) RT_LIKELY((left) & (right)&1)

RT_INLINE Value rt_int_add(Value left, Value right) {
    intptr_t sum;
    if (RT_BOTH_SMALL(left, right) && RT_LIKELY(!__builtin_add_overflow((intptr_t)left, (intptr_t)(right - 1), &sum))) {
        if (!RT_IS_SMALL_INT(sum)) __builtin_unreachable();
        return (Value)sum;
    }
    return rt_big_add(left, right);
}

RT_INLINE Value rt_int_subtract(Value left, Value right) {
    intptr_t difference;
    if (RT_BOTH_SMALL(left, right) &&
        RT_LIKELY(!__builtin_sub_overflow((intptr_t)left, (intptr_t)(right - 1), &difference))) {
        if (!RT_IS_SMALL_INT(difference)) __builtin_unreachable();
        return (Value)difference;
    }
    return rt_big_subtract(left, right);
}

RT_INLINE Value rt_int_multiply(Value left, Value right) {
    intptr_t product;
    if (RT_BOTH_SMALL(left, right) &&
        RT_LIKELY(!__builtin_mul_overflow((intptr_t)(left - 1), RT_TO_INT(right), &product)))
        return (Value)product | 1;
    return rt_big_multiply(left, right);
}

// With a small dividend that is not negative and a small positive divisor, the four divisions are two.
RT_INLINE Value rt_int_divide(RtDivision division, Value left, Value right, const RtSite *site) {
    if (!RT_BOTH_SMALL(left, right) || RT_UNLIKELY((intptr_t)left < 0 || (intptr_t)right <= 1))
        return rt_big_divide(division, left, right, site);
    Value dividend = left >> 1;
    Value divisor = right >> 1;
    bool is_quotient = division == RT_DIV || division == RT_QUOT;
    if (!__builtin_constant_p(right) && RT_LIKELY((dividend | divisor) >> 32 == 0))
        return RT_INT(is_quotient ? (uint32_t)dividend / (uint32_t)divisor : (uint32_t)dividend % (uint32_t)divisor);
    return RT_INT(is_quotient ? dividend / divisor : dividend % divisor);
}

RT_INLINE bool rt_int_equal(Value left, Value right) {
    if (RT_LIKELY((left | right) & 1)) return left == right;
    return rt_big_compare(left, right) == 0;
}

RT_INLINE bool rt_int_less(Value left, Value right) {
    return RT_BOTH_SMALL(left, right) ? (intptr_t)left < (intptr_t)right : rt_big_compare(left, right) < 0;
}

RT_INLINE bool rt_int_less_equal(Value left, Value right) {
    return RT_BOTH_SMALL(left, right) ? (intptr_t)left <= (intptr_t)right : rt_big_compare(left, right) <= 0;
}

RT_INLINE double rt_int_to_double(Value value) {
    return RT_LIKELY(RT_IS_SMALL_INT(value)) ? (double)RT_TO_INT(value) : rt_big_to_double(value);
}

typedef union {
    double number;
    Value bits;
} RtFloatBits;

RT_INLINE Value rt_float(double number) {
    Value bits = (RtFloatBits){.number = number}.bits;
    Value value = RT_TAGGED_FLOAT(bits);
    return RT_LIKELY(RT_IS_SMALL_FLOAT(value)) ? value : rt_box_float(number);
}

RT_INLINE double rt_to_double(Value value) {
    Value bits =
        RT_LIKELY(RT_FLOAT_IS_SMALL(value)) ? (value >> 3 | value << 61) - RT_FLOAT_OFFSET : RT_FIELD(value, 0);
    return (RtFloatBits){.bits = bits}.number;
}

#endif
