// package_externals.c: see package_externals.h, and docs/public-packages.md.
#include "icurry/lower/package_externals.h"

typedef struct {
    Lowering *lowering;
    CoreProgram *program;
    const Interface *interface;
    CoreVars parameters;
    const CoreSite *site;
} Definition;

static CoreExpr *argument(const Definition *definition, size_t index) {
    return core_var(definition->program, definition->parameters.items[index]);
}

static CoreExpr *builtin_on(const Definition *definition, CoreBuiltin builtin, CoreExpr *operand) {
    return core_builtin(definition->program, builtin, CORE_EXPRS(definition->program, operand), definition->site);
}

static CoreExpr *sequenced(const Definition *definition, CoreExpr *first, CoreExpr *second) {
    CoreExprs operands = CORE_EXPRS(definition->program, first, second);
    return core_builtin(definition->program, BUILTIN_SEQ, operands, definition->site);
}

// `case list of { [] -> if_empty; cell -> otherwise }`, where `cell` has the head and the tail.
static CoreExpr *list_case(const Definition *definition, CoreExpr *list, CoreExpr *if_empty, CoreVars cell,
                           CoreExpr *otherwise) {
    CoreProgram *program = definition->program;
    CoreExpr *match = core_case(program, CORE_RIGID, list, definition->site);
    core_add_alternative(program, match, core_nil(program), CORE_NO_VARS, if_empty);
    core_add_alternative(program, match, core_cons(program), cell, otherwise);
    return match;
}

static CoreVars new_cell(const Definition *definition) { return lowering_fresh_variables(definition->lowering, 2); }

static CoreExpr *from_prelude(const Definition *definition, const char *constructor, CoreExprs fields) {
    return lowering_construct(definition->lowering, lowering_prelude_value(definition->lowering, constructor), fields);
}

// Encapsulated search, as in Control.Search.Unsafe

static CoreExpr *maybe_first_value(const Definition *definition, CoreExpr *searched) {
    CoreVars cell = new_cell(definition);
    CoreExprs value = CORE_EXPRS(definition->program, core_var(definition->program, cell.items[0]));
    return list_case(definition, builtin_on(definition, BUILTIN_ONE_VALUE, searched),
                     from_prelude(definition, "Nothing", CORE_NO_EXPRS), cell, from_prelude(definition, "Just", value));
}

static CoreExpr *has_no_value(const Definition *definition, CoreExpr *searched) {
    CoreExprs values = CORE_EXPRS(definition->program, builtin_on(definition, BUILTIN_ONE_VALUE, searched));
    return lowering_call_prelude(definition->lowering, "null", values, definition->site);
}

static CoreExpr *without_bindings(const Definition *definition) {
    CoreExpr *protection = builtin_on(definition, BUILTIN_PROTECT_VARIABLES, argument(definition, 0));
    return sequenced(definition, protection, argument(definition, 0));
}

static CoreExpr *all_values(const Definition *definition) {
    return builtin_on(definition, BUILTIN_ALL_VALUES, argument(definition, 0));
}

static CoreExpr *one_value(const Definition *definition) {
    return maybe_first_value(definition, argument(definition, 0));
}

static CoreExpr *some_value(const Definition *definition) {
    CoreVars cell = new_cell(definition);
    return list_case(definition, builtin_on(definition, BUILTIN_ONE_VALUE, argument(definition, 0)),
                     core_fail(definition->program, definition->site), cell,
                     core_var(definition->program, cell.items[0]));
}

static CoreExpr *lacks_value(const Definition *definition) { return has_no_value(definition, argument(definition, 0)); }

static CoreExpr *lacks_head_normal_form(const Definition *definition) {
    CoreExpr *unit = lowering_tuple(definition->lowering, CORE_NO_EXPRS);
    return has_no_value(definition, sequenced(definition, argument(definition, 0), unit));
}

static CoreExpr *rewrite_all(const Definition *definition) {
    return builtin_on(definition, BUILTIN_ALL_VALUES, without_bindings(definition));
}

static CoreExpr *rewrite_some(const Definition *definition) {
    return maybe_first_value(definition, without_bindings(definition));
}

// Search trees, made of the module's own constructors

static const Entity *own_constructor(const Definition *definition, const char *name, size_t arity) {
    const Entity *entity = interface_value(definition->interface, name_intern(name));
    return entity && entity->kind == ENTITY_CONSTRUCTOR && entity->arity == arity ? entity : NULL;
}

static CoreExpr *subtree(const Definition *definition, CoreFunction *from_cells, CoreVars cell) {
    CoreExpr *cells = builtin_on(definition, BUILTIN_ENSURE_NOT_FREE, core_var(definition->program, cell.items[0]));
    return core_call(definition->program, from_cells, CORE_EXPRS(definition->program, cells), definition->site);
}

