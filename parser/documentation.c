// documentation.c: finds the comment that documents a declaration.
#include "parser/parser.h"

#include <string.h>

// The text after the `--` that starts the line with this index, or no place if it starts with none.
static Span comment_in_line(const Source *source, size_t index) {
    Span line = span_line((Span){source, source->line_starts[index], source->line_starts[index]});
    if (source->text[line.start] == '>') line.start++; // of a literate file
    line.start += (uint32_t)strspn(source->text + line.start, " \t");
    if (strncmp(source->text + line.start, "--", 2) != 0) return (Span){0};
    line.start += 2;
    return line;
}

// Moves past the `-` or `|` that makes a comment documentation. A row of dashes is a mere separator.
static bool take_mark(Span *comment) {
    const char *text = comment->source->text + comment->start;
    size_t length = text[0] == '-' && text[1] != '-' ? 1 : strncmp(text, " |", 2) == 0 ? 2 : 0;
    comment->start += (uint32_t)length;
    return length > 0;
}

static void append_line(Text *text, Span comment) {
    const char *start = comment.source->text + comment.start;
    if (strncmp(start, "--", 2) == 0) return;
    if (*start == ' ') start++;
    if (text->length) text_append_char(text, '\n');
    text_append_bytes(text, start, (size_t)(comment.source->text + comment.end - start));
}

const char *parse_documentation(Arena *arena, Span place) {
    if (!place.source) return NULL;
    size_t end = span_position(place).line - 1, first = end;
    while (first > 0 && comment_in_line(place.source, first - 1).source) first--;
    Text text = text_new(arena);
    bool has_started = false;
    for (size_t i = first; i < end; i++) {
        Span comment = comment_in_line(place.source, i);
        has_started |= take_mark(&comment);
        if (has_started) append_line(&text, comment);
    }
    return text.length ? text_string(&text) : NULL;
}
