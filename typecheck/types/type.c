// type.c: builds, compares and takes apart types.
#include "typecheck/types/type.h"

#include "support/unreachable.h"
#include "typecheck/types/entity.h"

static Type *type_new(Arena *arena, TypeKind kind, bool is_closed, size_t size) {
    Type *type = ARENA_NEW(arena, Type);
    type->kind = kind;
    type->is_closed = is_closed;
    type->size = size > TYPE_SIZE_LIMIT ? TYPE_SIZE_LIMIT + 1 : (uint32_t)size;
    return type;
}

Type *type_constructor(Arena *arena, const TypeEntity *constructor) {
    Type *type = type_new(arena, TYPE_CONSTRUCTOR, true, 1);
    type->constructor = constructor;
    return type;
}

Type *type_apply(Arena *arena, Type *function, Type *argument) {
    bool is_closed = function->is_closed && argument->is_closed;
    Type *type = type_new(arena, TYPE_APPLY, is_closed, (size_t)function->size + argument->size + 1);
    type->apply.function = function;
    type->apply.argument = argument;
    return type;
}

Type *type_apply_all(Arena *arena, Type *function, TypeList arguments) {
    for (size_t i = 0; i < arguments.count; i++) function = type_apply(arena, function, arguments.items[i]);
    return function;
}

Type *type_parameter(Arena *arena, uint32_t index) {
    Type *type = type_new(arena, TYPE_PARAMETER, false, 1);
    type->parameter = index;
    return type;
}

TypeList type_list_of(Arena *arena, Type *type) {
    return (TypeList){.items = arena_copy(arena, (const void *)&type, sizeof(Type *)), .count = 1};
}

TypeList type_parameters(Arena *arena, size_t count) {
    TypeList parameters = {0};
    for (uint32_t i = 0; i < count; i++) VECTOR_PUSH(arena, &parameters, type_parameter(arena, i));
    return parameters;
}

Type *type_synonym(Arena *arena, const TypeEntity *synonym, TypeList arguments) {
    Type *written = type_apply_all(arena, synonym->type, arguments);
    Type *expansion = type_substitute(arena, synonym->expansion, arguments);
    if (synonym->drops_parameter && !written->is_closed) return expansion;
    size_t copying = (size_t)written->size + (synonym->expansion->is_closed ? 0 : synonym->expansion->size);
    size_t larger = copying > expansion->size ? copying : expansion->size;
    Type *type = type_new(arena, TYPE_SYNONYM, written->is_closed && expansion->is_closed, larger + 1);
    type->synonym.written = written;
    type->synonym.expansion = expansion->kind == TYPE_SYNONYM ? expansion->synonym.expansion : expansion;
    return type;
}

Type *type_invalid(Arena *arena) { return type_new(arena, TYPE_INVALID, false, 1); }

Type *type_variable(Arena *arena, TypeKind kind, uint32_t level) {
    Type *type = type_new(arena, kind, false, 1);
    type->variable.level = level;
    return type;
}

TypeList type_variables_new(Arena *arena, TypeKind kind, size_t count, uint32_t level) {
    TypeList variables = {.items = ARENA_ARRAY(arena, Type *, count), .count = count};
    for (size_t i = 0; i < count; i++) variables.items[i] = type_variable(arena, kind, level);
    return variables;
}

const TypeEntity *type_synonym_parts(Arena *arena, Type *synonym, TypeList *arguments) {
    *arguments = type_arguments(arena, synonym->synonym.written);
    return type_head_constructor(synonym->synonym.written);
}

static TypeList substitute_all(Arena *arena, TypeList types, TypeList arguments) {
    TypeList result = {.items = ARENA_ARRAY(arena, Type *, types.count), .count = types.count};
    for (size_t i = 0; i < types.count; i++) result.items[i] = type_substitute(arena, types.items[i], arguments);
    return result;
}

Type *type_substitute(Arena *arena, Type *type, TypeList arguments) {
    if (type->is_closed || arguments.count == 0) return type;
    switch (type->kind) {
    case TYPE_PARAMETER: return arguments.items[type->parameter];
    case TYPE_APPLY: {
        Type *function = type_substitute(arena, type->apply.function, arguments);
        return type_apply(arena, function, type_substitute(arena, type->apply.argument, arguments));
    }
    case TYPE_SYNONYM: {
        TypeList written;
        const TypeEntity *synonym = type_synonym_parts(arena, type, &written);
        return type_synonym(arena, synonym, substitute_all(arena, written, arguments));
    }
    case TYPE_CONSTRUCTOR:
    case TYPE_UNKNOWN:
    case TYPE_RIGID:
    case TYPE_INVALID: return type;
    }
    UNREACHABLE();
}

Constraint constraint_substitute(Arena *arena, Constraint constraint, TypeList arguments) {
    return (Constraint){constraint.type_class, substitute_all(arena, constraint.arguments, arguments)};
}

static TypeList replace_all(Arena *arena, TypeList types, const Table *replacements) {
    TypeList result = {0};
    for (size_t i = 0; i < types.count; i++)
        VECTOR_PUSH(arena, &result, type_replace(arena, types.items[i], replacements));
    return result;
}

