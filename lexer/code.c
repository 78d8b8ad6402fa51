// code.c: makes the scanner's copy of a source, and finds the program in a literate file.
#include "lexer/code.h"

#include <string.h>
#include <strings.h>

Span code_line(Code code, size_t index) {
    uint32_t start = code.source->line_starts[index];
    return span_line((Span){code.source, start, start});
}

void code_blank(Code code, Span span) { memset(code.bytes + span.start, CODE_BLANK, span.end - span.start); }

Span code_skip_blanks(Code code, Span span) {
    while (span.start < span.end && code_is_blank(code.bytes[span.start])) span.start++;
    return span;
}

bool code_take(Code code, Span *span, const char *prefix) {
    size_t length = strlen(prefix);
    if (span->end - span->start < length || memcmp(code.bytes + span->start, prefix, length) != 0) return false;
    span->start += (uint32_t)length;
    return true;
}

static void replace_by_classes(Code code) {
    const char *text = code.source->text, *end = text + code.source->length;
    for (const char *cursor = text; cursor < end;) {
        const char *start = cursor;
        if (*cursor != '\0' && (unsigned char)*cursor < 0x80) {
            cursor++;
            continue;
        }
        CodeClass replacement = code_class(utf8_decode(&cursor, end));
        memset(code.bytes + (start - text), (int)replacement, (size_t)(cursor - start));
    }
}

typedef enum { LINE_BLANK, LINE_PROSE, LINE_MARKED, LINE_BEGIN, LINE_END } LiterateLine;

static LiterateLine classify(Code code, Span line) {
    if (code_take(code, &line, ">")) return LINE_MARKED;
    line = code_skip_blanks(code, line);
    if (code_take(code, &line, "\\begin{code}")) return LINE_BEGIN;
    if (code_take(code, &line, "\\end{code}")) return LINE_END;
    return line.start == line.end ? LINE_BLANK : LINE_PROSE;
}

static void report_prose_beside_code(Span prose, Diagnostics *diags) {
    Diagnostic *error = diag_error(diags, prose, "this line of a literate file is next to code, but has no `>`");
    diag_hint(error, "start it with `>` if it is code, or else put an empty line between it and the code");
}

// Returns the index of the `\end{code}` that belongs to the `\begin{code}` at `begin`.
static size_t skip_code_environment(Code code, size_t begin, Diagnostics *diags) {
    for (size_t i = begin + 1; i < code.source->line_count; i++) {
        if (classify(code, code_line(code, i)) != LINE_END) continue;
        code_blank(code, code_line(code, i));
        return i;
    }
    diag_error(diags, code_line(code, begin), "this `\\begin{code}` has no `\\end{code}`");
    return code.source->line_count;
}

static void blank_prose(Code code, Diagnostics *diags) {
    LiterateLine previous = LINE_BLANK;
    for (size_t i = 0; i < code.source->line_count; i++) {
        Span line = code_line(code, i);
        LiterateLine kind = classify(code, line);
        if (kind == LINE_PROSE && previous == LINE_MARKED) report_prose_beside_code(line, diags);
        if (kind == LINE_MARKED && previous == LINE_PROSE) report_prose_beside_code(code_line(code, i - 1), diags);
        if (kind == LINE_END) diag_error(diags, line, "this `\\end{code}` has no `\\begin{code}`");
        if (kind == LINE_BEGIN) i = skip_code_environment(code, i, diags);
        if (kind == LINE_MARKED) line.end = line.start + 1;
        code_blank(code, line);
        previous = kind;
    }
}

static bool is_literate(const Source *source) {
    const char *suffix = strrchr(source->path, '.');
    return suffix && strcasecmp(suffix, ".lcurry") == 0;
}

// Whether the source can be text at all. One error then stands for the thousands that scanning it would give.
static bool check_readable(const Source *source, Diagnostics *diags) {
    Span start = {source, 0, 0};
    if (source->length > SOURCE_MAX_LENGTH) {
        diag_error(diags, start, "this file is larger than the limit of %d MB", SOURCE_MAX_LENGTH >> 20);
        return false;
    }
    if (!memchr(source->text, '\0', source->length < 16 ? source->length : 16)) return true;
    Diagnostic *error =
        diag_error(diags, start, "this file is not UTF-8 text: it looks like UTF-16, UTF-32 or binary data");
    diag_hint(error, "save it with the encoding UTF-8");
    return false;
}

Code code_new(Arena *arena, const Source *source, Diagnostics *diags) {
    if (!check_readable(source, diags)) return (Code){source, arena_string(arena, "")};
    Code code = {source, arena_copy(arena, source->text, source->length)};
    replace_by_classes(code);
    Span first = code_line(code, 0);
    if (code_take(code, &first, "#!")) code_blank(code, code_line(code, 0));
    if (is_literate(source)) blank_prose(code, diags);
    return code;
}
