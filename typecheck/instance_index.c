// instance_index.c: instances by class and by the constructor of their first type.
#include "typecheck/instance_index.h"

// Its address is the key of all the instances of a class.
static const char ALL_INSTANCES;

// The class itself is the key of the instances whose first type has no constructor.
static const void *bucket_key(Constraint constraint) {
    const TypeEntity *head = constraint.arguments.count ? type_head_constructor(constraint.arguments.items[0]) : NULL;
    return head ? head : constraint.type_class;
}

static ConstInstanceList *find_bucket(const InstanceIndex *index, const TypeEntity *type_class, const void *key) {
    const Table *buckets = table_get(&index->by_class, type_class);
    return buckets ? table_get(buckets, key) : NULL;
}

static void add_to_bucket(Arena *arena, Table *buckets, const void *key, const Instance *instance) {
    if (!table_has(buckets, key)) table_put(arena, buckets, key, ARENA_NEW(arena, ConstInstanceList));
    VECTOR_PUSH(arena, (ConstInstanceList *)table_get(buckets, key), instance);
}

void instance_index_add(InstanceIndex *index, const Instance *instance) {
    Arena *arena = index->arena;
    const TypeEntity *type_class = instance->head.type_class;
    if (!table_has(&index->by_class, type_class))
        table_put(arena, &index->by_class, type_class, ARENA_NEW(arena, Table));
    Table *buckets = table_get(&index->by_class, type_class);
    add_to_bucket(arena, buckets, bucket_key(instance->head), instance);
    add_to_bucket(arena, buckets, &ALL_INSTANCES, instance);
}

// It is one of the last.
static void remove_from_bucket(ConstInstanceList *bucket, const Instance *instance) {
    size_t place = bucket->count - 1;
    while (bucket->items[place] != instance) place--;
    bucket->items[place] = VECTOR_POP(bucket);
}

void instance_index_remove(InstanceIndex *index, const Instance *instance) {
    remove_from_bucket(find_bucket(index, instance->head.type_class, bucket_key(instance->head)), instance);
    remove_from_bucket(find_bucket(index, instance->head.type_class, &ALL_INSTANCES), instance);
}

static bool heads_differ(Constraint left, Constraint right, IndexList places) {
    for (size_t i = 0; i < places.count; i++) {
        const TypeEntity *first = type_head_constructor(left.arguments.items[places.items[i]]);
        const TypeEntity *second = type_head_constructor(right.arguments.items[places.items[i]]);
        if (first && second && first != second) return true;
    }
    return false;
}

static void add_near(Arena *arena, ConstInstanceList *near, const ConstInstanceList *bucket, Constraint constraint,
                     IndexList places) {
    for (size_t i = 0; bucket && i < bucket->count; i++)
        if (!heads_differ(bucket->items[i]->head, constraint, places)) VECTOR_PUSH(arena, near, bucket->items[i]);
}

ConstInstanceList instances_near(const InstanceIndex *index, Constraint constraint, IndexList places) {
    const TypeEntity *type_class = constraint.type_class;
    const void *key = bucket_key(constraint);
    bool is_keyed = places.count > 0 && places.items[0] == 0 && key != type_class;
    ConstInstanceList near = {0};
    add_near(index->arena, &near, find_bucket(index, type_class, is_keyed ? key : &ALL_INSTANCES), constraint, places);
    if (is_keyed) add_near(index->arena, &near, find_bucket(index, type_class, type_class), constraint, places);
    return near;
}

static Match worse(Match left, Match right) { return left < right ? left : right; }

// `bound` is NULL where the pattern is a type that a parameter was bound to, and so has constants for parameters.
static Match match_within(Type *pattern, Type *type, Type **bound, size_t *fuel) {
    pattern = type_resolve(pattern);
    if (bound && pattern->kind == TYPE_PARAMETER) {
        Type **slot = &bound[pattern->parameter];
        if (*slot) return match_within(*slot, type, NULL, fuel);
        *slot = type;
        return MATCH_YES;
    }
    type = type_resolve(type);
    if (pattern == type && (!bound || type->is_closed)) return MATCH_YES;
    if (pattern->kind == TYPE_UNKNOWN || type->kind == TYPE_UNKNOWN) return MATCH_MAYBE;
    if (pattern->kind != type->kind || *fuel == 0) return MATCH_NO;
    --*fuel;
    if (pattern->kind != TYPE_APPLY) return type_equal(pattern, type) ? MATCH_YES : MATCH_NO;
    Match match = match_within(pattern->apply.function, type->apply.function, bound, fuel);
    if (match == MATCH_NO) return MATCH_NO;
    return worse(match, match_within(pattern->apply.argument, type->apply.argument, bound, fuel));
}

Match type_match(Type *pattern, Type *type, TypeList bound) {
    size_t fuel = TYPE_SIZE_LIMIT;
    return match_within(pattern, type, bound.items, &fuel);
}

TypeList instance_free_parameters(Arena *arena, const Instance *instance) {
    size_t count = instance->parameters.count;
    return (TypeList){.items = ARENA_ARRAY(arena, Type *, count), .count = count};
}

static Match match_head(const Instance *instance, Constraint constraint, TypeList bound) {
    Match match = MATCH_YES;
    for (size_t i = 0; i < constraint.arguments.count && match != MATCH_NO; i++)
        match = worse(match, type_match(instance->head.arguments.items[i], constraint.arguments.items[i], bound));
    return match;
}

