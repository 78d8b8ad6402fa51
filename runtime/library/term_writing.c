// term_writing.c: a term of any type in prefix notation, for System.IO.Unsafe and the package `read-legacy`.
#include <stdio.h>

#include <gmp.h>

#include "runtime/library/literal_text.h"
#include "runtime/library/value_stack.h"

#include <inttypes.h>
#include <stdlib.h>

// `pending` is what is left to write, in threes: a value, whether it is one, and a character to go before it.
typedef struct {
    FILE *out;
    ValueStack pending;
} Writer;

enum { NO_VALUE = 0, NO_CHARACTER = 0 };

static void write_later(Writer *writer, char before, CurryValue value, bool has_value) {
    value_stack_push(&writer->pending, value);
    value_stack_push(&writer->pending, has_value);
    value_stack_push(&writer->pending, (CurryValue)before);
}

static void write_int(FILE *out, CurryValue value) {
    mpz_t number;
    mpz_init(number);
    curry_to_big_int(value, number);
    gmp_fprintf(out, mpz_sgn(number) < 0 ? "(%Zd)" : "%Zd", number);
    mpz_clear(number);
}

static void write_float(FILE *out, CurryValue value) {
    char text[FLOAT_TEXT_SIZE];
    format_float(curry_to_double(value), text);
    fprintf(out, text[0] == '-' ? "(%s)" : "%s", text);
}

static void write_quoted(FILE *out, const CurryValue *characters, size_t count, char quote) {
    putc(quote, out);
    for (size_t i = 0; i < count; i++) {
        char text[ESCAPED_TEXT_SIZE];
        uint32_t character = curry_to_char(characters[i]);
        fwrite(text, 1, format_escaped(character, quote, text), out);
        if (i + 1 < count && escape_needs_separator(character, curry_to_char(characters[i + 1]))) fputs("\\&", out);
    }
    putc(quote, out);
}

static void write_items(Writer *writer, const char *brackets, char separator, ValueStack items) {
    putc(brackets[0], writer->out);
    write_later(writer, brackets[1], NO_VALUE, false);
    for (size_t i = items.count; i > 0; i--)
        write_later(writer, i > 1 ? separator : NO_CHARACTER, items.items[i - 1], true);
}

static void write_list(Writer *writer, CurryValue list) {
    ValueStack items = {0};
    bool is_string = true;
    for (; curry_kind(list) == CURRY_CONSTRUCTED && !curry_is_nil(list); list = curry_field(list, 1)) {
        value_stack_push(&items, curry_field(list, 0));
        is_string &= curry_kind(curry_field(list, 0)) == CURRY_CHAR;
    }
    if (curry_kind(list) != CURRY_CONSTRUCTED) {
        value_stack_push(&items, list);
        write_items(writer, "()", ':', items);
    } else if (is_string) {
        write_quoted(writer->out, items.items, items.count, '"');
    } else {
        write_items(writer, "[]", ',', items);
    }
}

static void write_constructed(Writer *writer, CurryValue value) {
    const CurryConstructor *constructor = curry_constructor_of(value);
    const char *name = curry_constructor_name(constructor);
    size_t arity = curry_constructor_arity(constructor);
    if (strcmp(name, ":") == 0) {
        write_list(writer, value);
        return;
    }
    if (arity > 0) write_later(writer, ')', NO_VALUE, false);
    bool is_tuple = name[0] == '(';
    for (size_t i = arity; i > 0; i--)
        write_later(writer, !is_tuple ? ' ' : i > 1 ? ',' : NO_CHARACTER, curry_field(value, i - 1), true);
    if (arity > 0) putc('(', writer->out);
    if (arity == 0 || !is_tuple) fprintf(writer->out, strchr(OPERATOR_CHARACTERS, name[0]) ? "(%s)" : "%s", name);
}

static void write_value(Writer *writer, CurryValue value) {
    switch (curry_kind(value)) {
    case CURRY_INT: write_int(writer->out, value); break;
    case CURRY_FLOAT: write_float(writer->out, value); break;
    case CURRY_CHAR: write_quoted(writer->out, &value, 1, '\''); break;
    case CURRY_CONSTRUCTED: write_constructed(writer, value); break;
    case CURRY_FUNCTION: fputs("<function>", writer->out); break;
    case CURRY_POINTER: fputs("<external>", writer->out); break;
    case CURRY_VARIABLE: fprintf(writer->out, "_%" PRIuPTR, curry_variable_identity(value)); break;
    case CURRY_UNEVALUATED: putc('_', writer->out); break;
    }
}

CurryValue System_IO_Unsafe_showAnyExpression(CurryValue term) {
    char *bytes = NULL;
    size_t length = 0;
    Writer writer = {.out = open_memstream(&bytes, &length)};
    if (!writer.out) return curry_raise(CURRY_IO_ERROR, "there is no memory left to show a term");
    for (write_value(&writer, term); writer.pending.count > 0;) {
        char before = (char)value_stack_pop(&writer.pending);
        bool has_value = value_stack_pop(&writer.pending);
        CurryValue value = value_stack_pop(&writer.pending);
        if (before != NO_CHARACTER) putc(before, writer.out);
        if (has_value) write_value(&writer, value);
    }
    bool is_whole = fclose(writer.out) == 0;
    CurryValue text = is_whole ? curry_prepend_text(bytes, length, curry_nil()) : curry_nil();
    free(bytes);
    return is_whole ? text : curry_raise(CURRY_IO_ERROR, "there is no memory left to show a term");
}

CurryValue ReadShowTerm_prim_showTerm(CurryValue term) { return System_IO_Unsafe_showAnyExpression(term); }