Type *type_replace(Arena *arena, Type *type, const Table *replacements) {
    type = type_follow(type);
    if (type->is_closed) return type;
    if (type->kind == TYPE_APPLY) {
        Type *function = type_replace(arena, type->apply.function, replacements);
        return type_apply(arena, function, type_replace(arena, type->apply.argument, replacements));
    }
    if (type->kind == TYPE_SYNONYM) {
        TypeList written;
        const TypeEntity *synonym = type_synonym_parts(arena, type, &written);
        return type_synonym(arena, synonym, replace_all(arena, written, replacements));
    }
    Type *replacement = table_get(replacements, type);
    return replacement ? replacement : type;
}

Constraint constraint_replace(Arena *arena, Constraint constraint, const Table *replacements) {
    return (Constraint){constraint.type_class, replace_all(arena, constraint.arguments, replacements)};
}

Type *type_follow(Type *type) {
    while (type->kind == TYPE_UNKNOWN && type->variable.solution) type = type->variable.solution;
    return type;
}

Type *type_resolve(Type *type) {
    type = type_follow(type);
    while (type->kind == TYPE_SYNONYM) type = type_follow(type->synonym.expansion);
    return type;
}

Type *type_head(Type *type) {
    type = type_resolve(type);
    while (type->kind == TYPE_APPLY) type = type_resolve(type->apply.function);
    return type;
}

const TypeEntity *type_head_constructor(Type *type) {
    Type *head = type_head(type);
    return head->kind == TYPE_CONSTRUCTOR ? head->constructor : NULL;
}

TypeList type_arguments(Arena *arena, Type *type) {
    size_t count = 0;
    for (Type *at = type_resolve(type); at->kind == TYPE_APPLY; at = type_resolve(at->apply.function)) count++;
    TypeList arguments = {.items = ARENA_ARRAY(arena, Type *, count), .count = count};
    for (Type *at = type_resolve(type); at->kind == TYPE_APPLY; at = type_resolve(at->apply.function))
        arguments.items[--count] = at->apply.argument;
    return arguments;
}

bool type_as_function(Type *type, Type **from, Type **to) {
    Type *outer = type_resolve(type);
    if (outer->kind != TYPE_APPLY) return false;
    Type *inner = type_resolve(outer->apply.function);
    if (inner->kind != TYPE_APPLY) return false;
    Type *head = type_resolve(inner->apply.function);
    if (head->kind != TYPE_CONSTRUCTOR || head->constructor->special != SPECIAL_ARROW) return false;
    *from = inner->apply.argument;
    *to = outer->apply.argument;
    return true;
}

uint32_t type_arity(Type *type) {
    uint32_t arity = 0;
    Type *from = NULL;
    while (type_as_function(type, &from, &type)) arity++;
    return arity;
}

bool type_is_prelude(Type *type, const char *name) { return type_entity_is_prelude(type_head_constructor(type), name); }

bool type_is_string(Type *type) {
    type = type_resolve(type);
    return type->kind == TYPE_APPLY && type_is_prelude(type, "[]") && type_is_prelude(type->apply.argument, "Char");
}

bool type_equal_within(Type *left, Type *right, size_t *fuel) {
    left = type_resolve(left);
    right = type_resolve(right);
    if (left == right) return true;
    if (left->kind != right->kind || *fuel == 0) return false;
    --*fuel;
    if (left->kind == TYPE_APPLY)
        return type_equal_within(left->apply.function, right->apply.function, fuel) &&
               type_equal_within(left->apply.argument, right->apply.argument, fuel);
    return left->kind == TYPE_PARAMETER && left->parameter == right->parameter;
}

bool type_equal(Type *left, Type *right) {
    size_t fuel = TYPE_SIZE_LIMIT;
    return type_equal_within(left, right, &fuel);
}

static bool variables_within(Arena *arena, Type *type, TypeList *variables, size_t *fuel) {
    type = type_follow(type);
    if (*fuel == 0) return false;
    --*fuel;
    if (type->is_closed) return true;
    switch (type->kind) {
    case TYPE_CONSTRUCTOR: return true;
    case TYPE_APPLY:
        return variables_within(arena, type->apply.function, variables, fuel) &&
               variables_within(arena, type->apply.argument, variables, fuel);
    case TYPE_SYNONYM: return variables_within(arena, type->synonym.written, variables, fuel);
    case TYPE_PARAMETER:
    case TYPE_UNKNOWN:
    case TYPE_RIGID:
    case TYPE_INVALID: VECTOR_PUSH(arena, variables, type); return true;
    }
    UNREACHABLE();
}

bool type_variables(Budget *budget, Type *type, TypeList *variables) {
    size_t fuel = TYPE_SIZE_LIMIT;
    bool is_complete = variables_within(budget->arena, type, variables, &fuel);
    budget_spend(budget, TYPE_SIZE_LIMIT - fuel);
    return is_complete;
}

void type_set_expansion(Arena *arena, TypeEntity *synonym, Type *expansion) {
    TypeList variables = {0};
    size_t fuel = TYPE_SIZE_LIMIT;
    variables_within(arena, expansion, &variables, &fuel);
    bool *is_used = ARENA_ARRAY(arena, bool, synonym->parameters.count);
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i]->kind == TYPE_PARAMETER) is_used[variables.items[i]->parameter] = true;
    for (size_t i = 0; i < synonym->parameters.count; i++) synonym->drops_parameter |= !is_used[i];
    synonym->expansion = expansion;
}
