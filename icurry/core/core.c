// core.c: the constructors of the core language.
#include "icurry/core/core.h"

#include "support/unreachable.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

CoreProgram *core_program_new(Arena *arena) {
    CoreProgram *program = ARENA_NEW(arena, CoreProgram);
    program->arena = arena;
    core_bool(program, false);
    return program;
}

CoreFunction *core_function(CoreProgram *program, Name module, Name name, uint32_t arity) {
    CoreFunction *function = table_get(&program->functions_by_name, name);
    if (function) return function;
    function = ARENA_NEW(program->arena, CoreFunction);
    *function = (CoreFunction){.name = name, .module = module, .arity = arity};
    table_put(program->arena, &program->functions_by_name, name, function);
    VECTOR_PUSH(program->arena, &program->functions, function);
    return function;
}

void core_define(CoreFunction *function, CoreVars parameters, CoreExpr *body, const CoreSite *site) {
    function->parameters = parameters;
    function->body = body;
    function->site = site;
}

static Name external_symbol(Arena *arena, Name module, Name unqualified) {
    Text symbol = text_new(arena);
    for (const char *byte = name_text(name_format("%s.%s", name_text(module), name_text(unqualified))); *byte; byte++) {
        bool is_plain = (*byte >= 'a' && *byte <= 'z') || (*byte >= 'A' && *byte <= 'Z') ||
                        (*byte >= '0' && *byte <= '9') || *byte == '_';
        if (is_plain)
            text_append_char(&symbol, *byte);
        else if (*byte == '.' && symbol.length <= name_length(module))
            text_append_char(&symbol, '_');
        else
            text_format(&symbol, "_%02X", (unsigned char)*byte);
    }
    return name_intern(text_string(&symbol));
}

static void define_builtin(CoreProgram *program, CoreFunction *function, CoreBuiltin builtin, const CoreSite *site) {
    CoreVars parameters = {0};
    CoreExprs operands = {0};
    CoreExprs extra = {0};
    for (uint32_t i = 0; i < function->arity; i++) {
        VECTOR_PUSH(program->arena, &parameters, core_new_variable(program, NULL));
        CoreExpr *argument = core_var(program, VECTOR_LAST(&parameters));
        if (i < builtin_arity(builtin))
            VECTOR_PUSH(program->arena, &operands, argument);
        else
            VECTOR_PUSH(program->arena, &extra, argument);
    }
    CoreExpr *body = core_apply(program, core_builtin(program, builtin, operands, site), extra, site);
    core_define(function, parameters, body, site);
}

void core_define_external(CoreProgram *program, CoreFunction *function, Name unqualified, const CorePassing *passing,
                          bool is_action, const CoreSite *site) {
    for (CoreBuiltin builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        if (!name_is(unqualified, builtin_name(builtin)) || function->arity < builtin_arity(builtin)) continue;
        define_builtin(program, function, builtin, site);
        return;
    }
    CoreExternal *external = ARENA_NEW(program->arena, CoreExternal);
    *external = (CoreExternal){
        .symbol = external_symbol(program->arena, function->module, unqualified),
        .function = function,
        .arity = function->arity,
        .passing = function->arity ? arena_copy(program->arena, passing, function->arity * sizeof *passing) : NULL,
        .is_action = is_action,
    };
    function->external = external;
    function->site = site;
}

CoreType *core_type(CoreProgram *program, Name module, Name name) {
    Name key = name_format("%s %s", name_text(module), name_text(name));
    CoreType *type = table_get(&program->types_by_name, key);
    if (type) return type;
    type = ARENA_NEW(program->arena, CoreType);
    *type = (CoreType){.module = module, .name = name};
    table_put(program->arena, &program->types_by_name, key, type);
    VECTOR_PUSH(program->arena, &program->types, type);
    return type;
}

CoreConstructor *core_add_constructor(CoreProgram *program, CoreType *type, Name name, uint32_t arity) {
    CoreConstructor *constructor = ARENA_NEW(program->arena, CoreConstructor);
    *constructor = (CoreConstructor){name, type, (uint32_t)type->constructors.count, arity};
    VECTOR_PUSH(program->arena, &type->constructors, constructor);
    return constructor;
}

// A type that the language itself needs. `second` is NULL if it has only one constructor; `arity` is the last one's.
static CoreType *known_type(CoreProgram *program, const char *name, const char *first, const char *second,
                            uint32_t arity) {
    CoreType *type = core_type(program, name_intern("Prelude"), name_intern(name));
    if (type->constructors.count > 0) return type;
    type->is_built_in = true;
    core_add_constructor(program, type, name_intern(first), second ? 0 : arity);
    if (second) core_add_constructor(program, type, name_intern(second), arity);
    return type;
}

const CoreConstructor *core_bool(CoreProgram *program, bool value) {
    return known_type(program, "Bool", "False", "True", 0)->constructors.items[value ? 1 : 0];
}

