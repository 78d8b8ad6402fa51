// solve.c: solves class constraints by givens, instances, functional dependencies and defaults.
#include "typecheck/inference/inference.h"

#include "typecheck/types/kind.h"

#include <string.h>

static bool solve_by_given(Budget *budget, const Wanted *wanted, const Givens *givens) {
    for (; givens; givens = givens->outer) {
        const Constraint *given = constraint_set_find(budget, &givens->constraints, wanted->constraint);
        if (!given) continue;
        *wanted->evidence = *givens->evidence.items[given - givens->constraints.members.items];
        return true;
    }
    return false;
}

void solve_by_givens(Inference *inference, size_t start, const Givens *givens) {
    size_t kept = start;
    for (size_t i = start; i < inference->wanted.count; i++)
        if (!solve_by_given(inference->budget, &inference->wanted.items[i], givens))
            inference->wanted.items[kept++] = inference->wanted.items[i];
    inference->wanted.count = kept;
}

static void report_endless(Inference *inference, Origin *origin) {
    if (origin->is_reported) return;
    origin->is_reported = inference->has_given_up = true;
    inference_note_trouble(inference, origin->span);
    diag_error(inference->checker->diagnostics, origin->span,
               "the search for an instance of `%s` was stopped: the type is too large, or the instances form a circle",
               name_text(origin->constraint.type_class->name));
}

// What cannot be solved yet is appended to the wanted constraints. An instance is not chosen while another may yet
// fit, unless this is the last chance.
static void solve_one(Inference *inference, Wanted wanted, bool is_final) {
    Arena *arena = inference->arena;
    budget_enter(inference->budget, wanted.origin->span);
    if (inference->has_given_up || solve_by_given(inference->budget, &wanted, wanted.givens)) return;
    InstanceSearch search = instance_search(&inference->checker->instances, wanted.constraint);
    if (!search.match || search.second_match || (search.is_open && !is_final)) {
        VECTOR_PUSH(arena, &inference->wanted, wanted);
        return;
    }
    if (++wanted.origin->steps > MOST_INSTANCE_STEPS) {
        report_endless(inference, wanted.origin);
        return;
    }
    wanted.evidence->kind = EVIDENCE_INSTANCE;
    wanted.evidence->instance.instance = search.match;
    for (size_t i = 0; i < search.match->context.count; i++) {
        Wanted part = wanted;
        part.constraint = constraint_substitute(arena, search.match->context.items[i], search.arguments);
        part.evidence = ARENA_NEW(arena, Evidence);
        part.evidence->type_class = part.constraint.type_class;
        VECTOR_PUSH(arena, &wanted.evidence->instance.arguments, part.evidence);
        solve_one(inference, part, is_final);
    }
}

static void solve_each(Inference *inference, size_t start, bool is_final) {
    WantedList *wanted = &inference->wanted;
    size_t end = wanted->count;
    if (start == end) return;
    for (size_t i = start; i < end; i++) solve_one(inference, wanted->items[i], is_final);
    memmove(wanted->items + start, wanted->items + end, (wanted->count - end) * sizeof(Wanted));
    wanted->count -= end - start;
}

// The wanted constraints that one dependency has seen in a round: the first for each choice of its left side.
typedef struct {
    ConstraintSet left_sides;
    Context firsts; // one for each
} Seen;

// What one round of functional dependencies has found out.
typedef struct {
    Inference *inference;
    Table seen; // by Dependency
    bool has_progress;
} Improvement;

static Constraint left_side(Arena *arena, Constraint constraint, const Dependency *dependency) {
    Constraint side = {.type_class = constraint.type_class};
    for (size_t i = 0; i < dependency->from.count; i++)
        VECTOR_PUSH(arena, &side.arguments, constraint.arguments.items[dependency->from.items[i]]);
    return side;
}

// The two agree on the left side. Returns false if they contradict each other.
static bool unify_right_sides(Improvement *improvement, Constraint wanted, Constraint other,
                              const Dependency *dependency) {
    Unifier *unifier = &improvement->inference->checker->unifier;
    for (size_t i = 0; i < dependency->to.count; i++) {
        size_t index = dependency->to.items[i];
        if (unify_types(unifier, wanted.arguments.items[index], other.arguments.items[index]) != UNIFY_OK) return false;
        improvement->has_progress |= unifier->solved.count > 0;
    }
    return true;
}

