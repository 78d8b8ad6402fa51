// pragmas.c: the names of the extensions, and the flags that a module can give the compiler.
#include "lexer/pragmas.h"

#include "lexer/code.h"
#include "support/spelling.h"

#include <string.h>

typedef struct {
    Span span;
    const char *text; // empty after the last word
} Word;

static bool is_separator(char byte) { return code_is_blank(byte) || byte == ','; }

static Word next_word(Span *rest, Diagnostics *diags) {
    const char *text = rest->source->text;
    // A `>` that starts a line is the mark of a literate file.
    while (rest->start < rest->end &&
           (is_separator(text[rest->start]) || (text[rest->start] == '>' && text[rest->start - 1] == '\n')))
        rest->start++;
    Span span = *rest;
    while (rest->start < rest->end && !is_separator(text[rest->start])) rest->start++;
    span.end = rest->start;
    return (Word){span, span_text(diags->arena, span)};
}

// If the word starts with `prefix`, removes that.
static bool take(Word *word, const char *prefix) {
    size_t length = strlen(prefix);
    if (strncmp(word->text, prefix, length) != 0) return false;
    word->text += length;
    word->span.start += (uint32_t)length;
    return true;
}

static bool is(Word word, const char *text) { return strcmp(word.text, text) == 0; }

static void enable_extension(Extensions *extensions, Word word, Diagnostics *diags) {
    static const struct {
        const char *name;
        Extension extension;
        bool value;
    } known[] = {
        {"AnonFreeVars", EXTENSION_NO_ANONYMOUS_FREE_VARIABLES, false},
        {"CPP", EXTENSION_CPP, true},
        {"FlexibleContexts", EXTENSION_FLEXIBLE_CONTEXTS, true},
        {"FlexibleInstances", EXTENSION_FLEXIBLE_INSTANCES, true},
        {"FunctionalDependencies", EXTENSION_FUNCTIONAL_DEPENDENCIES, true},
        {"FunctionalPatterns", EXTENSION_NO_FUNCTIONAL_PATTERNS, false},
        {"MultiParamTypeClasses", EXTENSION_MULTI_PARAMETER_CLASSES, true},
        {"NegativeLiterals", EXTENSION_NEGATIVE_LITERALS, true},
        {"NoAnonFreeVars", EXTENSION_NO_ANONYMOUS_FREE_VARIABLES, true},
        {"NoDataDeriving", EXTENSION_NO_DATA_DERIVING, true},
        {"NoFunctionalPatterns", EXTENSION_NO_FUNCTIONAL_PATTERNS, true},
        {"NoImplicitPrelude", EXTENSION_NO_IMPLICIT_PRELUDE, true},
    };
    Spelling spelling = spelling_start(word.text);
    Text all = text_new(diags->arena);
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (is(word, known[i].name)) {
            extensions->has[known[i].extension] = known[i].value;
            extensions->has[EXTENSION_MULTI_PARAMETER_CLASSES] |= extensions->has[EXTENSION_FUNCTIONAL_DEPENDENCIES];
            return;
        }
        spelling_consider(&spelling, known[i].name);
        text_format(&all, "%s%s", i == 0 ? "" : i % 4 ? ", " : ",\n", known[i].name);
    }
    Diagnostic *error = diag_error(diags, word.span, "Curry has no language extension `%s`", word.text);
    if (spelling.best)
        diag_hint(error, "did you mean `%s`?", spelling.best);
    else
        diag_note(error, (Span){0}, "it has %s", text_string(&all));
}

void pragmas_read_language(Extensions *extensions, Span arguments, Diagnostics *diags) {
    for (Word word = next_word(&arguments, diags); *word.text; word = next_word(&arguments, diags))
        enable_extension(extensions, word, diags);
}

