// numbers.c: integers past a word, and floats that fit no immediate.
//
// What this relies on, as GMP's manual says:
// - A view from mpz_roinit_n may be the input of any mpz function, and its limbs need not be normalised.
// - An allocation function must not return if it fails, but end the program. Its blocks may point to each other, so
//   they lie outside the collected heap.
// - A number never gives back memory by itself, and its count of limbs is an `int`.
// And as observed in 6.2.1:
// - GMP aborts if that count would overflow, so no operand is allowed to come near it.
// - It needs up to 130 KB of stack. Of a stack of 1 MB, at least a quarter is left below native code.
#include <gmp.h>

#include "runtime/data/numbers.h"

#include "runtime/data/lasting.h"
#include "runtime/graph/errors.h"
#include "runtime/graph/resolve.h"
#include "runtime/heap/heap.h"
#include "runtime/system/program.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(Value), "a limb is a field");

const RtShape rt_big_int_shape = RT_EVALUATED_SHAPE(rt_big_int_shape, RT_BIG_INT, 0);
const RtShape rt_boxed_float_shape = RT_EVALUATED_SHAPE(rt_boxed_float_shape, RT_BOXED_FLOAT, 0);

#define SMALL_INT_LIMIT (1L << 62)
enum {
    MOST_LIMBS = 1 << 29,
    MOST_KEPT_LIMBS = 1 << 16,
    MOST_YOUNG_LIMBS = 1 << 12, // a larger number is not worth moving
};

Value rt_box_float(double number) {
    static const Value zero[] = {RT_EVALUATED(rt_boxed_float_shape), 0};
    Value bits = (RtFloatBits){.number = number}.bits;
    if (bits == 0) return (Value)zero;
    Value node = rt_new(RT_EVALUATED(rt_boxed_float_shape), 1);
    RT_NEW_FIELD(node, 0) = bits;
    return node;
}

static void *allocate_for_gmp(size_t size) { return heap_reallocate(NULL, 0, size); }

__attribute__((constructor)) static void start_gmp(void) {
    mp_set_memory_functions(allocate_for_gmp, heap_reallocate, heap_deallocate);
}

// A read-only GMP integer on the limbs of a value. It lies on the stack, and so keeps them from the collector.
typedef struct {
    mpz_t number;
    mp_limb_t only_limb;
} View;

static mpz_srcptr view(View *view, Value value) {
    if (!RT_IS_SMALL_INT(value))
        return mpz_roinit_n(view->number, (const mp_limb_t *)&RT_FIELD(value, 1), (mp_size_t)RT_FIELD(value, 0));
    intptr_t small = RT_TO_INT(value);
    view->only_limb = (mp_limb_t)labs(small);
    return mpz_roinit_n(view->number, &view->only_limb, small < 0 ? -1 : 1);
}

CurryValue curry_big_int(mpz_srcptr number) {
    if (mpz_cmp_si(number, -SMALL_INT_LIMIT) >= 0 && mpz_cmp_si(number, SMALL_INT_LIMIT) < 0)
        return RT_INT(mpz_get_si(number));
    size_t limbs = mpz_size(number);
    if (limbs > MOST_LIMBS) program_fatal("an integer is too large: it has more than 2^35 bits");
    Value node =
        limbs <= MOST_YOUNG_LIMBS ? rt_allocate(2 + limbs) : (Value)heap_allocate_bytes((2 + limbs) * sizeof(Value));
    RT_NEW_HEADER(node) = RT_EVALUATED(rt_big_int_shape);
    RT_NEW_FIELD(node, 0) = mpz_sgn(number) < 0 ? -limbs : limbs;
    memcpy(&RT_NEW_FIELD(node, 1), mpz_limbs_read(number), limbs * sizeof(Value));
    return lasting_if_users(node);
}

void curry_to_big_int(CurryValue value, mpz_ptr initialised_result) {
    View viewed;
    mpz_set(initialised_result, view(&viewed, resolve_value(value)));
}

static mpz_ptr scratch_number(void) {
    static mpz_t number;
    static bool is_initialised;
    if (!is_initialised) mpz_init(number);
    is_initialised = true;
    return number;
}

