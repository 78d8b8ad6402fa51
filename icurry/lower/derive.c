// derive.c: derived methods behave like rules for all combinations of constructors, so they narrow free variables.
#include "icurry/lower/derive.h"

#include "icurry/lower/dictionary.h"
#include "icurry/lower/notation.h"
#include "icurry/lower/pattern.h"

#include <string.h>

// The method that is being built.
typedef struct {
    Lowering *lowering;
    CoreProgram *program;
    const CheckedInstance *instance;
    EntityList constructors;
    const char *method;
    CoreVars dictionaries, arguments;
    const CoreSite *site;
} Deriver;

typedef CoreExpr *Builder(const Deriver *deriver);

struct DerivedMethod {
    const char *name;
    uint32_t arity;
    Builder *build;
};

static CoreExpr *use(const Deriver *deriver, CoreVar *variable) { return core_var(deriver->program, variable); }

static CoreExpr *argument(const Deriver *deriver, size_t index) {
    return use(deriver, deriver->arguments.items[index]);
}

static CoreExprs both_arguments(const Deriver *deriver) {
    return lowering_use_variables(deriver->lowering, deriver->arguments);
}

static CoreExpr *constant(const Deriver *deriver, const Entity *constructor) {
    return lowering_construct(deriver->lowering, constructor, CORE_NO_EXPRS);
}

static CoreExpr *prelude_constant(const Deriver *deriver, const char *name) {
    return constant(deriver, lowering_prelude_value(deriver->lowering, name));
}

static CoreExpr *call_member(const Deriver *deriver, const char *name, CoreExprs arguments) {
    Lowering *lowering = deriver->lowering;
    CoreFunction *member = dictionary_member(lowering, deriver->instance->instance, name_intern(name), arguments.count);
    CoreExprs dictionaries = lowering_use_variables(lowering, deriver->dictionaries);
    return core_apply(deriver->program, core_call(deriver->program, member, dictionaries, deriver->site), arguments,
                      deriver->site);
}

static CoreExpr *call_prelude(const Deriver *deriver, const char *name, CoreExprs arguments) {
    return lowering_call_prelude(deriver->lowering, name, arguments, deriver->site);
}

// Calls a method of the same class at the type of one of a constructor's arguments.
static CoreExpr *call_for_field(const Deriver *deriver, const char *method, const Entity *constructor, size_t field,
                                CoreExprs arguments) {
    const Evidence *evidence = deriver->instance->arguments.items[constructor->index].items[field];
    return dictionary_call(deriver->lowering, method, evidence, arguments, deriver->site);
}

static CoreExpr *builtin(const Deriver *deriver, CoreBuiltin operation, CoreExpr *left, CoreExpr *right) {
    return core_builtin(deriver->program, operation, CORE_EXPRS(deriver->program, left, right), deriver->site);
}

static CoreExpr *index_of(const Deriver *deriver, size_t index) {
    CoreExprs operand = CORE_EXPRS(deriver->program, argument(deriver, index));
    return core_builtin(deriver->program, BUILTIN_CONSTRUCTOR_INDEX, operand, deriver->site);
}

static CoreExpr *compare_indexes(const Deriver *deriver, CoreBuiltin relation) {
    CoreExpr *left = index_of(deriver, 0);
    return builtin(deriver, relation, left, index_of(deriver, 1));
}

// A flexible case on an argument. `fallback` may be NULL.
static CoreExpr *narrow(const Deriver *deriver, size_t index, CoreExpr *fallback) {
    CoreExpr *match = core_case(deriver->program, CORE_FLEXIBLE, argument(deriver, index), deriver->site);
    match->match.type = lowering_data_type(deriver->lowering, deriver->instance->derived_for);
    match->match.fallback = fallback;
    return match;
}

// Comparisons