static void set_case_mode(Extensions *extensions, Word word, Diagnostics *diags) {
    static const char *const modes[] = {[CASE_MODE_CURRY] = "curry",
                                        [CASE_MODE_FREE] = "free",
                                        [CASE_MODE_HASKELL] = "haskell",
                                        [CASE_MODE_PROLOG] = "prolog",
                                        [CASE_MODE_GOEDEL] = "goedel"};
    for (CaseMode mode = 0; mode < sizeof modes / sizeof *modes; mode++) {
        if (!is(word, modes[mode])) continue;
        extensions->case_mode = mode;
        return;
    }
    diag_error(diags, word.span, "the case mode must be `curry`, `free`, `haskell`, `prolog` or `goedel`");
}

// What `-F --pgmF=PROGRAM --optF=TASK` asks for.
typedef struct {
    Span request; // no place if there is none
    Word program, other_task;
    bool wants_default_rules;
} PreprocessorRequest;

static bool read_preprocessor_option(PreprocessorRequest *request, Word word) {
    Span span = word.span;
    if (take(&word, "--pgmF=")) {
        request->program = word;
    } else if (take(&word, "--optF=")) {
        request->wants_default_rules |= is(word, "defaultrules");
        if (!is(word, "defaultrules") && word.text[0] != '-') request->other_task = word;
    } else if (!is(word, "-F")) {
        return false;
    }
    request->request = span_join(request->request, span);
    return true;
}

// Without a task, currypp does all that it can.
static void check_preprocessor(Extensions *extensions, const PreprocessorRequest *request, Diagnostics *diags) {
    if (!request->request.source) return;
    Diagnostic *error;
    if (request->program.text && !is(request->program, "currypp")) {
        error =
            diag_error(diags, request->program.span, "ccurry cannot run the preprocessor `%s`", request->program.text);
    } else if (request->other_task.text) {
        error = diag_error(diags, request->other_task.span, "ccurry cannot run the preprocessor for `%s`",
                           request->other_task.text);
    } else if (!request->program.text && !request->wants_default_rules) {
        error = diag_error(diags, request->request, "ccurry cannot run a preprocessor");
    } else {
        extensions->has[EXTENSION_CURRYPP_DEFAULT_RULES] = true;
        extensions->has[EXTENSION_CURRYPP_CONTRACTS] |= !request->wants_default_rules;
        return;
    }
    diag_note(error, (Span){0}, "only default rules are built in: `-F --pgmF=currypp --optF=defaultrules` is accepted");
}

// Gives false if the option is unknown.
static bool read_option(Extensions *extensions, Word word, Span *rest, Diagnostics *diags) {
    if (take(&word, "-X")) {
        enable_extension(extensions, *word.text ? word : next_word(rest, diags), diags);
    } else if (take(&word, "--case-mode=") || take(&word, "-c")) {
        set_case_mode(extensions, *word.text ? word : next_word(rest, diags), diags);
    } else if (is(word, "--no-warn") || is(word, "--no-overlap-warn")) {
        warning_options_apply(&diags->warnings, is(word, "--no-warn") ? "-Wnone" : "-Wno-overlapping");
    } else {
        return is(word, "-e") || is(word, "--extended") || warning_options_apply(&diags->warnings, word.text);
    }
    return true;
}

void pragmas_read_options(Extensions *extensions, Span arguments, Diagnostics *diags) {
    PreprocessorRequest request = {0};
    VECTOR(Word) unknown = {0};
    for (Word word = next_word(&arguments, diags); *word.text; word = next_word(&arguments, diags))
        if (!read_preprocessor_option(&request, word) && !read_option(extensions, word, &arguments, diags))
            VECTOR_PUSH(diags->arena, &unknown, word);
    // Only now, so that a later `-Werror` or `-Wnone` holds for these too.
    for (size_t i = 0; i < unknown.count; i++)
        diag_warning(diags, WARNING_UNKNOWN_OPTIONS, unknown.items[i].span,
                     "ccurry does not know the option `%s`, and ignores it", unknown.items[i].text);
    check_preprocessor(extensions, &request, diags);
}
