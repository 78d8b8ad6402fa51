// declare_instances.c: checks the heads and contexts of written instances.
#include "typecheck/declarations/declare.h"

static void note_instance(Checker *checker, Diagnostic *error, const Instance *other, const char *which) {
    const char *head = print_constraint_text(checker->arena, other->head, other->parameters);
    if (other->module == checker->interface->name && other->span.source)
        diag_note(error, other->span, "%s, `%s`, is %s here", which, head, other->is_derived ? "derived" : "declared");
    else
        diag_note(error, (Span){0}, "%s, `%s`, is in the module `%s`", which, head, name_text(other->module));
}

// The types at `indices` as one type, with `arguments` for the instance's parameters.
static Type *select_types(Checker *checker, const Instance *instance, IndexList indices, TypeList arguments) {
    Type *types = instance->head.type_class->type;
    for (size_t i = 0; i < indices.count; i++)
        types = type_apply(checker->arena, types, instance->head.arguments.items[indices.items[i]]);
    return type_substitute(checker->arena, types, arguments);
}

static bool contradicts(Checker *checker, const Instance *first, const Instance *second, const Dependency *dependency) {
    TypeList left = type_variables_new(checker->arena, TYPE_UNKNOWN, first->parameters.count, 0);
    TypeList right = type_variables_new(checker->arena, TYPE_UNKNOWN, second->parameters.count, 0);
    if (unify_types(&checker->unifier, select_types(checker, first, dependency->from, left),
                    select_types(checker, second, dependency->from, right)) != UNIFY_OK)
        return false;
    return !type_equal(select_types(checker, first, dependency->to, left),
                       select_types(checker, second, dependency->to, right));
}

static const char *dependency_text(Arena *arena, const TypeEntity *type_class, const Dependency *dependency) {
    Text text = text_new(arena);
    for (size_t i = 0; i < dependency->from.count; i++)
        text_format(&text, "%s ", name_text(type_class->parameters.items[dependency->from.items[i]]));
    text_append(&text, "->");
    for (size_t i = 0; i < dependency->to.count; i++)
        text_format(&text, " %s", name_text(type_class->parameters.items[dependency->to.items[i]]));
    return text_string(&text);
}

static bool is_covered(Checker *checker, const Instance *instance, const Dependency *dependency) {
    TypeList arguments = type_variables_new(checker->arena, TYPE_UNKNOWN, instance->parameters.count, 0);
    Table variables = {0};
    constraint_add_variables(checker->budget, select_types(checker, instance, dependency->from, arguments), &variables);
    size_t count = variables.count;
    constraint_add_variables(checker->budget, select_types(checker, instance, dependency->to, arguments), &variables);
    return variables.count == count;
}

static Diagnostic *report_broken_dependency(Checker *checker, const Instance *instance, const Dependency *dependency) {
    const TypeEntity *type_class = instance->head.type_class;
    return diag_error(checker->diagnostics, instance->span,
                      "this instance breaks the dependency `%s` of the class `%s`",
                      dependency_text(checker->arena, type_class, dependency), name_text(type_class->name));
}

static bool check_dependency(Checker *checker, const Instance *instance, const Dependency *dependency) {
    if (!is_covered(checker, instance, dependency)) {
        diag_note(report_broken_dependency(checker, instance, dependency), (Span){0},
                  "each type variable on the right of a dependency must also occur on its left");
        return false;
    }
    ConstInstanceList others = instance_index_near(&checker->instances, instance->head, dependency->from);
    for (size_t i = 0; i < others.count; i++) {
        if (!contradicts(checker, instance, others.items[i], dependency)) continue;
        note_instance(checker, report_broken_dependency(checker, instance, dependency), others.items[i],
                      "the instance that it contradicts");
        return false;
    }
    return true;
}

