// excerpt.c: clips a line of source, makes it safe to show, and puts marks under a part of it.
#include "support/excerpt.h"

#include <stdbool.h>
#include <string.h>

enum {
    LONGEST_LINE = 140,   // bytes of a source line that are quoted
    KEPT_BEFORE = 60,     // of these, the bytes before the span if the line is clipped
    LONGEST_MESSAGE = 800 // bytes in a line of a message
};

static bool is_within(uint32_t code_point, uint32_t first, uint32_t last) {
    return code_point >= first && code_point <= last;
}

// Control characters, invisible ones, those that reorder text, surrogates and malformed bytes.
static bool is_unshowable(uint32_t code_point) {
    return code_point < ' ' || is_within(code_point, 0x7F, 0x9F) || is_within(code_point, 0x202A, 0x202E) ||
           is_within(code_point, 0x200B, 0x200F) || is_within(code_point, 0x2060, 0x206F) || code_point == 0xFEFF ||
           is_within(code_point, 0xD800, 0xDFFF) || code_point == UTF8_INVALID;
}

// The cells that a character takes in a terminal, for the common ranges. `wcwidth` would depend on the locale.
static size_t cell_count(uint32_t code_point) {
    if (is_within(code_point, 0x300, 0x36F)) return 0;
    bool wide = is_within(code_point, 0x2E80, 0xA4CF) || is_within(code_point, 0xAC00, 0xD7A3) ||
                is_within(code_point, 0xFF00, 0xFF60) || is_within(code_point, 0x1F300, 0x1FAFF);
    return wide ? 2 : 1;
}

// Appends the characters that start before `stop`, from the cell `cells` on. Returns the cell after them.
static size_t append_cells(Text *out, const char *cursor, const char *stop, size_t cells) {
    while (cursor < stop) {
        uint32_t code_point = utf8_decode(&cursor, stop);
        size_t width = cell_count(code_point);
        if (code_point == '\t') {
            width = source_next_column((uint32_t)cells + 1, '\t') - 1 - cells;
            text_repeat(out, ' ', width);
        } else {
            text_append_code_point(out, is_unshowable(code_point) ? 0xFFFD : code_point);
        }
        cells += width;
    }
    return cells;
}

// Moves back to the start of the character that `cursor` points into.
static const char *character_start(const char *cursor, const char *first) {
    for (int i = 0; i < 3 && cursor > first && (*cursor & 0xC0) == 0x80; i++) cursor--;
    return cursor;
}

void excerpt_append_visible(Text *out, const char *bytes, size_t length) {
    if (length <= LONGEST_MESSAGE) {
        append_cells(out, bytes, bytes + length, 0);
        return;
    }
    append_cells(out, bytes, character_start(bytes + LONGEST_MESSAGE / 2, bytes), 0);
    text_append(out, "...");
    append_cells(out, character_start(bytes + length - LONGEST_MESSAGE / 4, bytes), bytes + length, 0);
}

static const char *earlier(const char *first, const char *second) { return first < second ? first : second; }

void excerpt_render(Text *out, Span span, const char *label, const char *style, const char *plain) {
    if (!span.source) return;
    Span line = span_line(span);
    const char *text = span.source->text, *first = text + line.start, *last = text + line.end;
    const char *start = earlier(text + span.start, last);
    const char *from = first, *to = last;
    if (to - from > LONGEST_LINE && start - from > KEPT_BEFORE) from = character_start(start - KEPT_BEFORE, first);
    if (to - from > LONGEST_LINE) to = character_start(from + LONGEST_LINE, first);
    const char *end = earlier(text + span.end, to);

    size_t line_start = out->length;
    text_format(out, "%4u", (unsigned)span_position(span).line);
    size_t gutter = out->length - line_start;
    text_append(out, from == first ? " | " : " | ...");
    size_t before = append_cells(out, from, start, from == first ? 0 : 3);
    size_t after = append_cells(out, start, end, before);
    append_cells(out, end > start ? end : start, to, after);
    text_append(out, to == last ? "\n" : "...\n");

    text_repeat(out, ' ', gutter);
    text_append(out, " | ");
    text_repeat(out, ' ', before);
    text_append(out, style);
    text_repeat(out, '^', after > before ? after - before : 1);
    if (label) {
        text_append_char(out, ' ');
        excerpt_append_visible(out, label, strlen(label));
    }
    text_format(out, "%s\n", plain);
}