typedef struct {
    const char *method; // for two fields
    // Gives `rest` if `first`, the result for two fields, does not settle the matter. NULL for `equate`.
    CoreExpr *(*unless_settled)(const Deriver *deriver, CoreExpr *first, CoreExpr *rest);
    const char *alike;  // the result for two values without fields
    const char *unlike; // the result for different constructors, or NULL if it depends on them
    Builder *by_index;  // the result for values that do not differ in a field
} Comparison;

// `equateNext (equateNext (equate a a') b b') c c'`: how a field is equated depends on the verdict on those before it.
static CoreExpr *equate_fields(const Deriver *deriver, const Entity *constructor, CoreVars left, CoreVars right) {
    CoreProgram *program = deriver->program;
    EvidenceList evidence = deriver->instance->arguments.items[constructor->index];
    CoreExpr *verdict = call_for_field(deriver, "equate", constructor, 0,
                                       CORE_EXPRS(program, use(deriver, left.items[0]), use(deriver, right.items[0])));
    for (size_t i = 1; i < left.count; i++) {
        CoreExpr *dictionary = dictionary_value(deriver->lowering, evidence.items[i], deriver->site);
        verdict = call_prelude(
            deriver, "equateNext",
            CORE_EXPRS(program, dictionary, verdict, use(deriver, left.items[i]), use(deriver, right.items[i])));
    }
    return verdict;
}

static CoreExpr *compare_fields(const Deriver *deriver, const Comparison *comparison, const Entity *constructor,
                                CoreVars left, CoreVars right) {
    if (left.count == 0) return prelude_constant(deriver, comparison->alike);
    if (!comparison->unless_settled) return equate_fields(deriver, constructor, left, right);
    CoreExpr *result = NULL;
    for (size_t i = left.count; i > 0; i--) {
        CoreExprs pair =
            CORE_EXPRS(deriver->program, use(deriver, left.items[i - 1]), use(deriver, right.items[i - 1]));
        CoreExpr *first = call_for_field(deriver, comparison->method, constructor, i - 1, pair);
        result = result ? comparison->unless_settled(deriver, first, result) : first;
    }
    return result;
}

static void add_comparison(const Deriver *deriver, const Comparison *comparison, CoreExpr *match,
                           const Entity *constructor, CoreExpr *unlike) {
    const CoreConstructor *pattern = lowering_constructor(deriver->lowering, constructor);
    CoreVars left = lowering_fresh_variables(deriver->lowering, constructor->arity);
    CoreVars right = lowering_fresh_variables(deriver->lowering, constructor->arity);
    CoreExpr *second = narrow(deriver, 1, deriver->constructors.count > 1 ? unlike : NULL);
    core_add_alternative(deriver->program, second, pattern, right,
                         compare_fields(deriver, comparison, constructor, left, right));
    core_add_alternative(deriver->program, match, pattern, left, second);
}

// Several constructors without fields share one fallback, so that an enumeration needs no alternatives at all.
static CoreExpr *compare_values(const Deriver *deriver, const Comparison *comparison) {
    CoreProgram *program = deriver->program;
    EntityList constructors = deriver->constructors;
    if (lowering_is_newtype(constructors.items[0]))
        return call_for_field(deriver, comparison->method, constructors.items[0], 0, both_arguments(deriver));
    size_t constants = 0;
    for (size_t i = 0; i < constructors.count; i++)
        if (constructors.items[i]->arity == 0) constants++;
    CoreVar *by_index = lowering_fresh(deriver->lowering, "by_index");
    CoreExpr *match = narrow(deriver, 0, NULL);
    if (constants > 1) match->match.fallback = narrow(deriver, 1, core_jump(program, by_index, CORE_NO_EXPRS));
    for (size_t i = 0; i < constructors.count; i++) {
        if (constants > 1 && constructors.items[i]->arity == 0) continue;
        CoreExpr *unlike = comparison->unlike ? prelude_constant(deriver, comparison->unlike)
                                              : core_jump(program, by_index, CORE_NO_EXPRS);
        add_comparison(deriver, comparison, match, constructors.items[i], unlike);
    }
    if (constants <= 1 && (comparison->unlike || constructors.count == 1)) return match;
    return core_join(program, by_index, CORE_NO_VARS, comparison->by_index(deriver), match);
}

