// show.c: the Prelude's primitives that turn numbers and characters into text.
#include "runtime/internal.h"
#include "runtime/literal_text.h"

#include <string.h>

static CurryValue prepend_big_int(CurryValue number, CurryValue rest) {
    const char *digits = rt_int_to_decimal(number);
    return rt_text(digits, strlen(digits), rest);
}

CurryValue Prelude_prependInt(CurryValue number, CurryValue rest) {
    if (!curry_fits_long(number)) return prepend_big_int(number, rest);
    long value = curry_to_long(number);
    unsigned long magnitude = value < 0 ? -(unsigned long)value : (unsigned long)value;
    do {
        rest = curry_cons(curry_char((uint32_t)('0' + magnitude % 10)), rest);
        magnitude /= 10;
    } while (magnitude != 0);
    return value < 0 ? curry_cons(curry_char('-'), rest) : rest;
}

CurryValue Prelude_prependFloat(CurryValue number, CurryValue rest) {
    char text[LITERAL_TEXT_SIZE];
    size_t length = format_float(curry_to_double(number), text);
    return curry_prepend_text(text, length, rest);
}

CurryValue Prelude_prependEscaped(CurryValue character, CurryValue quote, CurryValue rest) {
    char text[LITERAL_TEXT_SIZE];
    size_t length = format_escaped(curry_to_char(character), (char)curry_to_char(quote), text);
    return curry_prepend_text(text, length, rest);
}
