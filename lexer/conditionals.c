// conditionals.c: the CPP extension, which chooses lines and expands no macros.
#include "lexer/code.h"

#include "support/name.h"
#include "support/table.h"

#include <stdlib.h>
#include <string.h>

enum { PAKCS_VERSION = 310 };

typedef struct {
    Span line;
    bool is_active;
    bool is_decided; // no later branch can be chosen
    bool has_else;
} Conditional;

typedef struct {
    Code code;
    Diagnostics *diags;
    Arena arena;
    Table macros; // from a Name to its `long long`, or to NULL after `#undef`
    VECTOR(Conditional) open;
    Span line, rest; // the current directive, and what is still to be read of it
    bool is_malformed;
} Preprocessor;

static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

static bool is_word_byte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' || is_digit(byte);
}

static bool take(Preprocessor *cpp, const char *text) {
    cpp->rest = code_skip_blanks(cpp->code, cpp->rest);
    return code_take(cpp->code, &cpp->rest, text);
}

static Name read_word(Preprocessor *cpp) {
    cpp->rest = code_skip_blanks(cpp->code, cpp->rest);
    uint32_t start = cpp->rest.start;
    while (is_word_byte(cpp->code.bytes[cpp->rest.start])) cpp->rest.start++;
    cpp->is_malformed |= cpp->rest.start == start;
    return name_intern_bytes(cpp->code.bytes + start, cpp->rest.start - start);
}

static long long read_number(Preprocessor *cpp) {
    char *end;
    long long number = strtoll(name_text(read_word(cpp)), &end, 10);
    cpp->is_malformed |= *end != '\0';
    return number;
}

static bool read_is_defined(Preprocessor *cpp) {
    bool in_parentheses = take(cpp, "(");
    bool is_defined = table_get(&cpp->macros, read_word(cpp)) != NULL;
    cpp->is_malformed |= in_parentheses && !take(cpp, ")");
    return is_defined;
}

static bool read_condition(Preprocessor *cpp) {
    bool is_negated = take(cpp, "!");
    Name name = read_word(cpp);
    if (name_is(name, "defined")) return read_is_defined(cpp) != is_negated;
    cpp->is_malformed |= is_negated;
    const long long *definition = table_get(&cpp->macros, name);
    long long value = definition ? *definition : 0;
    if (take(cpp, "<=")) return value <= read_number(cpp);
    if (take(cpp, ">=")) return value >= read_number(cpp);
    if (take(cpp, "==")) return value == read_number(cpp);
    if (take(cpp, "!=")) return value != read_number(cpp);
    if (take(cpp, "<")) return value < read_number(cpp);
    if (take(cpp, ">")) return value > read_number(cpp);
    cpp->is_malformed = true;
    return false;
}

static bool is_active(const Preprocessor *cpp) { return cpp->open.count == 0 || VECTOR_LAST(&cpp->open).is_active; }

static void define(Preprocessor *cpp, Name name, long long value) {
    if (is_active(cpp)) table_put(&cpp->arena, &cpp->macros, name, arena_copy(&cpp->arena, &value, sizeof value));
}

static void undefine(Preprocessor *cpp, Name name) {
    if (is_active(cpp)) table_put(&cpp->arena, &cpp->macros, name, NULL);
}

static void open_conditional(Preprocessor *cpp, bool holds) {
    bool outer = is_active(cpp);
    VECTOR_PUSH(&cpp->arena, &cpp->open, (Conditional){cpp->line, outer && holds, !outer || holds, false});
}

static Conditional *innermost(Preprocessor *cpp, Name directive) {
    if (cpp->open.count) return &VECTOR_LAST(&cpp->open);
    diag_error(cpp->diags, cpp->line, "this `#%s` belongs to no `#if`", name_text(directive));
    return NULL;
}