bool declare_register_instance(Checker *checker, Instance *instance) {
    const TypeEntity *type_class = instance->head.type_class;
    budget_enter(checker->budget, instance->span);
    instance->module = checker->interface->name;
    instance->methods = ARENA_ARRAY(checker->arena, InstanceMethod, type_class->methods.count);
    const Instance *other = instance_with_head(&checker->instances, instance);
    if (other) {
        Diagnostic *error = diag_error(checker->diagnostics, instance->span, "there are two instances `%s`",
                                       print_constraint_text(checker->arena, instance->head, instance->parameters));
        note_instance(checker, error, other, "the other");
        return false;
    }
    for (size_t i = 0; i < type_class->dependencies.count; i++)
        if (!check_dependency(checker, instance, &type_class->dependencies.items[i])) return false;
    instance_index_add(&checker->instances, instance);
    return true;
}

static Name instance_name(Checker *checker, Constraint head) {
    Text text = text_new(checker->arena);
    text_append(&text, name_text(head.type_class->name));
    for (size_t i = 0; i < head.arguments.count; i++) {
        const TypeEntity *constructor = type_head_constructor(head.arguments.items[i]);
        text_format(&text, "#%s", constructor ? name_text(constructor->name) : "_");
    }
    if (head.arguments.count == 0) text_append_char(&text, '#');
    Name name = name_intern(text_string(&text));
    if (table_add(checker->arena, &checker->instance_names, name, NULL)) return name;
    return name_format("%s#%zu", name_text(name), checker->interface->instances.count);
}

DeclaredInstance declare_publish_instance(Checker *checker, Instance *instance, const Decl *decl) {
    Arena *arena = checker->arena;
    instance->name = instance_name(checker, instance->head);
    DeclaredInstance declared = {decl, instance, ARENA_NEW(arena, CheckedInstance), ARENA_NEW(arena, Signature)};
    declared.checked->instance = instance;
    Type *head = type_apply_all(arena, instance->head.type_class->type, instance->head.arguments);
    *declared.signature = (Signature){SIGNATURE_INSTANCE,
                                      instance->head.type_class->name,
                                      instance->span,
                                      {instance->parameters, instance->context, head},
                                      NULL};
    VECTOR_PUSH(arena, &checker->interface->instances, instance);
    VECTOR_PUSH(arena, &checker->checked->instances, declared.checked);
    return declared;
}

static bool is_synonym(const Type *type) {
    while (type->kind == TYPE_APPLY) type = type->apply.function;
    return type->kind == TYPE_SYNONYM;
}

// A constructor applied to distinct variables.
static bool is_plain_head(Arena *arena, Type *type) {
    TypeList arguments = type_arguments(arena, type);
    Table seen = {0};
    for (size_t i = 0; i < arguments.count; i++) {
        Type *argument = type_resolve(arguments.items[i]);
        if (argument->kind != TYPE_PARAMETER || !table_add(arena, &seen, argument, NULL)) return false;
    }
    return type_head_constructor(type) != NULL && !is_synonym(type);
}

static bool check_head(TypeScope *scope, const ConstraintExpr *expr, Constraint head) {
    Checker *checker = scope->checker;
    const Extensions *extensions = &checker->interface->extensions;
    if (head.arguments.count != 1 && !extensions->has[EXTENSION_MULTI_PARAMETER_CLASSES] &&
        head.type_class->module != checker->interface->name)
        checker_report_extension(checker, expr->span, "an instance of a class without exactly one parameter",
                                 "MultiParamTypeClasses");
    for (size_t i = 0; i < head.arguments.count && !extensions->has[EXTENSION_FLEXIBLE_INSTANCES]; i++) {
        Type *type = head.arguments.items[i];
        if (is_plain_head(checker->arena, type)) continue;
        Type *applied = type_head(type);
        if (applied->kind == TYPE_PARAMETER &&
            signature_report_mistaken_variable(checker, scope->variables.items[applied->parameter]))
            return false;
        Span span = expr->arguments.items[i]->span;
        const char *what =
            arena_format(checker->arena, "an instance for %s", phrase_quoted_source(checker->arena, span, "this type"));
        diag_label(checker_report_extension(checker, span, what, "FlexibleInstances"),
                   is_synonym(type) ? "a type synonym" : "not a constructor with distinct variables, like `Maybe a`");
    }
    return true;
}