static CoreExpr *with_next_cell(const Definition *definition, CoreVars cell, CoreVars next, CoreExpr *body) {
    CoreProgram *program = definition->program;
    return list_case(definition, core_var(program, cell.items[1]), core_fail(program, definition->site), next, body);
}

// The builtin gives `[]` for a failure, `[value]`, or `[_, left, right]`.
static CoreExpr *some_search_tree(const Definition *definition) {
    Lowering *lowering = definition->lowering;
    CoreProgram *program = definition->program;
    const Entity *value = own_constructor(definition, "Value", 1), *failure = own_constructor(definition, "Fail", 1);
    const Entity *choice = own_constructor(definition, "Or", 2);
    if (!value || !failure || !choice) return NULL;
    Name module = definition->interface->name;
    CoreFunction *from_cells =
        core_function(program, module, name_format("%s.someSearchTree#cells", name_text(module)), 1);
    CoreVars first = new_cell(definition), left = new_cell(definition), right = new_cell(definition);
    CoreExprs subtrees =
        CORE_EXPRS(program, subtree(definition, from_cells, left), subtree(definition, from_cells, right));
    CoreExpr *fork = with_next_cell(definition, left, right, lowering_construct(lowering, choice, subtrees));
    CoreExpr *leaf = lowering_construct(lowering, value, CORE_EXPRS(program, core_var(program, first.items[0])));
    CoreExpr *no_value = lowering_construct(lowering, failure, CORE_EXPRS(program, core_int(program, 0)));
    CoreVar *cells = lowering_fresh(lowering, "cells");
    CoreExpr *leaf_or_fork = list_case(definition, core_var(program, first.items[1]), leaf, left, fork);
    core_define(from_cells, CORE_VARS(program, cells),
                list_case(definition, core_var(program, cells), no_value, first, leaf_or_fork), definition->site);
    CoreExpr *tree = builtin_on(definition, BUILTIN_SEARCH_TREE, argument(definition, 0));
    return core_call(program, from_cells, CORE_EXPRS(program, tree), definition->site);
}

// A ValueSequence is a list, in which a failure leaves no trace

static CoreExpr *empty_sequence(const Definition *definition) {
    return lowering_nullary(definition->lowering, core_nil(definition->program));
}

static CoreExpr *add_to_sequence(const Definition *definition) {
    CoreExprs fields = lowering_use_variables(definition->lowering, definition->parameters);
    return core_construct(definition->program, core_cons(definition->program), fields);
}

static CoreExpr *append_sequences(const Definition *definition) {
    CoreExprs sequences = lowering_use_variables(definition->lowering, definition->parameters);
    return lowering_call_prelude(definition->lowering, "++", sequences, definition->site);
}

static CoreExpr *sequence_to_list(const Definition *definition) { return argument(definition, 0); }

static const struct {
    const char *module, *name;
    uint32_t arity;
    CoreExpr *(*body)(const Definition *); // NULL if the module lacks what it needs
} externals[] = {
    {"Control.AllValues", "allValues", 1, all_values},
    {"Control.AllValues", "oneValue", 1, one_value},
    {"Control.AllValues", "someValue", 1, some_value},
    {"Control.AllValues", "isFail", 1, lacks_value},
    {"Control.AllValues", "rewriteAll", 1, rewrite_all},
    {"Control.AllValues", "rewriteSome", 1, rewrite_some},
    {"Control.Findall", "allValues", 1, all_values},
    {"Control.Findall", "oneValue", 1, one_value},
    {"Control.Findall", "someValue", 1, some_value},
    {"Control.Findall", "isFail", 1, lacks_head_normal_form},
    {"Control.Findall", "rewriteAll", 1, rewrite_all},
    {"Control.Findall", "rewriteSome", 1, rewrite_some},
    {"Control.SearchTree", "someSearchTree", 1, some_search_tree},
    {"Control.ValueSequence", "emptyVS", 0, empty_sequence},
    {"Control.ValueSequence", "failVS", 1, empty_sequence},
    {"Control.ValueSequence", "addVS", 2, add_to_sequence},
    {"Control.ValueSequence", "|++|", 2, append_sequences},
    {"Control.ValueSequence", "vsToList", 1, sequence_to_list},
};

bool package_external_define(Lowering *lowering, const Interface *interface, Name name, CoreFunction *function,
                             const CoreSite *site) {
    for (size_t i = 0; i < sizeof externals / sizeof *externals; i++) {
        if (!name_is(interface->name, externals[i].module) || !name_is(name, externals[i].name)) continue;
        if (function->arity != externals[i].arity) return false;
        CoreVars parameters = lowering_fresh_variables(lowering, function->arity);
        CoreExpr *body = externals[i].body(&(Definition){lowering, lowering->program, interface, parameters, site});
        if (body) core_define(function, parameters, body, site);
        return body != NULL;
    }
    return false;
}