static Value take_scratch_number(void) {
    Value result = curry_big_int(scratch_number());
    if (mpz_size(scratch_number()) > MOST_KEPT_LIMBS) mpz_realloc2(scratch_number(), 0);
    return result;
}

CurryValue curry_int(long number) {
    if (number >= -SMALL_INT_LIMIT && number < SMALL_INT_LIMIT) return RT_INT(number);
    mpz_set_si(scratch_number(), number);
    return take_scratch_number();
}

bool curry_fits_long(CurryValue value) {
    value = resolve_value(value);
    View viewed;
    return RT_IS_SMALL_INT(value) || mpz_fits_slong_p(view(&viewed, value));
}

long curry_to_long(CurryValue value) {
    value = resolve_value(value);
    if (RT_IS_SMALL_INT(value)) return RT_TO_INT(value);
    View viewed;
    mpz_srcptr number = view(&viewed, value);
    if (mpz_fits_slong_p(number)) return mpz_get_si(number);
    return mpz_sgn(number) < 0 ? LONG_MIN : LONG_MAX;
}

Value number_from_decimal(const char *text) {
    errno = 0;
    long small = strtol(text, NULL, 10);
    if (errno == 0) return curry_int(small);
    mpz_set_str(scratch_number(), text, 10);
    return take_scratch_number();
}

Value number_from_whole(double whole) {
    if (fabs(whole) < -(double)LONG_MIN) return curry_int((long)whole);
    mpz_set_d(scratch_number(), whole);
    return take_scratch_number();
}

char *number_to_decimal(Value integer) {
    View viewed;
    mpz_srcptr number = view(&viewed, resolve_value(integer));
    return mpz_get_str(heap_allocate_bytes(mpz_sizeinbase(number, 10) + 2), 10, number);
}

static Value compute(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value left, Value right) {
    View left_view;
    View right_view;
    operation(scratch_number(), view(&left_view, left), view(&right_view, right));
    return take_scratch_number();
}

Value rt_big_add(Value left, Value right) { return compute(mpz_add, left, right); }
Value rt_big_subtract(Value left, Value right) { return compute(mpz_sub, left, right); }
Value rt_big_multiply(Value left, Value right) { return compute(mpz_mul, left, right); }

static Value divide_small(RtDivision division, long dividend, long divisor) {
    long quotient = dividend / divisor;
    long remainder = dividend % divisor;
    if ((division == RT_DIV || division == RT_MOD) && remainder != 0 && (remainder < 0) != (divisor < 0)) {
        quotient--;
        remainder += divisor;
    }
    return curry_int(division == RT_DIV || division == RT_QUOT ? quotient : remainder);
}

Value rt_big_divide(RtDivision division, Value left, Value right, const RtSite *site) {
    static void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [RT_DIV] = mpz_fdiv_q, [RT_MOD] = mpz_fdiv_r, [RT_QUOT] = mpz_tdiv_q, [RT_REM] = mpz_tdiv_r};
    if (right == RT_INT(0)) {
        curry_raise(CURRY_IO_ERROR, "division by zero");
        return failure_place_at(site);
    }
    if (RT_BOTH_SMALL(left, right)) return divide_small(division, RT_TO_INT(left), RT_TO_INT(right));
    return compute(operations[division], left, right);
}

int rt_big_compare(Value left, Value right) {
    View left_view;
    View right_view;
    return mpz_cmp(view(&left_view, left), view(&right_view, right));
}

// GMP truncates. The top 64 bits, with the last one set if any below them is, round as the whole number does.
double rt_big_to_double(Value value) {
    View viewed;
    mpz_srcptr number = view(&viewed, value);
    size_t bits = mpz_sizeinbase(number, 2);
    if (bits > 1024) return mpz_sgn(number) * HUGE_VAL;
    size_t dropped = bits > 64 ? bits - 64 : 0;
    mp_size_t limb = (mp_size_t)(dropped / 64);
    uint64_t top = mpz_getlimbn(number, limb) >> (dropped % 64);
    if (dropped % 64) top |= mpz_getlimbn(number, limb + 1) << (64 - dropped % 64);
    if (mpz_scan1(number, 0) < dropped) top |= 1;
    return mpz_sgn(number) * ldexp((double)top, (int)dropped);
}
