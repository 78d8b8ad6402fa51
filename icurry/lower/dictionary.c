// dictionary.c: builds dictionaries and takes them apart. A method at a known instance needs neither.
#include "icurry/lower/dictionary.h"

#include "icurry/lower/derive.h"
#include "icurry/lower/rule.h"
#include "support/unreachable.h"

static CoreFunction *generated_function(Lowering *lowering, Name module, Name owner, const char *part, size_t arity) {
    Name name = name_format("%s.%s#%s", name_text(module), name_text(owner), part);
    return core_function(lowering->program, module, name, (uint32_t)arity);
}

static const CoreConstructor *dictionary_constructor(Lowering *lowering, const TypeEntity *type_class) {
    CoreType *type = core_type(lowering->program, type_class->module, type_class->name);
    if (type->constructors.count > 0) return type->constructors.items[0];
    type->is_dictionary = true;
    return core_add_constructor(lowering->program, type, name_format("%s#dictionary", name_text(type_class->name)),
                                (uint32_t)(type_class->superclasses.count + type_class->methods.count));
}

static CoreFunction *superclass_selector(Lowering *lowering, const TypeEntity *type_class, size_t index) {
    const char *part = arena_format(lowering->arena, "class#%zu", index + 1);
    CoreFunction *function = generated_function(lowering, type_class->module, type_class->name, part, 1);
    function->is_dictionary = true;
    return function;
}

static CoreFunction *default_function(Lowering *lowering, const Entity *method) {
    const char *part = arena_format(lowering->arena, "default#%s", name_text(method->name));
    size_t arity = method->scheme.context.count + method->arity;
    return generated_function(lowering, method->module, method->owner->name, part, arity);
}

static CoreFunction *instance_function(Lowering *lowering, const Instance *instance) {
    Name name = name_format("%s.%s", name_text(instance->module), name_text(instance->name));
    CoreFunction *function =
        core_function(lowering->program, instance->module, name, (uint32_t)instance->context.count);
    function->is_dictionary = true;
    return function;
}

CoreFunction *dictionary_member(Lowering *lowering, const Instance *instance, Name name, size_t arity) {
    return generated_function(lowering, instance->module, instance->name, name_text(name),
                              instance->context.count + arity);
}

// NULL if the instance takes the class's default.
static CoreFunction *method_function(Lowering *lowering, const Instance *instance, const Entity *method) {
    const DerivedMethod *derived = instance->is_derived ? derive_find(method) : NULL;
    if (derived) return dictionary_member(lowering, instance, method->name, derive_arity(derived));
    InstanceMethod written = instance->methods[method->index];
    if (written.is_defined)
        return dictionary_member(lowering, instance, method->name, method->scheme.context.count - 1 + written.arity);
    return method->has_default ? NULL : dictionary_member(lowering, instance, method->name, 0);
}

static CoreExpr *instance_method(Lowering *lowering, const Instance *instance, const Entity *method, CoreExprs context,
                                 const CoreSite *site) {
    CoreProgram *program = lowering->program;
    CoreFunction *function = method_function(lowering, instance, method);
    if (function) return core_call(program, function, context, site);
    CoreExpr *dictionary = core_call(program, instance_function(lowering, instance), context, site);
    return core_call(program, default_function(lowering, method), CORE_EXPRS(program, dictionary), site);
}

// Uses

CoreExpr *dictionary_value(Lowering *lowering, const Evidence *evidence, const CoreSite *site) {
    CoreProgram *program = lowering->program;
    switch (evidence->kind) {
    case EVIDENCE_PARAMETER: return lowering_use(lowering, evidence->parameter);
    case EVIDENCE_INSTANCE:
        return core_call(program, instance_function(lowering, evidence->instance.instance),
                         dictionary_values(lowering, evidence->instance.arguments, 0, site), site);
    case EVIDENCE_SUPERCLASS: {
        const Evidence *subclass = evidence->superclass.subclass;
        CoreFunction *selector = superclass_selector(lowering, subclass->type_class, evidence->superclass.index);
        return core_call(program, selector, CORE_EXPRS(program, dictionary_value(lowering, subclass, site)), site);
    }
    case EVIDENCE_PENDING: break;
    }
    UNREACHABLE();
}

CoreExprs dictionary_values(Lowering *lowering, EvidenceList evidence, size_t first, const CoreSite *site) {
    CoreExprs values = {0};
    for (size_t i = first; i < evidence.count; i++)
        VECTOR_PUSH(lowering->arena, &values, dictionary_value(lowering, evidence.items[i], site));
    return values;
}

CoreExpr *dictionary_method(Lowering *lowering, const Entity *method, const Evidence *evidence, const CoreSite *site) {
    if (evidence->kind == EVIDENCE_INSTANCE) {
        CoreExprs context = dictionary_values(lowering, evidence->instance.arguments, 0, site);
        return instance_method(lowering, evidence->instance.instance, method, context, site);
    }
    CoreExprs dictionary = CORE_EXPRS(lowering->program, dictionary_value(lowering, evidence, site));
    return core_call(lowering->program, lowering_function(lowering, method), dictionary, site);
}

