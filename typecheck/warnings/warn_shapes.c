// warn_shapes.c: makes shapes from patterns, and writes them as patterns again.
#include "typecheck/warnings/warn_shapes.h"

#include "parser/print.h"
#include "support/unreachable.h"
#include "typecheck/messages/print.h"

Shape *shape_of_constructor(Arena *arena, const Entity *constructor) {
    Shape *shape = ARENA_NEW(arena, Shape);
    shape->constructor = constructor;
    shape->arguments = ARENA_ARRAY(arena, const Shape *, constructor->arity);
    return shape;
}

static const Shape *shape_of_literal(Arena *arena, Literal literal) {
    if (literal.kind == LITERAL_FLOAT && literal.real == 0) literal.real = 0; // -0.0 matches 0.0
    Text text = text_new(arena);
    print_literal(&text, &literal);
    Shape *shape = ARENA_NEW(arena, Shape);
    shape->literal = name_intern(text_string(&text));
    shape->literal_kind = literal.kind;
    return shape;
}

const Shape *shape_of_sample(Arena *arena, LiteralKind kind, uint32_t index) {
    if (kind == LITERAL_INT)
        return shape_of_literal(arena, (Literal){kind, .digits = arena_format(arena, "%u", (unsigned)index)});
    return shape_of_literal(arena, kind == LITERAL_FLOAT ? (Literal){kind, .real = index}
                                                         : (Literal){kind, .character = 'a' + index});
}

static const Entity *list_constructor(const Interface *interface, bool is_cons) {
    const EntityList *constructors = &interface_list(interface)->constructors;
    bool first_is_cons = constructors->items[0]->arity > 0;
    return first_is_cons == is_cons ? constructors->items[0] : constructors->items[1];
}

static const Shape *shape_of_list(Arena *arena, const Interface *interface, ShapeList elements) {
    const Shape *list = shape_of_constructor(arena, list_constructor(interface, false));
    while (elements.count) {
        Shape *cons = shape_of_constructor(arena, list_constructor(interface, true));
        cons->arguments[0] = VECTOR_POP(&elements);
        cons->arguments[1] = list;
        list = cons;
    }
    return list;
}

static const Shape *shape_of_string(Arena *arena, const Interface *interface, const Literal *literal) {
    ShapeList characters = {0};
    const char *cursor = literal->string.bytes, *end = cursor + literal->string.length;
    while (cursor < end)
        VECTOR_PUSH(arena, &characters,
                    shape_of_literal(arena, (Literal){LITERAL_CHAR, .character = utf8_decode(&cursor, end)}));
    return shape_of_list(arena, interface, characters);
}

static ShapeList shapes_of_patterns(Arena *arena, const Interface *interface, PatternList patterns) {
    ShapeList shapes = {0};
    for (size_t i = 0; i < patterns.count; i++)
        VECTOR_PUSH(arena, &shapes, shape_of_pattern(arena, interface, patterns.items[i]));
    return shapes;
}

static const Shape *shape_of_application(Arena *arena, const Interface *interface, const Entity *constructor,
                                         PatternList arguments) {
    Shape *shape = ARENA_NEW(arena, Shape);
    *shape = (Shape){.constructor = constructor, .arguments = shapes_of_patterns(arena, interface, arguments).items};
    return shape;
}

const Shape *shape_of_pattern(Arena *arena, const Interface *interface, const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
    case PATTERN_VARIABLE:
    case PATTERN_REPEAT:
    case PATTERN_LAZY:
    case PATTERN_CALL: return NULL;
    case PATTERN_AS: return shape_of_pattern(arena, interface, pattern->as.pattern);
    case PATTERN_CONSTRUCTOR:
        return shape_of_application(arena, interface, pattern->apply.entity, pattern->apply.arguments);
    case PATTERN_LIST: return shape_of_list(arena, interface, shapes_of_patterns(arena, interface, pattern->elements));
    case PATTERN_TUPLE: {
        const TypeEntity *tuple = interface_tuple(interface, pattern->elements.count);
        return shape_of_application(arena, interface, tuple->constructors.items[0], pattern->elements);
    }
    case PATTERN_LITERAL:
        if (pattern->literal.value.kind == LITERAL_STRING)
            return shape_of_string(arena, interface, &pattern->literal.value);
        return shape_of_literal(arena, pattern->literal.value);
    case PATTERN_NAME:
    case PATTERN_CHAIN:
    case PATTERN_PAREN:
    case PATTERN_RECORD: break; // removed by the checker
    }
    UNREACHABLE();
}

static void print_shape(Text *out, const Shape *shape, bool is_argument);

static void print_application(Text *out, Name name, const Shape *const *arguments, size_t count) {
    if (count == 2 && name_is_operator(name)) {
        print_shape(out, arguments[0], true);
        text_format(out, " %s ", name_text(name));
        print_shape(out, arguments[1], true);
        return;
    }
    text_append(out, print_prefix_name_text(out->arena, name));
    for (size_t i = 0; i < count; i++) {
        text_append_char(out, ' ');
        print_shape(out, arguments[i], true);
    }
}

static void print_tuple(Text *out, const Shape *tuple) {
    text_append_char(out, '(');
    for (size_t i = 0; i < shape_arity(tuple); i++) {
        if (i > 0) text_append(out, ", ");
        print_shape(out, tuple->arguments[i], false);
    }
    text_append_char(out, ')');
}

static void print_list(Text *out, const Shape *list, bool is_argument) {
    const Shape *end = list;
    while (shape_arity(end)) end = end->arguments[1];
    text_append(out, end ? "[" : is_argument ? "(" : "");
    for (const Shape *cons = list; cons != end; cons = cons->arguments[1]) {
        if (cons != list) text_append(out, end ? ", " : " : ");
        print_shape(out, cons->arguments[0], !end);
    }
    text_append(out, end ? "]" : is_argument ? " : _)" : " : _");
}

static void print_shape(Text *out, const Shape *shape, bool is_argument) {
    if (!shape) {
        text_append_char(out, '_');
    } else if (!shape->constructor) {
        text_format(out, is_argument && name_text(shape->literal)[0] == '-' ? "(%s)" : "%s", name_text(shape->literal));
    } else if (shape->constructor->owner->special == SPECIAL_TUPLE) {
        print_tuple(out, shape);
    } else if (shape->constructor->owner->special == SPECIAL_LIST) {
        print_list(out, shape, is_argument);
    } else {
        bool parentheses = is_argument && shape_arity(shape) > 0;
        text_append(out, parentheses ? "(" : "");
        print_application(out, shape->constructor->name, shape->arguments, shape_arity(shape));
        text_append(out, parentheses ? ")" : "");
    }
}

void shape_print_call(Text *out, Name function, ShapeList arguments) {
    if (function)
        print_application(out, function, arguments.items, arguments.count);
    else
        print_shape(out, arguments.items[0], false);
}