static bool check_data_instance(Checker *checker, const ConstraintExpr *expr, Constraint head) {
    if (head.type_class != checker->known[KNOWN_DATA] || checker->interface->extensions.has[EXTENSION_NO_DATA_DERIVING])
        return true;
    const TypeEntity *type = type_head_constructor(head.arguments.items[0]);
    if (type && type->kind == TYPE_ENTITY_EXTERNAL && type->module == checker->interface->name) return true;
    Diagnostic *error = diag_error(checker->diagnostics, expr->span, "an instance of `Data` cannot be written");
    diag_note(error, (Span){0}, "every type without functions inside it has one already");
    return false;
}

static size_t constraint_size(Constraint constraint) {
    size_t size = 0;
    for (size_t i = 0; i < constraint.arguments.count; i++) size += type_resolve(constraint.arguments.items[i])->size;
    return size;
}

static size_t occurrences(TypeList variables, const Type *variable) {
    size_t count = 0;
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i] == variable) count++;
    return count;
}

// The search for an instance ends if no step makes a constraint larger.
static bool check_shrinks(TypeScope *scope, Span span, Constraint constraint, Constraint head) {
    Checker *checker = scope->checker;
    TypeList in_head = constraint_variables(checker->budget, head);
    TypeList in_constraint = constraint_variables(checker->budget, constraint);
    bool shrinks = constraint_size(constraint) <= constraint_size(head);
    for (size_t i = 0; i < scope->variables.count; i++) {
        const TypeVariable *variable = scope->variables.items[i];
        budget_spend(checker->budget, in_head.count + in_constraint.count);
        size_t allowed = occurrences(in_head, variable->type);
        if (occurrences(in_constraint, variable->type) <= allowed) continue;
        shrinks = false;
        if (allowed > 0) continue;
        if (!signature_report_mistaken_variable(checker, variable))
            diag_error(checker->diagnostics, span, "the type variable `%s` does not occur in the head of the instance",
                       variable->name.name ? name_text(variable->name.name) : "_");
        return false;
    }
    if (shrinks) return true;
    Diagnostic *error =
        diag_error(checker->diagnostics, span, "with this constraint, the search for an instance might not end");
    diag_note(error, (Span){0}, "it may not be larger than the head of the instance, or mention a variable more often");
    return false;
}

static void declare_instance(Checker *checker, const Decl *decl, DeclaredInstanceList *instances) {
    TypeScope scope = {.checker = checker};
    const ConstraintExpr *head = &decl->instance.head;
    Instance *instance = ARENA_NEW(checker->arena, Instance);
    instance->span = head->span;
    if (!signature_convert_constraint(&scope, head, &instance->head) || !check_head(&scope, head, instance->head) ||
        !check_data_instance(checker, head, instance->head))
        return;
    bool is_right = signature_convert_context(&scope, decl->instance.context, &instance->context);
    for (size_t i = 0; is_right && i < instance->context.count; i++)
        is_right =
            check_shrinks(&scope, decl->instance.context.items[i].span, instance->context.items[i], instance->head);
    instance->parameters = type_scope_names(&scope);
    if (!is_right) instance->context.count = 0;
    if (!declare_register_instance(checker, instance) || !is_right) return;
    DeclaredInstance declared = declare_publish_instance(checker, instance, decl);
    declared.signature->variables = scope.variables.items;
    VECTOR_PUSH(checker->arena, instances, declared);
}

void declare_instances(Checker *checker, const Module *module, DeclaredInstanceList *instances) {
    for (size_t i = 0; i < module->declarations.count; i++)
        if (module->declarations.items[i]->kind == DECL_INSTANCE)
            declare_instance(checker, module->declarations.items[i], instances);
}
