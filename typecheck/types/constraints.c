// constraints.c: compares and hashes constraints, and follows superclasses and functional dependencies.
#include "typecheck/types/constraints.h"

#include "support/hash.h"

// Types that agree in this many leading nodes get the same hash.
enum { HASHED_NODES = 64 };

bool constraint_equal(Budget *budget, Constraint left, Constraint right) {
    bool is_equal = left.type_class == right.type_class;
    for (size_t i = 0; is_equal && i < left.arguments.count; i++) {
        size_t fuel = TYPE_SIZE_LIMIT;
        is_equal = type_equal_within(left.arguments.items[i], right.arguments.items[i], &fuel);
        budget_spend(budget, TYPE_SIZE_LIMIT - fuel + 1);
    }
    return is_equal;
}

TypeList constraint_variables(Budget *budget, Constraint constraint) {
    TypeList variables = {0};
    for (size_t i = 0; i < constraint.arguments.count; i++)
        type_variables(budget, constraint.arguments.items[i], &variables);
    return variables;
}

bool constraint_is_simple(Constraint constraint) {
    for (size_t i = 0; i < constraint.arguments.count; i++)
        if (type_head_constructor(constraint.arguments.items[i])) return false;
    return true;
}

static uint64_t hash_word(uint64_t hash, uintptr_t word) { return hash_bytes(hash, &word, sizeof word); }

static uint64_t hash_type(uint64_t hash, Type *type, size_t *fuel) {
    if (*fuel == 0) return hash;
    --*fuel;
    type = type_resolve(type);
    if (type->kind == TYPE_APPLY)
        return hash_type(hash_type(hash, type->apply.function, fuel), type->apply.argument, fuel);
    return hash_word(hash, type->kind == TYPE_PARAMETER ? type->parameter : (uintptr_t)type);
}

static const void *hash_key(Budget *budget, Constraint constraint) {
    uint64_t hash = hash_word(HASH_START, (uintptr_t)constraint.type_class);
    for (size_t i = 0; i < constraint.arguments.count; i++) {
        size_t fuel = HASHED_NODES;
        hash = hash_type(hash, constraint.arguments.items[i], &fuel);
        budget_spend(budget, HASHED_NODES - fuel + 1);
    }
    return (const void *)(uintptr_t)hash;
}

// The members with one hash.
typedef struct Bucket {
    size_t index;
    const struct Bucket *next;
} Bucket;

static const Constraint *find_in_bucket(Budget *budget, const ConstraintSet *set, const Bucket *bucket,
                                        Constraint constraint) {
    while (bucket && !constraint_equal(budget, set->members.items[bucket->index], constraint)) bucket = bucket->next;
    return bucket ? &set->members.items[bucket->index] : NULL;
}

const Constraint *constraint_set_find(Budget *budget, const ConstraintSet *set, Constraint constraint) {
    return find_in_bucket(budget, set, table_get(&set->by_hash, hash_key(budget, constraint)), constraint);
}

bool constraint_set_add(Budget *budget, ConstraintSet *set, Constraint constraint) {
    const void *key = hash_key(budget, constraint);
    Bucket bucket = {set->members.count, table_get(&set->by_hash, key)};
    if (find_in_bucket(budget, set, bucket.next, constraint)) return false;
    table_put(budget->arena, &set->by_hash, key, arena_copy(budget->arena, &bucket, sizeof bucket));
    VECTOR_PUSH(budget->arena, &set->members, constraint);
    return true;
}

bool constraint_class_inherits(Arena *arena, Table *answers, const TypeEntity *type_class,
                               bool (*test)(const TypeEntity *)) {
    const TableEntry *known = table_find(answers, type_class);
    if (known) return known->value != NULL;
    bool inherits = test(type_class);
    for (size_t i = 0; !inherits && i < type_class->superclasses.count; i++)
        inherits = constraint_class_inherits(arena, answers, type_class->superclasses.items[i].type_class, test);
    table_put(arena, answers, type_class, inherits ? type_class : NULL);
    return inherits;
}

static void add_superclasses(Budget *budget, ConstraintSet *set, Constraint constraint) {
    Context superclasses = constraint.type_class->superclasses;
    for (size_t i = 0; i < superclasses.count; i++)
        constraint_set_add(budget, set,
                           constraint_substitute(budget->arena, superclasses.items[i], constraint.arguments));
}

static void close_under_superclasses(Budget *budget, ConstraintSet *set) {
    for (size_t i = 0; i < set->members.count; i++) add_superclasses(budget, set, set->members.items[i]);
}

ConstraintSet constraint_closure(Budget *budget, Constraint constraint) {
    ConstraintSet closure = {0};
    constraint_set_add(budget, &closure, constraint);
    close_under_superclasses(budget, &closure);
    return closure;
}

Context constraint_minimise_context(Budget *budget, Context context) {
    if (context.count < 2) return context;
    ConstraintSet needless = {0};
    for (size_t i = 0; i < context.count; i++) add_superclasses(budget, &needless, context.items[i]);
    close_under_superclasses(budget, &needless);
    Context minimal = {0};
    for (size_t i = 0; i < context.count; i++)
        if (constraint_set_add(budget, &needless, context.items[i]))
            VECTOR_PUSH(budget->arena, &minimal, context.items[i]);
    return minimal;
}

void constraint_add_variables(Budget *budget, Type *type, Table *variables) {
    TypeList found = {0};
    type_variables(budget, type, &found);
    for (size_t i = 0; i < found.count; i++) table_put(budget->arena, variables, found.items[i], found.items[i]);
}

static void apply_dependency(Budget *budget, Constraint constraint, const Dependency *dependency, Table *variables) {
    TypeList needed = {0};
    for (size_t i = 0; i < dependency->from.count; i++)
        type_variables(budget, constraint.arguments.items[dependency->from.items[i]], &needed);
    for (size_t i = 0; i < needed.count; i++)
        if (!table_has(variables, needed.items[i])) return;
    for (size_t i = 0; i < dependency->to.count; i++)
        constraint_add_variables(budget, constraint.arguments.items[dependency->to.items[i]], variables);
}

void constraint_add_determined_variables(Budget *budget, Context context, Table *variables) {
    ConstraintSet all = {0};
    for (size_t i = 0; i < context.count; i++) constraint_set_add(budget, &all, context.items[i]);
    close_under_superclasses(budget, &all);
    size_t count_before = 0;
    do {
        count_before = variables->count;
        budget_spend(budget, all.members.count);
        for (size_t i = 0; i < all.members.count; i++) {
            const TypeEntity *type_class = all.members.items[i].type_class;
            for (size_t j = 0; j < type_class->dependencies.count; j++)
                apply_dependency(budget, all.members.items[i], &type_class->dependencies.items[j], variables);
        }
    } while (variables->count > count_before);
}
