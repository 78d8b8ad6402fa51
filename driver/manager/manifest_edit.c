// manifest_edit.c: finds the members of a JSON object in its text, as Jansson keeps neither positions nor layout.
#include "driver/manager/manifest_edit.h"

#include "driver/system/words.h"
#include "support/text.h"

#include <assert.h>
#include <jansson.h>
#include <string.h>

#define DEPENDENCIES "dependencies"

typedef struct {
    const char *start; // just behind the brace or comma before it
    const char *key, *key_end, *colon, *value, *end;
} Member;

typedef struct {
    const char *open, *close; // its braces
    VECTOR(Member) members;
} Object;

static const char *skip_space(const char *cursor) { return cursor + strspn(cursor, WHITE_SPACE); }

static const char *skip_string(const char *cursor) {
    for (cursor++; *cursor != '"'; cursor++) {
        assert(*cursor);
        if (*cursor == '\\') cursor++;
    }
    return cursor + 1;
}

static const char *skip_value(const char *cursor) {
    if (!strchr("\"{[", *cursor)) return cursor + strcspn(cursor, ",}" WHITE_SPACE);
    int depth = 0;
    do {
        assert(*cursor);
        depth += (*cursor == '{' || *cursor == '[') - (*cursor == '}' || *cursor == ']');
        cursor = *cursor == '"' ? skip_string(cursor) : cursor + 1;
    } while (depth > 0);
    return cursor;
}

static Object read_object(Arena *arena, const char *open) {
    assert(open && *open == '{');
    Object object = {.open = open, .close = skip_space(open + 1)};
    for (const char *separator = open; *object.close != '}'; separator = object.close) {
        Member member = {.start = separator + 1, .key = skip_space(separator + 1)};
        member.key_end = skip_string(member.key);
        member.colon = skip_space(member.key_end);
        member.value = skip_space(member.colon + 1);
        member.end = skip_value(member.value);
        VECTOR_PUSH(arena, &object.members, member);
        object.close = skip_space(member.end);
    }
    return object;
}

static bool has_key(const Member *member, const char *name) {
    json_t *key = json_loadb(member->key, (size_t)(member->key_end - member->key), JSON_DECODE_ANY, NULL);
    bool is_same = key && is_word(json_string_value(key), name);
    json_decref(key);
    return is_same;
}

// The last one, as that counts if a key is repeated. NULL if there is none.
static const Member *find_member(const Object *object, const char *name) {
    for (size_t i = object->members.count; i-- > 0;)
        if (has_key(&object->members.items[i], name)) return &object->members.items[i];
    return NULL;
}

static const char *between(Arena *arena, const char *start, const char *end) {
    return arena_copy(arena, start, (size_t)(end - start));
}

static const char *splice(Arena *arena, const char *text, const char *start, const char *end, const char *new) {
    return arena_format(arena, "%s%s%s", between(arena, text, start), new, end);
}

// The line break and indentation before a member, without empty lines; or the blanks before it within a line.
static const char *lead_of(Arena *arena, const Member *member) {
    const char *start = member->key;
    while (start > member->start && start[-1] != '\n') start--;
    if (start > member->start) start--;
    if (start > member->start && start[-1] == '\r') start--;
    return between(arena, start, member->key);
}

static bool breaks_line(const char *space) { return strpbrk(space, "\r\n") != NULL; }

// What stands between a new key of that width and its value. If the colons or the values form a column, it joins that.
static const char *separator_for(Arena *arena, const Object *object, int width) {
    const Member *last = &VECTOR_LAST(&object->members);
    bool aligns_colons = true, aligns_values = true, keys_differ = false;
    for (size_t i = 0; i < object->members.count; i++) {
        const Member *member = &object->members.items[i];
        aligns_colons &= member->colon - member->key == last->colon - last->key;
        aligns_values &= member->value - member->key == last->value - last->key;
        keys_differ |= member->key_end - member->key != last->key_end - last->key;
    }
    const char *before = between(arena, last->key_end, last->colon),
               *after = between(arena, last->colon + 1, last->value);
    int to_colon = (int)(last->colon - last->key) - width, to_value = (int)(last->value - last->key) - width - 1;
    if (keys_differ && aligns_colons) return arena_format(arena, "%*s:%s", to_colon > 0 ? to_colon : 0, "", after);
    if (keys_differ && aligns_values) return arena_format(arena, ":%*s", to_value > 1 ? to_value : 1, "");
    return arena_format(arena, "%s:%s", before, breaks_line(after) ? " " : after);
}

// A first member may share the line of its brace, so a second one is set below it if the object has several lines.
static const char *lead_of_next(Arena *arena, const char *text, const Object *object) {
    const Member *last = &VECTOR_LAST(&object->members);
    const char *lead = lead_of(arena, last), *closing = between(arena, last->end, object->close);
    if (object->members.count > 1 || breaks_line(lead)) return lead;
    if (!breaks_line(closing)) return last->value > last->colon + 1 ? " " : "";
    const char *line = last->key;
    while (line > text && line[-1] != '\n') line--;
    return arena_format(arena, "%s%*s", strchr(closing, '\r') ? "\r\n" : "\n", (int)(last->key - line), "");
}

// `outer_lead` is what stands before the member that the object is the value of.
static const char *with_member(Arena *arena, const char *text, const Object *object, const char *outer_lead,
                               const char *name, const char *value) {
    const char *key = arena_format(arena, "\"%s\"", name);
    if (object->members.count > 0) {
        const char *end = VECTOR_LAST(&object->members).end;
        return splice(arena, text, end, end,
                      arena_format(arena, ",%s%s%s%s", lead_of_next(arena, text, object), key,
                                   separator_for(arena, object, (int)strlen(key)), value));
    }
    const char *lead = breaks_line(outer_lead) ? outer_lead : "", *step = lead + strspn(lead, "\r\n");
    return splice(arena, text, object->open + 1, object->close,
                  arena_format(arena, "%s%s%s: %s%s", lead, step, key, value, lead));
}

const char *manifest_with_dependency(Arena *arena, const char *text, const char *name, const char *value) {
    Object top = read_object(arena, strchr(text, '{'));
    const Member *field = find_member(&top, DEPENDENCIES);
    if (!field)
        return manifest_with_dependency(arena, with_member(arena, text, &top, "", DEPENDENCIES, "{}"), name, value);
    Object dependencies = read_object(arena, field->value);
    const Member *old = find_member(&dependencies, name);
    if (old) return splice(arena, text, old->value, old->end, value);
    return with_member(arena, text, &dependencies, lead_of(arena, field), name, value);
}

static const char *without_member(Arena *arena, const char *text, const Object *object, const Member *member) {
    if (object->members.count == 1) return splice(arena, text, object->open + 1, object->close, "");
    if (member == object->members.items) return splice(arena, text, member->key, member[1].key, "");
    return splice(arena, text, member[-1].end, member->end, "");
}

const char *manifest_without_dependency(Arena *arena, const char *text, const char *name) {
    Object top = read_object(arena, strchr(text, '{'));
    const Member *field = find_member(&top, DEPENDENCIES);
    if (!field) return NULL;
    Object dependencies = read_object(arena, field->value);
    const Member *member = find_member(&dependencies, name);
    if (!member) return NULL;
    const char *once = without_member(arena, text, &dependencies, member);
    const char *again = manifest_without_dependency(arena, once, name);
    return again ? again : once;
}