static void start_branch(Preprocessor *cpp, Name directive, bool holds) {
    Conditional *conditional = innermost(cpp, directive);
    if (!conditional) return;
    if (conditional->has_else)
        diag_error(cpp->diags, cpp->line, "this `#%s` comes after `#else`", name_text(directive));
    conditional->is_active = holds && !conditional->is_decided;
    conditional->is_decided |= holds;
    conditional->has_else = name_is(directive, "else");
}

static void obey(Preprocessor *cpp, Name directive) {
    if (name_is(directive, "if")) {
        open_conditional(cpp, read_condition(cpp));
    } else if (name_is(directive, "ifdef") || name_is(directive, "ifndef")) {
        open_conditional(cpp, read_is_defined(cpp) == name_is(directive, "ifdef"));
    } else if (name_is(directive, "elif") || name_is(directive, "else")) {
        start_branch(cpp, directive, name_is(directive, "else") || read_condition(cpp));
    } else if (name_is(directive, "endif")) {
        if (innermost(cpp, directive)) cpp->open.count--;
    } else if (name_is(directive, "define")) {
        Name name = read_word(cpp);
        define(cpp, name, read_number(cpp));
    } else if (name_is(directive, "undef")) {
        undefine(cpp, read_word(cpp));
    } else {
        cpp->is_malformed = true;
    }
}

static void read_directive(Preprocessor *cpp) {
    cpp->is_malformed = false;
    obey(cpp, read_word(cpp));
    bool at_end = take(cpp, "--") || cpp->rest.start >= cpp->rest.end;
    if (at_end && !cpp->is_malformed) return;
    Diagnostic *error = diag_error(cpp->diags, cpp->line, "this is not a directive that Curry's CPP knows");
    diag_note(error, (Span){0},
              "it has `#ifdef NAME`, `#ifndef NAME`, `#if CONDITION`, `#elif CONDITION`, `#else`, `#endif`,\n"
              "`#define NAME NUMBER` and `#undef NAME`; a condition is `defined(NAME)`, `!defined(NAME)`\n"
              "or a comparison such as `NAME >= NUMBER`");
}

// Outside a comment that starts in the line.
static bool line_has_word(Code code, Span line, const char *word) {
    for (Span rest = line; rest.start < rest.end && !code_take(code, &rest, "--") && !code_take(code, &rest, "{-");) {
        uint32_t start = rest.start;
        while (rest.start < rest.end && is_word_byte(code.bytes[rest.start])) rest.start++;
        if (rest.start - start == strlen(word) && memcmp(code.bytes + start, word, strlen(word)) == 0) return true;
        if (rest.start == start) rest.start++;
    }
    return false;
}

// Packages take whatever is not PAKCS to be KiCS2, whose Int wraps around, so the side for PAKCS has the meaning that
// holds here. That is not so in a module that knows ccurry, nor in one with externals: those of PAKCS are in Prolog.
static bool takes_side_of_pakcs(Code code) {
    for (size_t i = 0; i < code.source->line_count; i++) {
        Span line = code_line(code, i);
        if (line_has_word(code, line, "__CCURRY__") || line_has_word(code, line, "external")) return false;
    }
    return true;
}

void code_apply_conditionals(Code code, Diagnostics *diags) {
    Preprocessor cpp = {.code = code, .diags = diags};
    define(&cpp, name_intern("__CCURRY__"), 1);
    if (takes_side_of_pakcs(code)) define(&cpp, name_intern("__PAKCS__"), PAKCS_VERSION);
    for (size_t i = 0; i < code.source->line_count; i++) {
        cpp.line = cpp.rest = code_skip_blanks(code, code_line(code, i));
        bool is_directive = take(&cpp, "#") && is_word_byte(code.bytes[cpp.rest.start]);
        if (is_directive) read_directive(&cpp);
        if (is_directive || !is_active(&cpp)) code_blank(code, cpp.line);
    }
    if (cpp.open.count) diag_error(diags, VECTOR_LAST(&cpp.open).line, "this conditional has no `#endif`");
    arena_free(&cpp.arena);
}