CoreExpr *dictionary_call(Lowering *lowering, const char *method, const Evidence *evidence, CoreExprs arguments,
                          const CoreSite *site) {
    CoreExpr *function = dictionary_method(lowering, lowering_prelude_value(lowering, method), evidence, site);
    return core_apply(lowering->program, function, arguments, site);
}

bool dictionary_is_for(const Lowering *lowering, const Evidence *evidence, const char *type) {
    if (evidence->kind != EVIDENCE_INSTANCE) return false;
    const Instance *instance = evidence->instance.instance;
    return instance->module == lowering->prelude->name && type_is_prelude(instance->head.arguments.items[0], type);
}

// Definitions

static void define_selector(Lowering *lowering, CoreFunction *function, const TypeEntity *type_class, size_t field,
                            const CoreSite *site) {
    CoreProgram *program = lowering->program;
    const CoreConstructor *constructor = dictionary_constructor(lowering, type_class);
    CoreVar *dictionary = lowering_fresh(lowering, "dictionary");
    CoreVars fields = lowering_fresh_variables(lowering, constructor->arity);
    CoreExpr *value = core_var(program, fields.items[field]);
    if (field >= type_class->superclasses.count)
        value = core_apply(program, value, CORE_EXPRS(program, lowering_tuple(lowering, CORE_NO_EXPRS)), site);
    CoreExpr *body = core_case(program, CORE_RIGID, core_var(program, dictionary), site);
    core_add_alternative(program, body, constructor, fields, value);
    core_define(function, CORE_VARS(program, dictionary), body, site);
}

void dictionary_define_class(Lowering *lowering, const TypeEntity *type_class) {
    dictionary_constructor(lowering, type_class);
    lowering_enter(lowering, type_class->module, type_class->name);
    for (size_t i = 0; i < type_class->superclasses.count; i++)
        define_selector(lowering, superclass_selector(lowering, type_class, i), type_class, i,
                        lowering_site(lowering, type_class->span));
    for (size_t i = 0; i < type_class->methods.count; i++) {
        const Entity *method = type_class->methods.items[i];
        lowering_enter(lowering, method->module, method->name);
        define_selector(lowering, lowering_function(lowering, method), type_class, type_class->superclasses.count + i,
                        lowering_site(lowering, method->span));
    }
}

void dictionary_define_default(Lowering *lowering, const Binding *method) {
    lowering_enter(lowering, method->entity->module, method->name);
    rule_define(lowering, default_function(lowering, method->entity), CORE_NO_VARS, method);
}

static void define_method(Lowering *lowering, const CheckedInstance *checked, const Entity *method) {
    const Instance *instance = checked->instance;
    CoreFunction *function = method_function(lowering, instance, method);
    if (!function) return;
    lowering_enter(lowering, instance->module, method->name);
    if (instance->is_derived) {
        derive_define(lowering, function, checked, derive_find(method));
        return;
    }
    CoreVars context = {0};
    lowering_bind_all(lowering, checked->dictionaries, &context);
    const Binding *rules = checked->methods.items[method->index];
    if (rules) {
        rule_define(lowering, function, context, rules);
        return;
    }
    const CoreSite *site = lowering_site(lowering, instance->span);
    const char *message = arena_format(lowering->arena, "No instance or default method for class operation `%s'",
                                       name_text(method->name));
    CoreExprs arguments = CORE_EXPRS(lowering->program, lowering_string(lowering, message));
    core_define(function, context, lowering_call_prelude(lowering, "error", arguments, site), site);
}

void dictionary_define_instance(Lowering *lowering, const CheckedInstance *instance) {
    CoreProgram *program = lowering->program;
    const TypeEntity *type_class = instance->instance->head.type_class;
    for (size_t i = 0; i < type_class->methods.count; i++)
        define_method(lowering, instance, type_class->methods.items[i]);

    lowering_enter(lowering, instance->instance->module, type_class->name);
    const CoreSite *site = lowering_site(lowering, instance->instance->span);
    CoreVars context = {0};
    lowering_bind_all(lowering, instance->dictionaries, &context);
    CoreExprs fields = dictionary_values(lowering, instance->superclasses, 0, site);
    for (size_t i = 0; i < type_class->methods.count; i++) {
        CoreExpr *method = instance_method(lowering, instance->instance, type_class->methods.items[i],
                                           lowering_use_variables(lowering, context), site);
        VECTOR_PUSH(lowering->arena, &fields, core_lambda(program, lowering_fresh_variables(lowering, 1), method));
    }
    CoreExpr *dictionary = core_construct(program, dictionary_constructor(lowering, type_class), fields);
    core_define(instance_function(lowering, instance->instance), context, dictionary, site);
}
