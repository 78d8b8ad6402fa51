// phrase.c: see phrase.h.
#include "typecheck/messages/phrase.h"

#include "support/text.h"
#include "support/unreachable.h"

#include <string.h>

enum { LONGEST_QUOTE = 32, MOST_NAMES_LISTED = 8 };

const char *phrase_ident(Arena *arena, Ident ident) {
    if (!ident.qualifier) return name_text(ident.name);
    return arena_format(arena, "%s.%s", name_text(ident.qualifier), name_text(ident.name));
}

const char *phrase_number(Arena *arena, size_t number) { return number ? arena_format(arena, "%zu", number) : "none"; }

const char *phrase_count(Arena *arena, size_t count, const char *noun) {
    if (count == 0) return arena_format(arena, "no %ss", noun);
    return arena_format(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *phrase_names(Arena *arena, NameList names) {
    Text text = text_new(arena);
    for (size_t i = 0; i < names.count; i++) {
        if (i == MOST_NAMES_LISTED) {
            text_format(&text, " and %zu more", names.count - i);
            break;
        }
        if (i > 0) text_append(&text, i + 1 == names.count ? " and " : ", ");
        text_format(&text, "`%s`", name_text(names.items[i]));
    }
    return text_string(&text);
}

const char *phrase_quoted_source(Arena *arena, Span span, const char *otherwise) {
    if (!span.source || span.end - span.start > LONGEST_QUOTE) return otherwise;
    const char *source = span_text(arena, span);
    return strpbrk(source, "\n`") ? otherwise : arena_format(arena, "`%s`", source);
}

const char *phrase_entity_noun(const Entity *entity) {
    switch (entity->kind) {
    case ENTITY_FUNCTION: return "function";
    case ENTITY_CONSTRUCTOR: return "constructor";
    case ENTITY_FIELD: return "field";
    case ENTITY_METHOD: return "method";
    }
    UNREACHABLE();
}