// A contradiction with a given or an instance needs no report here: the constraint stays unsolved.
static void improve_with_givens(Improvement *improvement, Constraint wanted, const Givens *givens,
                                const Dependency *dependency) {
    Budget *budget = improvement->inference->budget;
    Constraint side = left_side(budget->arena, wanted, dependency);
    for (; givens; givens = givens->outer) {
        Context members = givens->constraints.members;
        budget_spend(budget, members.count);
        for (size_t i = 0; i < members.count; i++)
            if (members.items[i].type_class == wanted.type_class &&
                constraint_equal(budget, side, left_side(budget->arena, members.items[i], dependency)))
                unify_right_sides(improvement, wanted, members.items[i], dependency);
    }
}

static void improve_with_instances(Improvement *improvement, Constraint wanted, const Dependency *dependency) {
    const InstanceIndex *index = &improvement->inference->checker->instances;
    ConstInstanceList near = instance_index_near(index, wanted, dependency->from);
    for (size_t i = 0; i < near.count; i++) {
        TypeList arguments;
        if (!instance_matches_at(index, near.items[i], wanted, dependency->from, &arguments)) continue;
        Constraint head = constraint_substitute(improvement->inference->arena, near.items[i]->head, arguments);
        unify_right_sides(improvement, wanted, head, dependency);
    }
}

static void improve_with_seen(Improvement *improvement, Constraint wanted, Origin *origin,
                              const Dependency *dependency) {
    Inference *inference = improvement->inference;
    Arena *arena = inference->arena;
    if (!table_has(&improvement->seen, dependency))
        table_put(arena, &improvement->seen, dependency, ARENA_NEW(arena, Seen));
    Seen *seen = table_get(&improvement->seen, dependency);
    Constraint side = left_side(arena, wanted, dependency);
    if (constraint_set_add(inference->budget, &seen->left_sides, side)) {
        VECTOR_PUSH(arena, &seen->firsts, wanted);
        return;
    }
    const Constraint *same = constraint_set_find(inference->budget, &seen->left_sides, side);
    Constraint first = seen->firsts.items[same - seen->left_sides.members.items];
    if (!unify_right_sides(improvement, wanted, first, dependency))
        unsolved_report_contradiction(inference, origin, first, wanted);
}

static bool has_dependency(const TypeEntity *type_class) { return type_class->dependencies.count > 0; }

bool solve_is_dependent(Inference *inference, Constraint constraint) {
    return constraint_class_inherits(inference->arena, &inference->dependent_classes, constraint.type_class,
                                     has_dependency);
}

// Returns whether an unknown was solved.
static bool improve(Inference *inference, size_t start) {
    Improvement improvement = {.inference = inference};
    for (size_t i = start; i < inference->wanted.count; i++) {
        const Wanted *wanted = &inference->wanted.items[i];
        if (!solve_is_dependent(inference, wanted->constraint)) continue;
        Context closure = constraint_closure(inference->budget, wanted->constraint).members;
        for (size_t j = 0; j < closure.count; j++) {
            Constraint constraint = closure.items[j];
            for (size_t k = 0; k < constraint.type_class->dependencies.count; k++) {
                const Dependency *dependency = &constraint.type_class->dependencies.items[k];
                improve_with_givens(&improvement, constraint, wanted->givens, dependency);
                improve_with_instances(&improvement, constraint, dependency);
                improve_with_seen(&improvement, constraint, wanted->origin, dependency);
            }
        }
    }
    return improvement.has_progress;
}

void solve_simplify(Inference *inference, size_t start) {
    do solve_each(inference, start, false);
    while (improve(inference, start));
}

// What the wanted constraints say about one unknown.
typedef struct {
    Table classes; // of which it alone must be an instance
    bool needs_dictionary;
} Requirements;

static bool needs_dictionary(OriginKind kind) {
    return kind != ORIGIN_FREE_VARIABLE && kind != ORIGIN_FUNCTIONAL_PATTERN && kind != ORIGIN_REPEATED_VARIABLE;
}

