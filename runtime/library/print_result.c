// print_result.c: prints the answer to a goal as derived Show instances would, guided by a description of its types.
//
// The compiler writes the description (icurry/lower/goal.c). A number is decimal and ends in a space, and a text is its
// number of bytes and then the bytes.
//
//     description = number of declarations, type of the result, number of variables, (text type)*, declaration*
//     type        = ('d' declaration's number | 'p' parameter's number | '?' 0), number of arguments, type*
//     declaration = form, text of its name, number of constructors, constructor*
//     constructor = precedence, precedence of its arguments, number of arguments, (text type)*, text
#include <gmp.h>

#include "runtime/ccurry.h"
#include "runtime/library/literal_text.h"
#include "runtime/library/stream.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PRECEDENCE_CONS = 5, PRECEDENCE_NEGATION = 6, PRECEDENCE_ATOM = 11, FIRST_CAPACITY = 16, LETTERS = 26 };

typedef enum { HEAD_DECLARED = 'd', HEAD_PARAMETER = 'p', HEAD_UNKNOWN = '?' } Head;
typedef enum { FORM_DATA = 'd', FORM_NEWTYPE = 'n', FORM_LIST = 'l', FORM_CHAR = 'c', FORM_OTHER = 'o' } Form;

typedef struct Type {
    Head head;
    size_t number, argument_count;
    const struct Type *arguments[];
} Type;

// A text and the type of what follows it, which is NULL after the last argument of a constructor.
typedef struct {
    const char *text;
    const Type *type;
} Part;

typedef struct {
    size_t precedence, argument_precedence, arity;
    Part *parts;
} Constructor;

typedef struct {
    Form form;
    const char *name;
    Constructor *constructors;
} Declaration;

typedef struct {
    const Type *result;
    size_t variable_count;
    Part *variables;
    Declaration *declarations;
} Layout;

// Reading the description

static size_t read_number(const char **cursor) {
    char *end = NULL;
    size_t number = strtoul(*cursor, &end, 10);
    *cursor = end + 1;
    return number;
}

static const char *read_text(const char **cursor) {
    size_t length = read_number(cursor);
    char *text = memcpy(curry_allocate(length + 1), *cursor, length);
    *cursor += length;
    return text;
}

static Type *new_type(Head head, size_t number, size_t argument_count) {
    Type *type = curry_allocate(sizeof(Type) + argument_count * sizeof(Type *));
    *type = (Type){head, number, argument_count};
    return type;
}

static const Type *read_type(const char **cursor) {
    Head head = (Head) * (*cursor)++;
    size_t number = read_number(cursor);
    Type *type = new_type(head, number, read_number(cursor));
    for (size_t i = 0; i < type->argument_count; i++) type->arguments[i] = read_type(cursor);
    return type;
}

// Leaves room for one more.
static Part *read_parts(const char **cursor, size_t count) {
    Part *parts = curry_allocate((count + 1) * sizeof(Part));
    for (size_t i = 0; i < count; i++) {
        parts[i].text = read_text(cursor);
        parts[i].type = read_type(cursor);
    }
    return parts;
}

static void read_constructor(const char **cursor, Constructor *constructor) {
    constructor->precedence = read_number(cursor);
    constructor->argument_precedence = read_number(cursor);
    constructor->arity = read_number(cursor);
    constructor->parts = read_parts(cursor, constructor->arity);
    constructor->parts[constructor->arity].text = read_text(cursor);
}

static void read_declaration(const char **cursor, Declaration *declaration) {
    declaration->form = (Form) * (*cursor)++;
    declaration->name = read_text(cursor);
    size_t count = read_number(cursor);
    declaration->constructors = curry_allocate((count + 1) * sizeof(Constructor));
    for (size_t i = 0; i < count; i++) read_constructor(cursor, &declaration->constructors[i]);
}

CurryValue Prelude_readResultLayout(CurryValue description) {
    // The cursor is an interior pointer, which does not keep the text from the collector.
    char *volatile text = curry_to_string(description, NULL);
    const char *cursor = text;
    size_t declaration_count = read_number(&cursor);
    Layout *layout = curry_allocate(sizeof(Layout));
    layout->result = read_type(&cursor);
    layout->variable_count = read_number(&cursor);
    layout->variables = read_parts(&cursor, layout->variable_count);
    layout->declarations = curry_allocate((declaration_count + 1) * sizeof(Declaration));
    for (size_t i = 0; i < declaration_count; i++) read_declaration(&cursor, &layout->declarations[i]);
    text = NULL;
    return curry_pointer(layout);
}

// The type of a constructor's argument in a value of the type `whole`.
static const Type *instantiate(const Type *argument, const Type *whole) {
    const Type *head = argument->head == HEAD_PARAMETER ? whole->arguments[argument->number] : argument;
    if (argument->argument_count == 0) return head;
    size_t given = head == argument ? 0 : head->argument_count;
    Type *type = new_type(head->head, head->number, given + argument->argument_count);
    for (size_t i = 0; i < given; i++) type->arguments[i] = head->arguments[i];
    for (size_t i = 0; i < argument->argument_count; i++)
        type->arguments[given + i] = instantiate(argument->arguments[i], whole);
    return type;
}

