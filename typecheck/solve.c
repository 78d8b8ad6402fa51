// solve.c: solves class constraints by givens, instances, functional dependencies and defaults.
#include "typecheck/inference.h"

#include "typecheck/kind.h"

#include <string.h>

static bool solve_by_given(const Wanted *wanted, const Given *givens) {
    while (givens && !constraint_equal(givens->constraint, wanted->constraint)) givens = givens->next;
    if (givens) *wanted->evidence = *givens->evidence;
    return givens != NULL;
}

void solve_by_givens(Inference *inference, size_t start, const Given *givens) {
    size_t kept = start;
    for (size_t i = start; i < inference->wanted.count; i++)
        if (!solve_by_given(&inference->wanted.items[i], givens))
            inference->wanted.items[kept++] = inference->wanted.items[i];
    inference->wanted.count = kept;
}

static void report_endless(Inference *inference, Origin *origin) {
    if (origin->is_reported) return;
    origin->is_reported = inference->has_given_up = true;
    note_trouble(inference, origin->span);
    diag_error(inference->checker->diagnostics, origin->span,
               "the search for an instance of `%s` was stopped: the type is too large, or the instances form a circle",
               name_text(origin->constraint.type_class->name));
}

// What cannot be solved yet is appended to the wanted constraints. An instance is not chosen while another may yet
// fit, unless this is the last chance.
static void solve_one(Inference *inference, Wanted wanted, bool is_final) {
    Arena *arena = inference->arena;
    if (inference->has_given_up || solve_by_given(&wanted, wanted.givens)) return;
    InstanceSearch search = instance_search(&inference->checker->instances, wanted.constraint);
    if (!search.match || search.rival || (search.is_open && !is_final)) {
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

static bool agree_at(Constraint left, Constraint right, IndexList indices) {
    for (size_t i = 0; i < indices.count; i++)
        if (!type_equal(left.arguments.items[indices.items[i]], right.arguments.items[indices.items[i]])) return false;
    return true;
}

// What one round of functional dependencies has found out.
typedef struct {
    Inference *inference;
    Context seen;
    bool has_progress;
} Improvement;

// Returns false if the two contradict each other.
static bool improve_with(Improvement *improvement, Constraint wanted, Constraint other, const Dependency *dependency) {
    if (wanted.type_class != other.type_class || !agree_at(wanted, other, dependency->from)) return true;
    Unifier *unifier = &improvement->inference->checker->unifier;
    for (size_t i = 0; i < dependency->to.count; i++) {
        size_t index = dependency->to.items[i];
        if (unify(unifier, wanted.arguments.items[index], other.arguments.items[index]) != UNIFY_OK) return false;
        improvement->has_progress |= unifier->solved.count > 0;
    }
    return true;
}

static void improve_with_instance(Improvement *improvement, Constraint wanted, const Instance *instance,
                                  const Dependency *dependency) {
    Arena *arena = improvement->inference->arena;
    TypeList bound = instance_free_parameters(arena, instance);
    for (size_t i = 0; i < dependency->from.count; i++) {
        size_t index = dependency->from.items[i];
        if (type_match(instance->head.arguments.items[index], wanted.arguments.items[index], bound) != MATCH_YES)
            return;
    }
    for (size_t i = 0; i < bound.count; i++)
        if (!bound.items[i]) bound.items[i] = type_invalid(arena);
    improve_with(improvement, wanted, constraint_substitute(arena, instance->head, bound), dependency);
}

// A contradiction with a given or an instance needs no report here: the constraint stays unsolved.
static void improve_one(Improvement *improvement, const Wanted *wanted, Constraint constraint,
                        const Dependency *dependency) {
    Inference *inference = improvement->inference;
    for (const Given *given = wanted->givens; given; given = given->next)
        improve_with(improvement, constraint, given->constraint, dependency);
    ConstInstanceList instances = instances_near(&inference->checker->instances, constraint, dependency->from);
    for (size_t i = 0; i < instances.count; i++)
        improve_with_instance(improvement, constraint, instances.items[i], dependency);
    for (size_t i = 0; i < improvement->seen.count; i++)
        if (!improve_with(improvement, constraint, improvement->seen.items[i], dependency))
            report_contradiction(inference, wanted->origin, improvement->seen.items[i], constraint);
}

// Returns whether an unknown was solved.
static bool improve(Inference *inference, size_t start) {
    Improvement improvement = {.inference = inference};
    for (size_t i = start; inference->checker->has_dependencies && i < inference->wanted.count; i++) {
        const Wanted *wanted = &inference->wanted.items[i];
        Context closure = constraint_closure(inference->arena, wanted->constraint);
        for (size_t j = 0; j < closure.count; j++) {
            Constraint constraint = closure.items[j];
            const TypeEntity *type_class = constraint.type_class;
            for (size_t k = 0; k < type_class->dependencies.count; k++)
                improve_one(&improvement, wanted, constraint, &type_class->dependencies.items[k]);
            if (type_class->dependencies.count > 0 && !context_has(improvement.seen, constraint))
                VECTOR_PUSH(inference->arena, &improvement.seen, constraint);
        }
    }
    return improvement.has_progress;
}

void simplify(Inference *inference, size_t start) {
    do solve_each(inference, start, false);
    while (improve(inference, start));
}

// What the wanted constraints say about one unknown.
typedef struct {
    VECTOR(const TypeEntity *) classes; // of which it alone must be an instance
    bool needs_dictionary;
} Demands;

static bool needs_dictionary(OriginKind kind) {
    return kind != ORIGIN_FREE_VARIABLE && kind != ORIGIN_FUNCTIONAL_PATTERN && kind != ORIGIN_REPEATED_VARIABLE;
}

static void add_class(Arena *arena, Demands *demands, const TypeEntity *type_class) {
    for (size_t i = 0; i < demands->classes.count; i++)
        if (demands->classes.items[i] == type_class) return;
    VECTOR_PUSH(arena, &demands->classes, type_class);
}

static Table collect_demands(Inference *inference) {
    Arena *arena = inference->arena;
    Table by_unknown = {0};
    for (size_t i = 0; i < inference->wanted.count; i++) {
        const Wanted *wanted = &inference->wanted.items[i];
        TypeList arguments = wanted->constraint.arguments;
        TypeList variables = constraint_variables(arena, wanted->constraint);
        for (size_t j = 0; j < variables.count; j++) {
            if (variables.items[j]->kind != TYPE_UNKNOWN) continue;
            if (!table_has(&by_unknown, variables.items[j]))
                table_put(arena, &by_unknown, variables.items[j], ARENA_NEW(arena, Demands));
            Demands *demands = table_get(&by_unknown, variables.items[j]);
            demands->needs_dictionary |= needs_dictionary(wanted->origin->kind);
            if (arguments.count == 1 && type_resolve(arguments.items[0]) == variables.items[j])
                add_class(arena, demands, wanted->constraint.type_class);
        }
    }
    return by_unknown;
}

static bool is_numeric(const Checker *checker, const TypeEntity *type_class) {
    if (type_class == checker->known[KNOWN_NUM]) return true;
    Context closure = constraint_closure(checker->arena, (Constraint){type_class, type_parameters(checker->arena, 1)});
    for (size_t i = 0; i < closure.count; i++)
        if (closure.items[i].type_class == checker->known[KNOWN_NUM]) return true;
    return false;
}

static TypeList only(const Checker *checker, Known known) {
    return type_list_of(checker->arena, known_type(checker, known));
}

// The types to try, in order. A free variable that nothing looks at may have any type.
static TypeList default_candidates(const Checker *checker, const Type *unknown, const Demands *demands, bool is_goal) {
    bool has_numeric = false;
    bool has_data = false;
    bool is_standard = true;
    for (size_t i = 0; i < demands->classes.count; i++) {
        const TypeEntity *type_class = demands->classes.items[i];
        if (kind_arity(type_class->type_kind->from) > 0) return is_goal ? only(checker, KNOWN_IO) : (TypeList){0};
        has_numeric |= is_numeric(checker, type_class);
        has_data |= type_class == checker->known[KNOWN_DATA];
        is_standard &= type_class->module == checker->interface->prelude->name;
    }
    if (unknown->variable.is_number) {
        TypeList numbers = only(checker, KNOWN_INT);
        VECTOR_PUSH(checker->arena, &numbers, known_type(checker, KNOWN_FLOAT));
        return numbers;
    }
    if (has_numeric && (is_standard || is_goal)) return checker->interface->defaults;
    return has_data && (is_goal || !demands->needs_dictionary) ? only(checker, KNOWN_BOOL) : (TypeList){0};
}

static bool satisfies(const Checker *checker, Type *type, const Demands *demands) {
    for (size_t i = 0; i < demands->classes.count; i++)
        if (!instance_search(&checker->instances, (Constraint){demands->classes.items[i], {&type, 1, 0}}).match)
            return false;
    return true;
}

// Returns whether an unknown was solved.
static bool apply_defaults(Inference *inference, bool is_goal) {
    Table by_unknown = collect_demands(inference);
    bool has_progress = false;
    for (size_t i = 0; i < by_unknown.count; i++) {
        Type *unknown = (Type *)by_unknown.entries[i].key;
        const Demands *demands = by_unknown.entries[i].value;
        TypeList candidates = default_candidates(inference->checker, unknown, demands, is_goal);
        for (size_t j = 0; j < candidates.count && !unknown->variable.solution; j++)
            if (satisfies(inference->checker, candidates.items[j], demands))
                has_progress |= try_unify(inference, unknown, candidates.items[j]);
    }
    return has_progress;
}

void solve_all(Inference *inference, bool is_goal) {
    do simplify(inference, 0);
    while (apply_defaults(inference, is_goal));
    for (size_t i = 0; i < inference->numbers.count; i++)
        try_unify(inference, inference->numbers.items[i].type, known_type(inference->checker, KNOWN_INT));
    solve_each(inference, 0, true);
    report_unsolved(inference);
}