static Table collect_demands(Inference *inference) {
    Arena *arena = inference->arena;
    Table by_unknown = {0};
    for (size_t i = 0; i < inference->wanted.count; i++) {
        const Wanted *wanted = &inference->wanted.items[i];
        TypeList arguments = wanted->constraint.arguments;
        TypeList variables = constraint_variables(inference->budget, wanted->constraint);
        for (size_t j = 0; j < variables.count; j++) {
            if (variables.items[j]->kind != TYPE_UNKNOWN) continue;
            if (!table_has(&by_unknown, variables.items[j]))
                table_put(arena, &by_unknown, variables.items[j], ARENA_NEW(arena, Requirements));
            Requirements *requirements = table_get(&by_unknown, variables.items[j]);
            requirements->needs_dictionary |= needs_dictionary(wanted->origin->kind);
            if (arguments.count == 1 && type_resolve(arguments.items[0]) == variables.items[j])
                table_put(arena, &requirements->classes, wanted->constraint.type_class, NULL);
        }
    }
    return by_unknown;
}

static bool is_num(const TypeEntity *type_class) { return type_entity_is_prelude(type_class, "Num"); }

static bool is_load_path_part(const TypeEntity *type_class) {
    return name_is(type_class->name, "LoadPathPart") && name_is(type_class->module, "Curry.Compiler.LoadPath");
}

static TypeList only(const Checker *checker, Known known) {
    return type_list_of(checker->arena, checker_known_type(checker, known));
}

static TypeList only_string(const Checker *checker) {
    Type *character = checker_known_type(checker, KNOWN_CHAR);
    return type_list_of(checker->arena, interface_list_type(checker->arena, checker->interface, character));
}

// The types to try, in order. A free variable that nothing looks at may have any type.
static TypeList default_candidates(Inference *inference, const Type *unknown, const Requirements *requirements,
                                   bool is_goal) {
    const Checker *checker = inference->checker;
    bool has_numeric = false;
    bool has_data = false;
    bool is_standard = true;
    for (size_t i = 0; i < requirements->classes.count; i++) {
        const TypeEntity *type_class = requirements->classes.entries[i].key;
        if (kind_arity(type_class->type_kind->from) > 0) return is_goal ? only(checker, KNOWN_IO) : (TypeList){0};
        if (is_load_path_part(type_class)) return only_string(checker);
        has_numeric |= constraint_class_inherits(inference->arena, &inference->numeric_classes, type_class, is_num);
        has_data |= type_class == checker->known[KNOWN_DATA];
        is_standard &= type_class->module == checker->interface->prelude->name;
    }
    if (unknown->variable.is_number) {
        TypeList numbers = only(checker, KNOWN_INT);
        VECTOR_PUSH(checker->arena, &numbers, checker_known_type(checker, KNOWN_FLOAT));
        return numbers;
    }
    if (has_numeric && (is_standard || is_goal)) return checker->interface->defaults;
    return has_data && (is_goal || !requirements->needs_dictionary) ? only(checker, KNOWN_BOOL) : (TypeList){0};
}

static bool satisfies(const Checker *checker, Type *type, const Requirements *requirements) {
    for (size_t i = 0; i < requirements->classes.count; i++)
        if (!instance_search(&checker->instances, (Constraint){requirements->classes.entries[i].key, {&type, 1, 0}})
                 .match)
            return false;
    return true;
}

// Returns whether an unknown was solved.
static bool apply_defaults(Inference *inference, bool is_goal) {
    Table by_unknown = collect_demands(inference);
    bool has_progress = false;
    for (size_t i = 0; i < by_unknown.count; i++) {
        Type *unknown = (Type *)by_unknown.entries[i].key;
        const Requirements *requirements = by_unknown.entries[i].value;
        TypeList candidates = default_candidates(inference, unknown, requirements, is_goal);
        for (size_t j = 0; j < candidates.count && !unknown->variable.solution; j++)
            if (satisfies(inference->checker, candidates.items[j], requirements))
                has_progress |= inference_try_unify(inference, unknown, candidates.items[j]);
    }
    return has_progress;
}

void solve_all(Inference *inference, bool is_goal) {
    do solve_simplify(inference, 0);
    while (apply_defaults(inference, is_goal));
    for (size_t i = 0; i < inference->numbers.count; i++)
        inference_try_unify(inference, inference->numbers.items[i].type,
                            checker_known_type(inference->checker, KNOWN_INT));
    solve_each(inference, 0, true);
    unsolved_report(inference);
}