static CoreExpr *unless_false(const Deriver *deriver, CoreExpr *first, CoreExpr *rest) {
    return core_if(deriver->program, CORE_FLEXIBLE, first, rest, prelude_constant(deriver, "False"), deriver->site);
}

static CoreExpr *equal_indexes(const Deriver *deriver) { return compare_indexes(deriver, BUILTIN_INT_EQUAL); }

static CoreExpr *build_equality(const Deriver *deriver) {
    return compare_values(deriver, &(Comparison){deriver->method, unless_false, "True", "False", equal_indexes});
}

static CoreExpr *verdict_on_indexes(const Deriver *deriver) {
    return call_prelude(deriver, "verdictOf", CORE_EXPRS(deriver->program, equal_indexes(deriver)));
}

static CoreExpr *build_equate(const Deriver *deriver) {
    return compare_values(deriver, &(Comparison){"equate", NULL, "Same", "Different", verdict_on_indexes});
}

// The checker has found whether the instance itself is structural. Those of its context are known only when it runs.
static CoreExpr *build_has_structural_eq(const Deriver *deriver) {
    Lowering *lowering = deriver->lowering;
    const Instance *instance = deriver->instance->instance;
    if (!instance->is_structural) return prelude_constant(deriver, "False");
    CoreExpr *result = prelude_constant(deriver, "True");
    for (size_t i = 0; i < instance->context.count; i++) {
        Evidence given = {.kind = EVIDENCE_PARAMETER, .parameter = deriver->instance->dictionaries.items[i]};
        if (instance->context.items[i].type_class != instance->head.type_class)
            return prelude_constant(deriver, "False");
        CoreExprs unused = CORE_EXPRS(deriver->program, lowering_tuple(lowering, CORE_NO_EXPRS));
        result =
            unless_false(deriver, dictionary_call(lowering, deriver->method, &given, unused, deriver->site), result);
    }
    return result;
}

// `case ordering of { expected -> then; _ -> otherwise }`
static CoreExpr *if_ordering(const Deriver *deriver, CoreExpr *ordering, const char *expected, CoreExpr *then,
                             CoreExpr *otherwise) {
    CoreExpr *match = core_case(deriver->program, CORE_FLEXIBLE, ordering, deriver->site);
    const Entity *constructor = lowering_prelude_value(deriver->lowering, expected);
    core_add_alternative(deriver->program, match, lowering_constructor(deriver->lowering, constructor), CORE_NO_VARS,
                         then);
    match->match.fallback = otherwise;
    return match;
}

static CoreExpr *unless_different(const Deriver *deriver, CoreExpr *first, CoreExpr *rest) {
    CoreVar *ordering = lowering_fresh(deriver->lowering, "ordering");
    CoreExpr *match = if_ordering(deriver, first, "EQ", rest, use(deriver, ordering));
    match->match.binder = ordering;
    return match;
}

static CoreExpr *order_indexes(const Deriver *deriver) {
    CoreExpr *not_less = core_if(deriver->program, CORE_RIGID, equal_indexes(deriver), prelude_constant(deriver, "EQ"),
                                 prelude_constant(deriver, "GT"), deriver->site);
    return core_if(deriver->program, CORE_RIGID, compare_indexes(deriver, BUILTIN_INT_LESS),
                   prelude_constant(deriver, "LT"), not_less, deriver->site);
}

static CoreExpr *order_values(const Deriver *deriver) {
    return compare_values(deriver, &(Comparison){"compare", unless_different, "EQ", NULL, order_indexes});
}

static bool has_derived_equality(const Deriver *deriver) {
    const Evidence *equality = deriver->instance->superclasses.items[0];
    return equality->kind == EVIDENCE_INSTANCE && equality->instance.instance->is_derived;
}

