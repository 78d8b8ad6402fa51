// json_file.c: parses JSON with Jansson.
#include "driver/package/json_file.h"

#include "driver/system/words.h"

#include <string.h>

Span json_file_key_span(Arena *arena, const Source *source, size_t offset, const char *key) {
    const char *text = source->text, *quoted = arena_format(arena, "\"%s\"", key);
    for (const char *start = text + offset; (start = strstr(start, quoted)); start++) {
        const char *end = start + strlen(quoted);
        if (end[strspn(end, WHITE_SPACE)] == ':')
            return (Span){source, (uint32_t)(start - text), (uint32_t)(end - text)};
    }
    return (Span){source, 0, 0};
}

// Published files have line breaks and Latin-1 inside strings, which JSON forbids. Each such byte becomes a blank.
static const char *tolerable_text(Arena *arena, const Source *source) {
    char *text = arena_copy(arena, source->text, source->length);
    const char *end = text + source->length;
    bool in_string = false, is_escaped = false;
    for (const char *cursor = text; cursor < end;) {
        char *start = text + (cursor - text);
        uint32_t character = utf8_decode(&cursor, end);
        if (in_string && (character < ' ' || character == UTF8_INVALID)) *start = ' ';
        if (character == '"' && !is_escaped) in_string = !in_string;
        is_escaped = character == '\\' && !is_escaped;
    }
    return text;
}

// For what people write by hand, and Jansson only calls unexpected.
static const char *json_advice(const char *text, size_t place) {
    if (!text[strspn(text, WHITE_SPACE)]) return "the file is empty";
    if (has_prefix(text + place, "<<<<<<<")) return "a merge has left a conflict here";
    if (text[place] == '`') return "remove the lines of backquotes around it";
    if (text[place] == '/' || text[place] == '#') return "JSON has no comments";
    if (text[place] == '\'' || has_prefix(text + place, "“")) return "JSON's strings stand in plain double quotes";
    bool closes = text[place] == '}' || text[place] == ']';
    while (closes && place > 0 && strchr(WHITE_SPACE, text[place - 1])) place--;
    return closes && place > 0 && text[place - 1] == ',' ? "remove the comma after the last entry" : NULL;
}

json_t *json_file_parse(const Source *source, Diagnostics *diags) {
    json_error_t fault;
    json_t *json = json_loadb(tolerable_text(diags->arena, source), source->length, 0, &fault);
    if (json) return json;
    const char *text = source->text;
    uint32_t end = (uint32_t)fault.position, start = end > 0 ? end - 1 : 0;
    while (start > 0 && (text[start] & 0xC0) == 0x80) start--; // not within a character
    Diagnostic *error = diag_error(diags, (Span){source, start, end}, "this is not valid JSON: %s", fault.text);
    const char *advice = json_advice(text, start);
    if (advice) diag_hint(error, "%s", advice);
    return NULL;
}