const CoreConstructor *core_nil(CoreProgram *program) {
    return known_type(program, "[]", "[]", ":", 2)->constructors.items[0];
}

const CoreConstructor *core_cons(CoreProgram *program) { return core_nil(program)->type->constructors.items[1]; }

static CoreType *tuple_type(CoreProgram *program, uint32_t size, const char *open, const char *close) {
    Text name = text_new(program->arena);
    text_append(&name, open);
    text_repeat(&name, ',', size > 0 ? size - 1 : 0);
    text_append(&name, close);
    return known_type(program, name.bytes, name.bytes, NULL, size);
}

const CoreConstructor *core_tuple(CoreProgram *program, uint32_t size) {
    return tuple_type(program, size, "(", ")")->constructors.items[0];
}

const CoreConstructor *core_unboxed_tuple(CoreProgram *program, uint32_t size) {
    CoreType *type = tuple_type(program, size, "(#", "#)");
    type->is_unboxed = true;
    return type->constructors.items[0];
}

const CoreConstructor *core_done(CoreProgram *program) {
    return known_type(program, "#Done", "#Done", NULL, 1)->constructors.items[0];
}

CoreVar *core_new_variable(CoreProgram *program, Name name) {
    CoreVar *variable = ARENA_NEW(program->arena, CoreVar);
    variable->name = name;
    variable->id = ++program->variable_count;
    return variable;
}

CoreLiteral core_integer(CoreProgram *program, const char *decimal) {
    const int64_t limit = INT64_C(1) << 62;
    errno = 0;
    int64_t value = strtoll(decimal, NULL, 10);
    if (errno == 0 && value >= -limit && value < limit) return (CoreLiteral){.kind = CORE_INT, .integer = value};
    bool is_negative = *decimal == '-';
    const char *digits = arena_format(program->arena, "%s%s", is_negative ? "-" : "", decimal + strspn(decimal, "-0"));
    return (CoreLiteral){.kind = CORE_BIG_INT, .text = {digits, strlen(digits)}};
}

bool core_literals_equal(CoreLiteral left, CoreLiteral right) {
    if (left.kind != right.kind) return false;
    switch (left.kind) {
    case CORE_INT:
    case CORE_CHAR: return left.integer == right.integer;
    case CORE_FLOAT: return left.real == right.real;
    case CORE_BIG_INT:
    case CORE_STRING:
        return left.text.length == right.text.length &&
               memcmp(left.text.bytes, right.text.bytes, left.text.length) == 0;
    }
    UNREACHABLE();
}

CoreExprs core_exprs(CoreProgram *program, size_t count, CoreExpr *const *items) {
    if (count == 0) return CORE_NO_EXPRS;
    return (CoreExprs){arena_copy(program->arena, items, count * sizeof(CoreExpr *)), count, count};
}

CoreVars core_vars(CoreProgram *program, size_t count, CoreVar *const *items) {
    if (count == 0) return CORE_NO_VARS;
    return (CoreVars){arena_copy(program->arena, items, count * sizeof(CoreVar *)), count, count};
}

CoreExpr *core_expr(CoreProgram *program, CoreExprKind kind, CoreExprs arguments, const CoreSite *site) {
    CoreExpr *expr = ARENA_NEW(program->arena, CoreExpr);
    expr->kind = kind;
    expr->arguments = arguments;
    expr->site = site;
    return expr;
}

CoreExpr *core_var(CoreProgram *program, CoreVar *variable) {
    CoreExpr *expr = core_expr(program, CORE_VAR, CORE_NO_EXPRS, NULL);
    expr->variable = variable;
    return expr;
}

CoreExpr *core_literal(CoreProgram *program, CoreLiteral literal) {
    CoreExpr *expr = core_expr(program, CORE_LITERAL, CORE_NO_EXPRS, NULL);
    expr->literal = literal;
    return expr;
}

CoreExpr *core_int(CoreProgram *program, int64_t value) {
    return core_literal(program, (CoreLiteral){.kind = CORE_INT, .integer = value});
}

CoreExpr *core_string(CoreProgram *program, const char *bytes, size_t length) {
    const char *copy = length ? arena_copy(program->arena, bytes, length) : "";
    return core_literal(program, (CoreLiteral){.kind = CORE_STRING, .text = {copy, length}});
}

CoreExpr *core_call(CoreProgram *program, CoreFunction *function, CoreExprs arguments, const CoreSite *site) {
    CoreExpr *expr = core_expr(program, CORE_CALL, arguments, site);
    expr->function = function;
    return expr;
}

CoreExpr *core_partial(CoreProgram *program, CoreFunction *function, CoreExprs arguments) {
    CoreExpr *expr = core_expr(program, CORE_PARTIAL, arguments, NULL);
    expr->function = function;
    return expr;
}

CoreExpr *core_construct(CoreProgram *program, const CoreConstructor *constructor, CoreExprs arguments) {
    CoreExpr *expr = core_expr(program, CORE_CONSTRUCT, arguments, NULL);
    expr->constructor = constructor;
    return expr;
}

