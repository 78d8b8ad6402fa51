// print.c: a literal in source form.
#include "parser/print.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

static void print_real(Text *out, double real) {
    if (real > DBL_MAX || real < -DBL_MAX) {
        text_append(out, real > 0 ? "1e999" : "-1e999");
        return;
    }
    size_t start = out->length;
    text_format(out, "%.*g", DBL_DIG, real);
    if (strtod(out->bytes + start, NULL) != real) {
        text_truncate(out, start);
        text_format(out, "%.*g", DBL_DECIMAL_DIG, real);
    }
    if (!strpbrk(out->bytes + start, ".e")) text_append(out, ".0");
}

void print_literal(Text *out, const Literal *literal) {
    switch (literal->kind) {
    case LITERAL_INT: text_append(out, literal->digits); break;
    case LITERAL_FLOAT: print_real(out, literal->real); break;
    case LITERAL_STRING: text_append_quoted(out, literal->string.bytes, literal->string.length); break;
    case LITERAL_CHAR:
        text_append_char(out, '\'');
        text_append_escaped(out, literal->character, '\'');
        text_append_char(out, '\'');
        break;
    }
}
