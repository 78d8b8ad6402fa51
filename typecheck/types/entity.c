// entity.c: questions about constructors and types.
#include "typecheck/types/entity.h"

TypeList entity_argument_types(Arena *arena, const Entity *constructor) {
    TypeList types = {0};
    Type *rest = constructor->scheme.type;
    Type *argument = NULL;
    while (type_as_function(rest, &argument, &rest)) VECTOR_PUSH(arena, &types, argument);
    return types;
}

int entity_field_position(const Entity *constructor, const Entity *field) {
    EntityList fields = constructor->fields;
    if (fields.count == 0) return -1;
    // The fields that no earlier constructor has are numbered in their order, so this is mostly right.
    size_t guess = field->index - VECTOR_LAST(&fields)->index + (uint32_t)fields.count - 1;
    if (guess < fields.count && fields.items[guess] == field) return (int)guess;
    for (size_t i = 0; i < fields.count; i++)
        if (fields.items[i] == field) return (int)i;
    return -1;
}

bool type_entity_is_prelude(const TypeEntity *entity, const char *name) {
    return entity && name_is(entity->name, name) && name_is(entity->module, "Prelude");
}

bool entity_class_is_derivable(const TypeEntity *type_class) {
    static const char *const names[] = {"Eq", "Ord", "Enum", "Bounded", "Show", "Read"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (type_entity_is_prelude(type_class, names[i])) return true;
    return false;
}