// Only `<=` goes by the structure alone. Where the program has its own `==`, that decides which values are EQ.
static CoreExpr *build_compare(const Deriver *deriver) {
    if (has_derived_equality(deriver)) return order_values(deriver);
    CoreExpr *unequal = core_if(deriver->program, CORE_RIGID, call_member(deriver, "<=", both_arguments(deriver)),
                                prelude_constant(deriver, "LT"), prelude_constant(deriver, "GT"), deriver->site);
    CoreExpr *equal = dictionary_call(deriver->lowering, "==", deriver->instance->superclasses.items[0],
                                      both_arguments(deriver), deriver->site);
    return core_if(deriver->program, CORE_RIGID, equal, prelude_constant(deriver, "EQ"), unequal, deriver->site);
}

static CoreExpr *test_ordering(const Deriver *deriver, CoreExpr *ordering, const char *expected, bool result) {
    CoreExpr *then = lowering_nullary(deriver->lowering, core_bool(deriver->program, result));
    CoreExpr *otherwise = lowering_nullary(deriver->lowering, core_bool(deriver->program, !result));
    return if_ordering(deriver, ordering, expected, then, otherwise);
}

static CoreExpr *build_less_or_equal(const Deriver *deriver) {
    CoreExpr *ordering = has_derived_equality(deriver) ? call_member(deriver, "compare", both_arguments(deriver))
                                                       : order_values(deriver);
    return test_ordering(deriver, ordering, "GT", false);
}

static CoreExpr *build_less(const Deriver *deriver) {
    return test_ordering(deriver, call_member(deriver, "compare", both_arguments(deriver)), "LT", true);
}

static CoreExpr *build_greater(const Deriver *deriver) {
    return test_ordering(deriver, call_member(deriver, "compare", both_arguments(deriver)), "GT", true);
}

static CoreExpr *build_greater_or_equal(const Deriver *deriver) {
    return call_member(deriver, "<=", CORE_EXPRS(deriver->program, argument(deriver, 1), argument(deriver, 0)));
}

// Data and Bounded

// The constructor, with the method itself for each argument.
static CoreExpr *fill(const Deriver *deriver, const Entity *constructor) {
    CoreExprs fields = {0};
    for (size_t i = 0; i < constructor->arity; i++)
        VECTOR_PUSH(deriver->program->arena, &fields,
                    call_for_field(deriver, deriver->method, constructor, i, CORE_NO_EXPRS));
    return lowering_construct(deriver->lowering, constructor, fields);
}

static CoreExpr *build_any_value(const Deriver *deriver) {
    CoreExprs values = {0};
    for (size_t i = 0; i < deriver->constructors.count; i++)
        VECTOR_PUSH(deriver->program->arena, &values, fill(deriver, deriver->constructors.items[i]));
    return values.count == 1 ? values.items[0] : core_choice(deriver->program, values, deriver->site);
}

static CoreExpr *build_min_bound(const Deriver *deriver) { return fill(deriver, deriver->constructors.items[0]); }

static CoreExpr *build_max_bound(const Deriver *deriver) { return fill(deriver, VECTOR_LAST(&deriver->constructors)); }

// Enum

static CoreExpr *build_from_enum(const Deriver *deriver) { return narrow(deriver, 0, index_of(deriver, 0)); }

static CoreExpr *build_to_enum(const Deriver *deriver) {
    CoreExpr *match = core_case(deriver->program, CORE_FLEXIBLE, argument(deriver, 0), deriver->site);
    for (size_t i = 0; i < deriver->constructors.count; i++)
        core_add_literal_alternative(deriver->program, match, (CoreLiteral){.kind = CORE_INT, .integer = (int64_t)i},
                                     constant(deriver, deriver->constructors.items[i]));
    return match;
}

static CoreExpr *neighbour(const Deriver *deriver, CoreBuiltin direction) {
    CoreExpr *index = builtin(deriver, direction, index_of(deriver, 0), core_int(deriver->program, 1));
    return narrow(deriver, 0, call_member(deriver, "toEnum", CORE_EXPRS(deriver->program, index)));
}

