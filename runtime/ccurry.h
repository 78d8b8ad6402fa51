// ccurry.h: how C code implements a Curry function that is declared `external`.
//
// The function `f` of the module `A.B` is the C function `A_B_f`. It takes one CurryValue for each argument and
// returns one. If its type ends in `IO t`, it is called each time the action runs, and returns the `t`.
//
// An argument whose type is a type variable, a function or an action arrives unevaluated: it can be stored and
// returned, but not inspected. Any other is fully evaluated and has no free variables. A newtype is the value that it
// wraps. Values are garbage collected: keep them in local or static variables or in memory from `curry_allocate`,
// never in memory from `malloc`.
#ifndef CCURRY_H
#define CCURRY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uintptr_t CurryValue;

CurryValue curry_unit(void);
CurryValue curry_bool(bool truth);
bool curry_to_bool(CurryValue value);

CurryValue curry_int(long number);
bool curry_fits_long(CurryValue value);
long curry_to_long(CurryValue value); // LONG_MIN or LONG_MAX if it does not fit

CurryValue curry_float(double number);
double curry_to_double(CurryValue value);

CurryValue curry_char(uint32_t code_point);
uint32_t curry_to_char(CurryValue value);

// Text is UTF-8. A malformed byte, 0x80 to 0xFF, becomes one of U+DC80 to U+DCFF, and that becomes the byte again.
CurryValue curry_string(const char *text);
// The characters of `bytes` in front of the list `rest`, which may be unevaluated. The bytes are copied.
CurryValue curry_prepend_text(const char *bytes, size_t length, CurryValue rest);
// A garbage-collected copy that ends in a NUL. `length` may be NULL.
char *curry_to_string(CurryValue value, size_t *length);

// The head and tail of a list are its fields 0 and 1.
CurryValue curry_nil(void);
CurryValue curry_cons(CurryValue head, CurryValue tail);
bool curry_is_nil(CurryValue list);
CurryValue curry_tuple(size_t size, const CurryValue *fields); // of 2 to 15 fields

// A constructor of a `data` type.
typedef struct CurryConstructor CurryConstructor;
const CurryConstructor *curry_find_constructor(const char *module, const char *name); // NULL if there is none
CurryValue curry_construct(const CurryConstructor *constructor, const CurryValue *fields);
const CurryConstructor *curry_constructor_of(CurryValue value);
const char *curry_constructor_name(const CurryConstructor *constructor); // as "Just", ":", "[]" or "(,)"
const char *curry_constructor_module(const CurryConstructor *constructor);
size_t curry_constructor_index(const CurryConstructor *constructor); // its place in the declaration, from 0
size_t curry_constructor_arity(const CurryConstructor *constructor);
CurryValue curry_field(CurryValue value, size_t index);

// A value of an `external data` type. Two are equal if their pointers are.
CurryValue curry_pointer(void *pointer);
void *curry_to_pointer(CurryValue value);
// Zeroed memory that lives while a pointer to its start exists, and that may hold values.
void *curry_allocate(size_t size);

// What a value is at this moment. All the functions above may be used on one that is not unevaluated.
typedef enum {
    CURRY_INT,
    CURRY_FLOAT,
    CURRY_CHAR,
    CURRY_CONSTRUCTED,
    CURRY_FUNCTION,
    CURRY_POINTER,
    CURRY_VARIABLE,
    CURRY_UNEVALUATED,
} CurryKind;
CurryKind curry_kind(CurryValue value);
// The same number for all occurrences of one free variable.
uintptr_t curry_variable_identity(CurryValue variable);

typedef enum { CURRY_IO_ERROR, CURRY_USER_ERROR, CURRY_FAIL_ERROR, CURRY_NONDET_ERROR } CurryErrorKind;
// Return the result of one of these at once: `return curry_raise(CURRY_IO_ERROR, "%s: no such file", path);`
CurryValue curry_raise(CurryErrorKind kind, const char *format, ...) __attribute__((format(printf, 2, 3)));
CurryValue curry_fail(void);

// The command line, the program's name first.
int curry_argument_count(void);
char **curry_arguments(void);
// Ends the program. Every stdio stream is flushed; if that fails, there is a message and a status of 0 becomes 1.
_Noreturn void curry_exit(int status);

// For integers of any size, include <gmp.h> first.
#ifdef __GNU_MP__
CurryValue curry_big_int(mpz_srcptr number);
void curry_to_big_int(CurryValue value, mpz_ptr initialised_result);
#endif

#endif