CoreExpr *core_apply(CoreProgram *program, CoreExpr *function, CoreExprs arguments, const CoreSite *site) {
    if (arguments.count == 0) return function;
    if (function->kind != CORE_CALL && function->kind != CORE_CONSTRUCT) {
        CoreExpr *expr = core_expr(program, CORE_APPLY, arguments, site);
        expr->applied = function;
        return expr;
    }
    CoreExpr *expr = core_expr(program, function->kind, CORE_NO_EXPRS, NULL);
    *expr = *function;
    if (!expr->site) expr->site = site;
    expr->arguments = core_exprs(program, function->arguments.count, function->arguments.items);
    for (size_t i = 0; i < arguments.count; i++) VECTOR_PUSH(program->arena, &expr->arguments, arguments.items[i]);
    return expr;
}

CoreExpr *core_lambda(CoreProgram *program, CoreVars parameters, CoreExpr *body) {
    if (parameters.count == 0) return body;
    CoreExpr *expr = core_expr(program, CORE_LAMBDA, CORE_NO_EXPRS, NULL);
    expr->lambda.parameters = parameters;
    expr->lambda.body = body;
    return expr;
}

CoreExpr *core_let(CoreProgram *program, CoreBindings bindings, CoreExpr *body) {
    if (bindings.count == 0) return body;
    CoreExpr *expr = core_expr(program, CORE_LET, CORE_NO_EXPRS, NULL);
    expr->let.bindings = bindings;
    expr->let.body = body;
    expr->let.is_recursive = true;
    return expr;
}

CoreExpr *core_let_one(CoreProgram *program, CoreVar *variable, CoreExpr *value, CoreExpr *body) {
    CoreBinding *binding = ARENA_NEW(program->arena, CoreBinding);
    *binding = (CoreBinding){variable, value};
    CoreExpr *expr = core_let(program, (CoreBindings){binding, 1, 1}, body);
    expr->let.is_recursive = false;
    return expr;
}

CoreExpr *core_case(CoreProgram *program, CoreCaseMode mode, CoreExpr *scrutinee, const CoreSite *site) {
    CoreExpr *expr = core_expr(program, CORE_CASE, CORE_NO_EXPRS, site);
    expr->match.mode = mode;
    expr->match.scrutinee = scrutinee;
    return expr;
}

void core_add_alternative(CoreProgram *program, CoreExpr *match, const CoreConstructor *constructor, CoreVars fields,
                          CoreExpr *body) {
    match->match.type = constructor->type;
    VECTOR_PUSH(program->arena, &match->match.alternatives,
                (CoreAlternative){.constructor = constructor, .fields = fields, .body = body});
}

void core_add_literal_alternative(CoreProgram *program, CoreExpr *match, CoreLiteral literal, CoreExpr *body) {
    VECTOR_PUSH(program->arena, &match->match.alternatives, (CoreAlternative){.literal = literal, .body = body});
}

CoreExpr *core_if(CoreProgram *program, CoreCaseMode mode, CoreExpr *condition, CoreExpr *then, CoreExpr *otherwise,
                  const CoreSite *site) {
    CoreExpr *match = core_case(program, mode, condition, site);
    core_add_alternative(program, match, core_bool(program, true), CORE_NO_VARS, then);
    if (otherwise) core_add_alternative(program, match, core_bool(program, false), CORE_NO_VARS, otherwise);
    return match;
}

CoreExpr *core_join(CoreProgram *program, CoreVar *label, CoreVars parameters, CoreExpr *target, CoreExpr *body) {
    CoreExpr *expr = core_expr(program, CORE_JOIN, CORE_NO_EXPRS, NULL);
    expr->join.label = label;
    expr->join.parameters = parameters;
    expr->join.target = target;
    expr->join.body = body;
    return expr;
}

CoreExpr *core_jump(CoreProgram *program, CoreVar *label, CoreExprs arguments) {
    CoreExpr *expr = core_expr(program, CORE_JUMP, arguments, NULL);
    expr->variable = label;
    return expr;
}

CoreExpr *core_choice(CoreProgram *program, CoreExprs alternatives, const CoreSite *site) {
    return core_expr(program, CORE_CHOICE, alternatives, site);
}

CoreExpr *core_free(CoreProgram *program) { return core_expr(program, CORE_FREE, CORE_NO_EXPRS, NULL); }

CoreExpr *core_fail(CoreProgram *program, const CoreSite *site) {
    return core_expr(program, CORE_FAIL, CORE_NO_EXPRS, site);
}

CoreExpr *core_builtin(CoreProgram *program, CoreBuiltin builtin, CoreExprs arguments, const CoreSite *site) {
    CoreExpr *expr = core_expr(program, CORE_BUILTIN, arguments, site);
    expr->builtin = builtin;
    return expr;
}