// Printing

typedef enum {
    STEP_TEXT,
    STEP_VALUE,
    STEP_ELEMENTS, // the rest of a list that ends in `[]`
    STEP_CONSES,   // the rest of a list that ends in a variable
} StepKind;

typedef struct {
    StepKind kind;
    uint32_t precedence;
    CurryValue value;
    const void *detail; // the text, or the Type of the value
} Step;

typedef struct {
    uintptr_t identity;
    size_t number; // from 1; 0 in a free slot
} NamedVariable;

// What is left to print is on a stack of its own, since a term may be deeper than the C stack.
typedef struct {
    const Layout *layout;
    Step *steps;
    size_t step_count, step_capacity;
    NamedVariable *names; // a hash table that is at most half full
    size_t name_count, name_capacity;
} Printer;

static void push(Printer *printer, Step step) {
    if (printer->step_count == printer->step_capacity) {
        printer->step_capacity = printer->steps ? 2 * printer->step_capacity : FIRST_CAPACITY;
        Step *steps = curry_allocate(printer->step_capacity * sizeof(Step));
        if (printer->steps) memcpy(steps, printer->steps, printer->step_count * sizeof(Step));
        printer->steps = steps;
    }
    printer->steps[printer->step_count++] = step;
}

static void push_text(Printer *printer, const char *text) {
    if (*text) push(printer, (Step){.kind = STEP_TEXT, .detail = text});
}

static void push_value(Printer *printer, CurryValue value, const Type *type, size_t precedence) {
    push(printer, (Step){STEP_VALUE, (uint32_t)precedence, value, type});
}

static void parenthesise_if(Printer *printer, bool needed) {
    if (!needed) return;
    putchar('(');
    push_text(printer, ")");
}

static NamedVariable *find_name(NamedVariable *names, size_t capacity, uintptr_t identity) {
    size_t slot = (size_t)((identity * UINT64_C(0x9E3779B97F4A7C15)) >> 32) % capacity;
    while (names[slot].number != 0 && names[slot].identity != identity) slot = (slot + 1) % capacity;
    return &names[slot];
}

static void grow_names(Printer *printer) {
    size_t capacity = printer->names ? 2 * printer->name_capacity : FIRST_CAPACITY;
    NamedVariable *names = curry_allocate(capacity * sizeof(NamedVariable));
    for (size_t i = 0; printer->names && i < printer->name_capacity; i++)
        if (printer->names[i].number != 0) *find_name(names, capacity, printer->names[i].identity) = printer->names[i];
    printer->names = names;
    printer->name_capacity = capacity;
}

// `_a` to `_z`, then `_a1` and so on.
static void print_variable(Printer *printer, CurryValue variable) {
    if (2 * printer->name_count >= printer->name_capacity) grow_names(printer);
    uintptr_t identity = curry_variable_identity(variable);
    NamedVariable *name = find_name(printer->names, printer->name_capacity, identity);
    if (name->number == 0) *name = (NamedVariable){identity, ++printer->name_count};
    printf("_%c", (char)('a' + (name->number - 1) % LETTERS));
    if (name->number > LETTERS) printf("%zu", (name->number - 1) / LETTERS);
}

static void print_number(const char *digits, size_t precedence) {
    printf(digits[0] == '-' && precedence > PRECEDENCE_NEGATION ? "(%s)" : "%s", digits);
}

static void print_integer(CurryValue integer, size_t precedence) {
    mpz_t number;
    mpz_init(number);
    curry_to_big_int(integer, number);
    print_number(mpz_get_str(curry_allocate(mpz_sizeinbase(number, 10) + 2), 10, number), precedence);
    mpz_clear(number);
}

static void print_float(CurryValue number, size_t precedence) {
    char digits[FLOAT_TEXT_SIZE];
    format_float(curry_to_double(number), digits);
    print_number(digits, precedence);
}

static void print_character(CurryValue character) {
    char text[ESCAPED_TEXT_SIZE];
    format_escaped(curry_to_char(character), '\'', text);
    printf("'%s'", text);
}

static bool is_cons(CurryValue list) { return curry_kind(list) == CURRY_CONSTRUCTED && !curry_is_nil(list); }

static void print_string(CurryValue list) {
    putchar('"');
    for (; is_cons(list); list = curry_field(list, 1)) {
        char text[ESCAPED_TEXT_SIZE];
        uint32_t character = curry_to_char(curry_field(list, 0));
        format_escaped(character, '"', text);
        fputs(text, stdout);
        CurryValue rest = curry_field(list, 1);
        if (is_cons(rest) && escape_needs_separator(character, curry_to_char(curry_field(rest, 0))))
            fputs("\\&", stdout);
    }
    putchar('"');
}

static const Declaration *declaration_of(const Printer *printer, const Type *type) {
    static const Declaration unknown = {FORM_OTHER, "value", NULL};
    return type->head == HEAD_DECLARED ? &printer->layout->declarations[type->number] : &unknown;
}