static CoreExpr *build_successor(const Deriver *deriver) { return neighbour(deriver, BUILTIN_INT_ADD); }

static CoreExpr *build_predecessor(const Deriver *deriver) { return neighbour(deriver, BUILTIN_INT_SUBTRACT); }

// An enumeration has no fields, so its instance has no context.
static CoreExpr *enumerate_up_to(const Deriver *deriver, const char *method, CoreExpr *limit) {
    const Instance *instance = deriver->instance->instance;
    Evidence own = {.kind = EVIDENCE_INSTANCE, .type_class = instance->head.type_class, .instance.instance = instance};
    CoreExprs bounds = lowering_use_variables(deriver->lowering, deriver->arguments);
    VECTOR_PUSH(deriver->program->arena, &bounds, limit);
    return dictionary_call(deriver->lowering, method, &own, bounds, deriver->site);
}

static CoreExpr *build_enum_from(const Deriver *deriver) {
    return enumerate_up_to(deriver, "enumFromTo", build_max_bound(deriver));
}

static CoreExpr *build_enum_from_then(const Deriver *deriver) {
    CoreExpr *limit = core_if(deriver->program, CORE_RIGID, compare_indexes(deriver, BUILTIN_INT_LESS_EQUAL),
                              build_max_bound(deriver), build_min_bound(deriver), deriver->site);
    return narrow(deriver, 0, narrow(deriver, 1, enumerate_up_to(deriver, "enumFromThenTo", limit)));
}

// Show and Read

static CoreExpr *show_constructor(const Deriver *deriver, const Entity *constructor, CoreVars fields) {
    Lowering *lowering = deriver->lowering;
    CoreProgram *program = deriver->program;
    Notation notation = notation_of(lowering->arena, constructor);
    CoreExpr *start = lowering_string(lowering, notation.texts[0]);
    if (fields.count == 0) return call_prelude(deriver, "showString", CORE_EXPRS(program, start, argument(deriver, 2)));
    CoreExprs parts = {0};
    for (size_t i = 0; i < fields.count; i++) {
        CoreExprs value =
            CORE_EXPRS(program, core_int(program, notation.argument_precedence), use(deriver, fields.items[i]));
        CoreExpr *shown = call_for_field(deriver, "showsPrec", constructor, i, value);
        VECTOR_PUSH(
            lowering->arena, &parts,
            lowering_tuple(lowering, CORE_EXPRS(program, shown, lowering_string(lowering, notation.texts[i + 1]))));
    }
    return call_prelude(deriver, "derivedShowsPrec",
                        CORE_EXPRS(program, argument(deriver, 0), core_int(program, notation.precedence), start,
                                   lowering_list(lowering, parts), argument(deriver, 2)));
}

static CoreExpr *build_show(const Deriver *deriver) {
    Lowering *lowering = deriver->lowering;
    Clauses clauses = {0};
    for (size_t i = 0; i < deriver->constructors.count; i++) {
        const Entity *constructor = deriver->constructors.items[i];
        CoreVars fields = lowering_fresh_variables(lowering, constructor->arity);
        Shape *shape = pattern_constructor_shape(lowering, constructor, pattern_variable_shapes(lowering, fields));
        VECTOR_PUSH(lowering->arena, &clauses,
                    pattern_clause(lowering, shape, show_constructor(deriver, constructor, fields)));
    }
    return match_every_of(deriver->program, argument(deriver, 1), clauses, deriver->site);
}

// Extends `reader` by the tokens of a notation's text, which are separated by spaces or punctuation.
static CoreExpr *read_tokens(const Deriver *deriver, CoreExpr *reader, const char *text) {
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        size_t length = strchr("(){},", *text) ? 1 : strcspn(text, " (){},");
        CoreExpr *token = core_string(deriver->program, text, length);
        reader = call_prelude(deriver, "derivedReadToken", CORE_EXPRS(deriver->program, reader, token));
        text += length;
    }
    return reader;
}

