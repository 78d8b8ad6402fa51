// notation.c: a record is written with its labels, an operator between its two arguments, and the rest in prefix form.
#include "icurry/lower/notation.h"

#include "typecheck/messages/print.h"

static const char *prefix_form(Arena *arena, Name name) {
    return name_is_operator(name) ? arena_format(arena, "(%s)", name_text(name)) : name_text(name);
}

static Notation separated(Arena *arena, uint32_t arity, const char *start, const char *separator, const char *end) {
    Notation notation = {.texts = ARENA_ARRAY(arena, const char *, arity + 1)};
    for (size_t i = 1; i < arity; i++) notation.texts[i] = separator;
    notation.texts[0] = start;
    notation.texts[arity] = end;
    return notation;
}

static Notation with_precedences(Notation notation, uint32_t own, uint32_t of_arguments) {
    return (Notation){own, of_arguments, notation.texts};
}

static Notation record_notation(Arena *arena, const Entity *constructor) {
    Notation notation = separated(arena, constructor->arity, "", "", "}");
    for (size_t i = 0; i < constructor->arity; i++) {
        const char *before = i > 0 ? ", " : arena_format(arena, "%s {", prefix_form(arena, constructor->name));
        notation.texts[i] =
            arena_format(arena, "%s%s = ", before, prefix_form(arena, constructor->fields.items[i]->name));
    }
    return with_precedences(notation, PRECEDENCE_APPLICATION, 0);
}

Notation notation_of(Arena *arena, const Entity *constructor) {
    uint32_t arity = constructor->arity;
    if (constructor->owner->special == SPECIAL_TUPLE)
        return with_precedences(separated(arena, arity, "(", ",", arity > 0 ? ")" : "()"), PRECEDENCE_ATOM, 0);
    const char *name = prefix_form(arena, constructor->name);
    if (arity == 0) return with_precedences(separated(arena, 0, "", "", name), PRECEDENCE_ATOM, 0);
    if (constructor->is_record) return record_notation(arena, constructor);
    if (arity == 2 && name_is_operator(constructor->name)) {
        const char *middle = arena_format(arena, " %s ", name_text(constructor->name));
        uint32_t precedence = constructor->fixity.precedence;
        return with_precedences(separated(arena, 2, "", middle, ""), precedence, precedence + 1);
    }
    return with_precedences(separated(arena, arity, arena_format(arena, "%s ", name), " ", ""), PRECEDENCE_APPLICATION,
                            PRECEDENCE_ATOM);
}