static void print_elements(Printer *printer, StepKind kind, CurryValue list, const Type *type) {
    push(printer, (Step){.kind = kind, .value = curry_field(list, 1), .detail = type});
    push_value(printer, curry_field(list, 0), type->arguments[0], kind == STEP_ELEMENTS ? 0 : PRECEDENCE_ATOM);
}

static void print_list(Printer *printer, CurryValue list, const Type *type, size_t precedence) {
    bool is_string = declaration_of(printer, type->arguments[0])->form == FORM_CHAR;
    CurryValue end = list;
    for (; is_cons(end); end = curry_field(end, 1)) is_string &= curry_kind(curry_field(end, 0)) == CURRY_CHAR;
    if (curry_kind(end) != CURRY_CONSTRUCTED) {
        parenthesise_if(printer, precedence > PRECEDENCE_CONS);
        print_elements(printer, STEP_CONSES, list, type);
    } else if (is_string) {
        print_string(list);
    } else if (is_cons(list)) {
        putchar('[');
        print_elements(printer, STEP_ELEMENTS, list, type);
    } else {
        fputs("[]", stdout);
    }
}

static void print_rest_of_list(Printer *printer, Step step) {
    if (is_cons(step.value)) {
        putchar(step.kind == STEP_ELEMENTS ? ',' : ':');
        print_elements(printer, step.kind, step.value, step.detail);
    } else if (step.kind == STEP_ELEMENTS) {
        putchar(']');
    } else {
        putchar(':');
        push_value(printer, step.value, step.detail, 0);
    }
}

static void print_constructed(Printer *printer, CurryValue value, const Type *type, size_t precedence) {
    const Declaration *declaration = declaration_of(printer, type);
    bool is_erased = declaration->form == FORM_NEWTYPE;
    const Constructor *constructor =
        &declaration->constructors[is_erased ? 0 : curry_constructor_index(curry_constructor_of(value))];
    parenthesise_if(printer, precedence > constructor->precedence);
    for (size_t i = constructor->arity; i > 0; i--) {
        push_text(printer, constructor->parts[i].text);
        push_value(printer, is_erased ? value : curry_field(value, i - 1),
                   instantiate(constructor->parts[i - 1].type, type), constructor->argument_precedence);
    }
    fputs(constructor->parts[0].text, stdout);
}

static void print_primitive(CurryValue value, const Declaration *declaration, size_t precedence) {
    CurryKind kind = curry_kind(value);
    if (kind == CURRY_INT) {
        print_integer(value, precedence);
    } else if (kind == CURRY_FLOAT) {
        print_float(value, precedence);
    } else if (kind == CURRY_CHAR) {
        print_character(value);
    } else {
        printf("<%s>", declaration->name);
    }
}

static void print_value(Printer *printer, CurryValue value, const Type *type, size_t precedence) {
    if (curry_kind(value) == CURRY_VARIABLE) {
        print_variable(printer, value);
        return;
    }
    if (curry_kind(value) == CURRY_UNEVALUATED) {
        putchar('_');
        return;
    }
    const Declaration *declaration = declaration_of(printer, type);
    switch (declaration->form) {
    case FORM_DATA:
    case FORM_NEWTYPE: print_constructed(printer, value, type, precedence); break;
    case FORM_LIST: print_list(printer, value, type, precedence); break;
    case FORM_CHAR:
    case FORM_OTHER: print_primitive(value, declaration, precedence); break;
    }
}

static void print_term(Printer *printer, CurryValue value, const Type *type) {
    push_value(printer, value, type, 0);
    while (printer->step_count > 0) {
        Step step = printer->steps[--printer->step_count];
        switch (step.kind) {
        case STEP_TEXT: fputs(step.detail, stdout); break;
        case STEP_VALUE: print_value(printer, step.value, step.detail, step.precedence); break;
        case STEP_ELEMENTS:
        case STEP_CONSES: print_rest_of_list(printer, step); break;
        }
    }
}

// `answer` is a list of the result and then the variables, in normal form.
CurryValue Prelude_printResult(CurryValue layout, CurryValue answer) {
    Printer printer = {.layout = curry_to_pointer(layout)};
    CurryValue variables = answer;
    for (size_t i = 0; i < printer.layout->variable_count; i++) {
        variables = curry_field(variables, 1);
        printf("%s%s=", i == 0 ? "{" : ", ", printer.layout->variables[i].text);
        print_term(&printer, curry_field(variables, 0), printer.layout->variables[i].type);
    }
    if (printer.layout->variable_count > 0) fputs("} ", stdout);
    print_term(&printer, curry_field(answer, 0), printer.layout->result);
    putchar('\n');
    if (!ferror(stdout)) return curry_unit();
    clearerr(stdout);
    return raise_system_error(stream_standard_output()->name, "write");
}

CurryValue Prelude_printActionResult(CurryValue layout, CurryValue answer) {
    return Prelude_printResult(layout, answer);
}