static void search_among(Arena *arena, const ConstInstanceList *bucket, Constraint constraint, InstanceSearch *search) {
    for (size_t i = 0; bucket && i < bucket->count; i++) {
        TypeList bound = instance_free_parameters(arena, bucket->items[i]);
        Match match = match_head(bucket->items[i], constraint, bound);
        if (match == MATCH_MAYBE) search->is_open = true;
        if (match != MATCH_YES) continue;
        if (search->match) {
            search->rival = bucket->items[i];
            continue;
        }
        for (size_t j = 0; j < bound.count; j++)
            if (!bound.items[j]) bound.items[j] = type_invalid(arena);
        search->match = bucket->items[i];
        search->arguments = bound;
    }
}

InstanceSearch instance_search(const InstanceIndex *index, Constraint constraint) {
    InstanceSearch search = {0};
    const TypeEntity *type_class = constraint.type_class;
    if (constraint.arguments.count > 0 && type_head(constraint.arguments.items[0])->kind == TYPE_UNKNOWN) {
        const ConstInstanceList *general = find_bucket(index, type_class, type_class);
        if (!general) return (InstanceSearch){.is_open = true};
        search_among(index->arena, find_bucket(index, type_class, &ALL_INSTANCES), constraint, &search);
        return search;
    }
    const void *key = bucket_key(constraint);
    search_among(index->arena, find_bucket(index, type_class, key), constraint, &search);
    if (key != type_class) search_among(index->arena, find_bucket(index, type_class, type_class), constraint, &search);
    return search;
}

static bool is_at_least_as_general(Arena *arena, const Instance *general, const Instance *special) {
    return match_head(general, special->head, instance_free_parameters(arena, general)) == MATCH_YES;
}

const Instance *instance_with_head(const InstanceIndex *index, const Instance *instance) {
    const ConstInstanceList *bucket = find_bucket(index, instance->head.type_class, bucket_key(instance->head));
    for (size_t i = 0; bucket && i < bucket->count; i++) {
        const Instance *other = bucket->items[i];
        if (is_at_least_as_general(index->arena, other, instance) &&
            is_at_least_as_general(index->arena, instance, other))
            return other;
    }
    return NULL;
}

Context constraint_closure(Arena *arena, Constraint constraint) {
    Context closure = {0};
    VECTOR_PUSH(arena, &closure, constraint);
    for (size_t i = 0; i < closure.count && closure.count < MOST_SUPERCLASSES; i++) {
        Constraint next = closure.items[i];
        for (size_t j = 0; j < next.type_class->superclasses.count; j++) {
            Constraint implied = constraint_substitute(arena, next.type_class->superclasses.items[j], next.arguments);
            if (!context_has(closure, implied)) VECTOR_PUSH(arena, &closure, implied);
        }
    }
    return closure;
}

Context context_minimise(Arena *arena, Context context) {
    Context distinct = {0};
    Context implied = {0};
    for (size_t i = 0; i < context.count; i++) {
        if (context_has(distinct, context.items[i])) continue;
        VECTOR_PUSH(arena, &distinct, context.items[i]);
        Context closure = constraint_closure(arena, context.items[i]);
        for (size_t j = 1; j < closure.count; j++) VECTOR_PUSH(arena, &implied, closure.items[j]);
    }
    Context minimal = {0};
    for (size_t i = 0; i < distinct.count; i++)
        if (!context_has(implied, distinct.items[i])) VECTOR_PUSH(arena, &minimal, distinct.items[i]);
    return minimal;
}

void add_variables(Arena *arena, Type *type, Table *variables) {
    TypeList found = {0};
    type_variables(arena, type, &found);
    for (size_t i = 0; i < found.count; i++) table_put(arena, variables, found.items[i], found.items[i]);
}

static void apply_dependency(Arena *arena, Constraint constraint, const Dependency *dependency, Table *variables) {
    TypeList needed = {0};
    for (size_t i = 0; i < dependency->from.count; i++)
        type_variables(arena, constraint.arguments.items[dependency->from.items[i]], &needed);
    for (size_t i = 0; i < needed.count; i++)
        if (!table_has(variables, needed.items[i])) return;
    for (size_t i = 0; i < dependency->to.count; i++)
        add_variables(arena, constraint.arguments.items[dependency->to.items[i]], variables);
}

void add_determined_variables(Arena *arena, Context context, Table *variables) {
    Context dependent = {0};
    for (size_t i = 0; i < context.count; i++) {
        Context closure = constraint_closure(arena, context.items[i]);
        for (size_t j = 0; j < closure.count; j++)
            if (closure.items[j].type_class->dependencies.count > 0) VECTOR_PUSH(arena, &dependent, closure.items[j]);
    }
    size_t count_before = 0;
    do {
        count_before = variables->count;
        for (size_t i = 0; i < dependent.count; i++) {
            const TypeEntity *type_class = dependent.items[i].type_class;
            for (size_t j = 0; j < type_class->dependencies.count; j++)
                apply_dependency(arena, dependent.items[i], &type_class->dependencies.items[j], variables);
        }
    } while (variables->count > count_before);
}

bool constraint_is_simple(Constraint constraint) {
    for (size_t i = 0; i < constraint.arguments.count; i++)
        if (type_head_constructor(constraint.arguments.items[i])) return false;
    return true;
}
