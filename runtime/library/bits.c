// bits.c: the primitives of Data.Bits. GMP's logical functions treat a number as two's complement, as its manual says.
#include <gmp.h>

#include "runtime/ccurry.h"
#include "runtime/heap/value.h"

#include <limits.h>

enum { WORD_BITS = sizeof(long) * CHAR_BIT };

// No integer has more bits (runtime/data/numbers.c).
#define MOST_BITS (1L << 35)

typedef void BigOperation(mpz_ptr, mpz_srcptr, mpz_srcptr);
typedef void BigShift(mpz_ptr, mpz_srcptr, mp_bitcnt_t);

static void load(mpz_ptr number, CurryValue value) {
    mpz_init(number);
    curry_to_big_int(value, number);
}

static CurryValue take(mpz_ptr number) {
    CurryValue value = curry_big_int(number);
    mpz_clear(number);
    return value;
}

static CurryValue combine_big(BigOperation *operation, CurryValue left, CurryValue right) {
    mpz_t first, second;
    load(first, left);
    load(second, right);
    operation(first, first, second);
    mpz_clear(second);
    return take(first);
}

static CurryValue shift_big(BigShift *shift, CurryValue value, long distance) {
    mpz_t number;
    load(number, value);
    shift(number, number, (mp_bitcnt_t)distance);
    return take(number);
}

// A value that is not resolved may be small all the same. The slow way gives the same result.
static bool are_small(CurryValue left, CurryValue right) { return RT_IS_SMALL_INT(left) && RT_IS_SMALL_INT(right); }

CurryValue Data_Bits_bitsAnd(CurryValue left, CurryValue right) {
    return are_small(left, right) ? RT_INT(RT_TO_INT(left) & RT_TO_INT(right)) : combine_big(mpz_and, left, right);
}

CurryValue Data_Bits_bitsOr(CurryValue left, CurryValue right) {
    return are_small(left, right) ? RT_INT(RT_TO_INT(left) | RT_TO_INT(right)) : combine_big(mpz_ior, left, right);
}

CurryValue Data_Bits_bitsXor(CurryValue left, CurryValue right) {
    return are_small(left, right) ? RT_INT(RT_TO_INT(left) ^ RT_TO_INT(right)) : combine_big(mpz_xor, left, right);
}

static CurryValue raise_negative(void) {
    return curry_raise(CURRY_USER_ERROR, "Data.Bits: a position or distance is negative");
}

CurryValue Data_Bits_bitsLeft(CurryValue value, CurryValue count) {
    long distance = curry_to_long(count), number = curry_to_long(value), shifted;
    if (distance < 0) return raise_negative();
    if (number == 0) return curry_int(0);
    if (RT_IS_SMALL_INT(value) && distance < WORD_BITS - 1 && !__builtin_mul_overflow(number, 1L << distance, &shifted))
        return curry_int(shifted);
    if (distance >= MOST_BITS) return curry_raise(CURRY_USER_ERROR, "Data.Bits: the result has more than 2^35 bits");
    return shift_big(mpz_mul_2exp, value, distance);
}

static long shift_small_right(CurryValue value, long distance) {
    return RT_TO_INT(value) >> (distance < WORD_BITS ? distance : WORD_BITS - 1);
}

CurryValue Data_Bits_bitsRight(CurryValue value, CurryValue count) {
    long distance = curry_to_long(count);
    if (distance < 0) return raise_negative();
    if (RT_IS_SMALL_INT(value)) return RT_INT(shift_small_right(value, distance));
    return shift_big(mpz_fdiv_q_2exp, value, distance < MOST_BITS ? distance : MOST_BITS);
}

CurryValue Data_Bits_bitIsSet(CurryValue value, CurryValue index) {
    long position = curry_to_long(index);
    if (position < 0) return raise_negative();
    if (RT_IS_SMALL_INT(value)) return curry_bool(shift_small_right(value, position) & 1);
    mpz_t number;
    load(number, value);
    bool is_set = mpz_tstbit(number, (mp_bitcnt_t)position);
    mpz_clear(number);
    return curry_bool(is_set);
}

CurryValue Data_Bits_countOnes(CurryValue value) {
    if (RT_IS_SMALL_INT(value)) return RT_INT(__builtin_popcountl((unsigned long)RT_TO_INT(value)));
    mpz_t number;
    load(number, value);
    mpz_set_ui(number, mpz_popcount(number));
    return take(number);
}

CurryValue Data_Bits_countDigits(CurryValue value) {
    long small = curry_to_long(value);
    if (small < LONG_MAX) return curry_int(small == 0 ? 0 : WORD_BITS - __builtin_clzl((unsigned long)small));
    mpz_t number;
    load(number, value);
    mpz_set_ui(number, mpz_sizeinbase(number, 2));
    return take(number);
}
