// show.c: the Prelude's primitives that turn numbers and characters into text.
#include "runtime/data/literal_text.h"
#include "runtime/data/numbers.h"
#include "runtime/data/text.h"

#include <string.h>

static CurryValue prepend_big_int(CurryValue number, CurryValue rest) {
    const char *digits = number_to_decimal(number);
    return text_unpack(digits, strlen(digits), rest);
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
    size_t length = literal_float(curry_to_double(number), text);
    return curry_prepend_text(text, length, rest);
}

CurryValue Prelude_prependEscaped(CurryValue character, CurryValue quote, CurryValue rest) {
    char text[LITERAL_TEXT_SIZE];
    size_t length = literal_escaped(curry_to_char(character), (char)curry_to_char(quote), text);
    return curry_prepend_text(text, length, rest);
}