static CoreExpr *read_constructor(const Deriver *deriver, const Entity *constructor) {
    Lowering *lowering = deriver->lowering;
    CoreProgram *program = deriver->program;
    Notation notation = notation_of(lowering->arena, constructor);
    CoreVars fields = lowering_fresh_variables(lowering, constructor->arity);
    CoreExpr *value = lowering_construct(lowering, constructor, lowering_use_variables(lowering, fields));
    CoreExpr *reader =
        call_prelude(deriver, "derivedReadStart", CORE_EXPRS(program, core_lambda(program, fields, value)));
    for (size_t i = 0; i < fields.count; i++) {
        reader = read_tokens(deriver, reader, notation.texts[i]);
        CoreExprs context = CORE_EXPRS(program, core_int(program, notation.argument_precedence));
        CoreExpr *field = call_for_field(deriver, "readsPrec", constructor, i, context);
        reader = call_prelude(deriver, "derivedReadField", CORE_EXPRS(program, reader, field));
    }
    reader = read_tokens(deriver, reader, notation.texts[fields.count]);
    return lowering_tuple(lowering, CORE_EXPRS(program, core_int(program, notation.precedence), reader));
}

static CoreExpr *build_read(const Deriver *deriver) {
    CoreExprs readers = {0};
    for (size_t i = 0; i < deriver->constructors.count; i++)
        VECTOR_PUSH(deriver->program->arena, &readers, read_constructor(deriver, deriver->constructors.items[i]));
    return call_prelude(deriver, "derivedReadsPrec",
                        CORE_EXPRS(deriver->program, argument(deriver, 0), lowering_list(deriver->lowering, readers),
                                   argument(deriver, 1)));
}

static const DerivedMethod DERIVED_METHODS[] = {
    {"===", 2, build_equality},
    {"aValue", 0, build_any_value},
    {"==", 2, build_equality},
    {"equate", 2, build_equate},
    {"hasStructuralEq", 1, build_has_structural_eq},
    {"compare", 2, build_compare},
    {"<", 2, build_less},
    {"<=", 2, build_less_or_equal},
    {">", 2, build_greater},
    {">=", 2, build_greater_or_equal},
    {"minBound", 0, build_min_bound},
    {"maxBound", 0, build_max_bound},
    {"succ", 1, build_successor},
    {"pred", 1, build_predecessor},
    {"toEnum", 1, build_to_enum},
    {"fromEnum", 1, build_from_enum},
    {"enumFrom", 1, build_enum_from},
    {"enumFromThen", 2, build_enum_from_then},
    {"showsPrec", 3, build_show},
    {"readsPrec", 2, build_read},
};

const DerivedMethod *derive_find(const Entity *method) {
    for (size_t i = 0; i < sizeof DERIVED_METHODS / sizeof *DERIVED_METHODS; i++)
        if (name_is(method->name, DERIVED_METHODS[i].name)) return &DERIVED_METHODS[i];
    return NULL;
}

uint32_t derive_arity(const DerivedMethod *method) { return method->arity; }

void derive_define(Lowering *lowering, CoreFunction *function, const CheckedInstance *instance,
                   const DerivedMethod *method) {
    Deriver deriver = {.lowering = lowering,
                       .program = lowering->program,
                       .instance = instance,
                       .constructors = instance->derived_for->constructors,
                       .method = method->name,
                       .arguments = lowering_fresh_variables(lowering, method->arity),
                       .site = lowering_site(lowering, instance->instance->span)};
    lowering_bind_all(lowering, instance->dictionaries, &deriver.dictionaries);
    CoreVars parameters = core_vars(lowering->program, deriver.dictionaries.count, deriver.dictionaries.items);
    for (size_t i = 0; i < method->arity; i++) VECTOR_PUSH(lowering->arena, &parameters, deriver.arguments.items[i]);
    CoreExpr *body =
        deriver.constructors.count > 0 ? method->build(&deriver) : core_fail(lowering->program, deriver.site);
    core_define(function, parameters, body, deriver.site);
}
